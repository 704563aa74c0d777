// Reads a certificate a step at a time. It checks the syntax, and nothing else.
#pragma once

#include <sstream>

#include "certs/checker/grammar.hpp"

namespace realcert::checker {

inline constexpr int kLatestVersion = 2;

class Parser {
 public:
  /// Reads the first line. These two throw `Unreadable`.
  explicit Parser(std::istream& in);
  /// Nothing after the last line, which must be `end`. A section ends with each verdict.
  std::optional<ParsedStep> next();

  int version() const { return version_; }
  /// The number of the line that was read last.
  unsigned long line() const { return line_; }

 private:
  std::istream* in_;
  /// UTF-16 is decoded whole.
  std::istringstream decoded_;
  int version_ = 0;
  unsigned long line_ = 1;
  bool in_section_ = false;
  bool ended_ = false;
};

}  // namespace realcert::checker
