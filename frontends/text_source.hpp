// The one place where the user's bytes become UTF-8.
#pragma once

#include <cstdint>
#include <istream>
#include <string>

namespace realcert {

/// A byte order mark selects UTF-8 or UTF-16. Without one, bytes are taken as they are. Never waits
/// for more input than the next character takes.
class TextSource {
 public:
  static constexpr int kEnd = -1;

  explicit TextSource(std::istream& in) : in_(*in.rdbuf()) {}

  int peek() { return decoded_.empty() && encoding_ == Encoding::kBytes ? in_.sgetc() : decode(); }
  int get() {
    const int c = peek();
    if (!decoded_.empty()) {
      decoded_.erase(0, 1);
    } else if (c != kEnd) {
      in_.sbumpc();
    }
    return c;
  }
  std::string rest();

 private:
  enum class Encoding : std::uint8_t { kUnknown, kBytes, kUtf16Little, kUtf16Big };
  void read_mark();
  int decode();

  std::streambuf& in_;
  Encoding encoding_ = Encoding::kUnknown;
  std::string decoded_;
};

/// The line and column of a byte and the message, then that line with a caret under the place.
std::string show_position(const std::string& text, std::size_t offset, const std::string& message);

}  // namespace realcert
