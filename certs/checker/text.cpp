#include "certs/checker/text.hpp"

#include <algorithm>
#include <bit>
#include <istream>
#include <map>

#include "certs/checker/error.hpp"

namespace realcert::checker {

std::string decode(const std::string& bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return bytes.substr(3);
  const bool marked = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
  const std::size_t zero = bytes.substr(0, 2).find('\0');
  if (!marked && zero == std::string::npos) return bytes;
  expect(bytes.size() % 2 == 0, "the text is UTF-16, and ends in the middle of a character");
  const bool little = marked ? bytes[0] == '\xFF' : zero == 1;
  const auto unit = [&](std::size_t i) -> unsigned {
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(bytes[at]); };
    return little ? byte(i) + 256U * byte(i + 1) : 256U * byte(i) + byte(i + 1);
  };
  std::string text;
  for (std::size_t i = marked ? 2 : 0; i < bytes.size(); i += 2) {
    unsigned code = unit(i);
    // Half a surrogate pair must not swallow the character after it, which may end a comment.
    if (code / 1024 == 0x36 && i + 2 < bytes.size() && unit(i + 2) / 1024 == 0x37)
      code = 0x10000 + code % 1024 * 1024 + unit(i += 2) % 1024;
    unsigned extra = 0;
    for (const unsigned limit : {0x80U, 0x800U, 0x10000U}) extra += code >= limit ? 1 : 0;
    text += static_cast<char>(extra == 0 ? code : (0xFF80U >> extra) | (code >> (6 * extra)));
    while (extra-- > 0) text += static_cast<char>(0x80U | ((code >> (6 * extra)) % 64));
  }
  return text;
}

std::string printable(std::string text) {
  using Range = std::pair<unsigned, unsigned>;
  // For each length in bytes, the characters that are safe to show.
  static const std::multimap<int, Range> kSafe = {
      {1, {0x20, 0x7E}},     {2, {0xA0, 0x7FF}},    {3, {0x800, 0x2027}},    {3, {0x202F, 0x2065}},
      {3, {0x206A, 0xD7FF}}, {3, {0xE000, 0xFFFD}}, {4, {0x10000, 0x10FFFF}}};
  for (std::size_t at = 0; at < text.size();) {
    const auto byte = [&](int i) { return static_cast<unsigned char>(text[at + unsigned(i)]); };
    const int ones = std::countl_one(byte(0));
    unsigned code = byte(0) & (0x7FU >> ones);
    int length = 1;
    for (; length < ones && byte(length) / 64 == 2; ++length) code = code * 64 + byte(length) % 64U;
    const auto [first, last] =
        kSafe.equal_range(ones == 0 || (ones > 1 && length == ones) ? length : 0);
    const bool safe = std::any_of(first, last, [&](const auto& entry) {
      return entry.second.first <= code && code <= entry.second.second;
    });
    if (!safe) text[at] = '?';
    at += safe ? unsigned(length) : 1;
  }
  return text;
}

std::string read_until(std::istream& in, int stop) {
  std::string text;
  std::streambuf& source = *in.rdbuf();
  for (int c = source.sbumpc(); c != std::char_traits<char>::eof(); c = source.sbumpc()) {
    expect(text.size() < kMaxBytes, "the text is longer than 256 MB");
    text += static_cast<char>(c);
    if (c == stop) break;
  }
  return text;
}

}  // namespace realcert::checker
