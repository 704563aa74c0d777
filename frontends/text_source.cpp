#include "frontends/text_source.hpp"

#include <algorithm>

namespace realcert {
namespace {

std::string utf8(unsigned code) {
  if (code < 0x80) return {static_cast<char>(code)};
  std::string tail;
  unsigned room = 0x40;
  for (; code >= room; room >>= 1U, code >>= 6U)
    tail.insert(0, 1, static_cast<char>(0x80U | (code & 0x3FU)));
  return static_cast<char>((0x100U - 2 * room) | code) + tail;
}

}  // namespace

void TextSource::read_mark() {
  encoding_ = Encoding::kBytes;
  const int first = in_.sgetc();
  const int length = first == 0xEF ? 3 : static_cast<int>(first == 0xFF || first == 0xFE) * 2;
  for (int i = 0; i < length && in_.sgetc() != kEnd; ++i)
    decoded_ += static_cast<char>(in_.sbumpc());
  if (decoded_ == "\xFF\xFE") encoding_ = Encoding::kUtf16Little;
  if (decoded_ == "\xFE\xFF") encoding_ = Encoding::kUtf16Big;
  if (encoding_ != Encoding::kBytes || decoded_ == "\xEF\xBB\xBF") decoded_.clear();
}

int TextSource::decode() {
  if (encoding_ == Encoding::kUnknown) read_mark();
  if (decoded_.empty()) {
    if (encoding_ == Encoding::kBytes || in_.sgetc() == kEnd) return in_.sgetc();
    const auto unit = [this] {
      const auto first = static_cast<unsigned>(in_.sbumpc()) & 0xFFU;
      const auto second = static_cast<unsigned>(in_.sbumpc()) & 0xFFU;
      return encoding_ == Encoding::kUtf16Little ? first + 256 * second : 256 * first + second;
    };
    unsigned code = unit();
    if (code >= 0xD800 && code < 0xDC00)
      code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit() & 0x3FFU);
    decoded_ = utf8(code);
  }
  return static_cast<unsigned char>(decoded_[0]);
}

std::string TextSource::rest() {
  std::string text;
  for (int c = get(); c != kEnd; c = get()) text += static_cast<char>(c);
  return text;
}

std::string show_position(const std::string& text, std::size_t offset, const std::string& message) {
  const std::string_view before = std::string_view(text).substr(0, offset);
  const std::size_t start = before.rfind('\n') + 1;
  const std::size_t end = std::min(text.find_first_of("\r\n", offset), text.size());
  std::string indent;
  for (const char c : before.substr(start)) {
    if ((static_cast<unsigned char>(c) & 0xC0U) != 0x80U) indent += c == '\t' ? '\t' : ' ';
  }
  return "line " + std::to_string(1 + std::ranges::count(before, '\n')) + " column " +
         std::to_string(indent.size() + 1) + ": " + message + "\n" +
         text.substr(start, end - start) + "\n" + indent + "^";
}

}  // namespace realcert
