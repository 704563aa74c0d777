// The one place where the user's bytes become UTF-8.
#pragma once

#include <cstdint>
#include <istream>
#include <optional>
#include <string>

namespace realcert {

/// For one SMT-LIB command, or for a formula.
inline constexpr std::size_t kMaxTextBytes = std::size_t{1} << 28U;
inline constexpr std::size_t kMaxTokens = 10'000'000;
inline constexpr std::size_t kMaxDigits = 1'000'000;
/// For a certificate that is audited or exported, and so is read whole.
inline constexpr std::size_t kMaxCertificateBytes = std::size_t{1} << 30U;

/// A byte order mark selects UTF-8 or UTF-16, and so does a zero among the first two bytes. Other
/// bytes are taken as they are. After those two, it never waits for more than the next character.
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
  /// Throws `std::runtime_error` past the limit.
  std::string rest(std::size_t limit = kMaxTextBytes);

 private:
  enum class Encoding : std::uint8_t { kUnknown, kBytes, kUtf16Little, kUtf16Big };
  void read_mark();
  int decode();
  std::optional<unsigned> next_unit();

  std::streambuf& in_;
  Encoding encoding_ = Encoding::kUnknown;
  std::string decoded_;
  /// A unit of UTF-16 that has been read ahead.
  std::optional<unsigned> waiting_;
};

/// The line and column of a byte and the message, then that line with a caret under the place.
std::string show_position(const std::string& text, std::size_t offset, const std::string& message);

}  // namespace realcert
