// Seeded sequences of SMT-LIB commands, with what the specification in docs/soundness.md makes of
// each question. The specification is followed here as a log of events, and shares no code with
// either reader.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace realcert::testing {

struct CommandSequence {
  /// One command to a line.
  std::string text;
  /// For each question, its formulas as the checker prints them. Nothing if it is not known.
  std::vector<std::optional<std::vector<std::string>>> questions;
};

CommandSequence random_commands(unsigned seed);

}  // namespace realcert::testing
