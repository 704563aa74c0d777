// The lines of one section, held until its verdict so that the checker can be told which steps it
// will not meet again.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

namespace realcert {

/// The number of a line. No line has the number 0.
using StepNumber = std::uint64_t;

class SectionLines {
 public:
  explicit SectionLines(std::ostream& out) : out_(out) {}

  /// The numbers must be consecutive. A later section may cite a line that is `lasting`.
  void add(StepNumber number, std::string_view text, bool lasting = false);
  /// Writes the section, and starts the next. Returns whether any line was forgotten.
  bool flush();
  /// Of all that have been written.
  std::size_t bytes() const { return bytes_; }

 private:
  std::ostream& out_;
  std::string text_;
  /// Where each line ends.
  std::vector<std::size_t> ends_;
  std::vector<bool> lasting_;
  StepNumber first_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace realcert
