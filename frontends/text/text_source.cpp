#include "frontends/text/text_source.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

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
  while ((decoded_.size() < 2 || decoded_ == "\xEF\xBB") && in_.sgetc() != kEnd)
    decoded_ += static_cast<char>(in_.sbumpc());
  const std::size_t zero = decoded_.size() == 2 ? decoded_.find('\0') : std::string::npos;
  if (decoded_ == "\xFF\xFE" || zero == 1) encoding_ = Encoding::kUtf16Little;
  if (decoded_ == "\xFE\xFF" || zero == 0) encoding_ = Encoding::kUtf16Big;
  if (zero != std::string::npos) waiting_ = static_cast<unsigned char>(decoded_[1 - zero]);
  if (encoding_ != Encoding::kBytes || decoded_ == "\xEF\xBB\xBF") decoded_.clear();
}

std::optional<unsigned> TextSource::next_unit() {
  if (waiting_ || in_.sgetc() == kEnd) return std::exchange(waiting_, std::nullopt);
  const auto first = static_cast<unsigned>(in_.sbumpc());
  if (in_.sgetc() == kEnd) return 0xFFFD;
  const auto second = static_cast<unsigned>(in_.sbumpc());
  return encoding_ == Encoding::kUtf16Little ? first + 256 * second : 256 * first + second;
}

int TextSource::decode() {
  if (encoding_ == Encoding::kUnknown) read_mark();
  if (decoded_.empty()) {
    if (encoding_ == Encoding::kBytes) return in_.sgetc();
    std::optional<unsigned> code = next_unit();
    if (!code) return kEnd;
    // Half a surrogate pair must not swallow the character after it, which may end a comment.
    const bool first_half = *code >> 10U == 0x36;
    if (first_half) waiting_ = next_unit();
    if (first_half && waiting_ && *waiting_ >> 10U == 0x37)
      code = 0x10000 + ((*code & 0x3FFU) << 10U) + (next_unit().value() & 0x3FFU);
    decoded_ = utf8(*code);
  }
  return static_cast<unsigned char>(decoded_[0]);
}

std::string TextSource::rest(std::size_t limit) {
  std::string text;
  for (int c = get(); c != kEnd; c = get()) {
    if (text.size() == limit)
      throw std::runtime_error("the input is longer than " + std::to_string(limit >> 20U) + " MB");
    text += static_cast<char>(c);
  }
  return text;
}

std::string show_position(const std::string& text, std::size_t offset, const std::string& message) {
  constexpr std::size_t kContext = 200;
  const auto starts_character = [](char c) { return (static_cast<unsigned char>(c) >> 6U) != 2; };
  const std::string_view before = std::string_view(text).substr(0, offset);
  const std::size_t line_start = before.rfind('\n') + 1;
  const std::size_t line_end = std::min(text.find_first_of("\r\n", offset), text.size());
  std::size_t start = std::max(line_start, offset - std::min(offset, kContext));
  std::size_t end = std::min(line_end, offset + kContext);
  while (start < before.size() && !starts_character(text[start])) ++start;
  while (end > offset && end < line_end && !starts_character(text[end])) --end;
  std::string indent;
  for (const char c : before.substr(start)) {
    if (starts_character(c)) indent += c == '\t' ? '\t' : ' ';
  }
  return "line " + std::to_string(1 + std::ranges::count(before, '\n')) + " column " +
         std::to_string(1 + std::ranges::count_if(before.substr(line_start), starts_character)) +
         ": " + message + "\n" + text.substr(start, end - start) + "\n" + indent + "^";
}

}  // namespace realcert
