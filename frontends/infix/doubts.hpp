// Names that a mathematician may not mean as variables: `xy`, `pi`, or `integer` after `exists`.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "frontends/infix/lexer.hpp"

namespace realcert::infix {

/// How a formula uses its names.
struct Usage {
  struct Free {
    /// Of its first occurrence.
    std::size_t offset = 0;
    /// Whether it somewhere binds tighter than a product would, as in xy^2 and 1/xy.
    bool tight = false;
    /// Whether it always follows a 0 without a space, as in 0x10.
    bool after_zero = true;
  };
  std::map<std::string, Free> free;
  std::set<std::string> bound;
  /// The bound names that some body does not use, each with its place in the binder.
  std::map<std::string, std::size_t> unused;
  bool has_existential = false;
};

struct Doubt {
  /// Which verdicts on the goal may be wrong under the other reading. What holds for every value
  /// of a free variable holds for a constant, so `proved` often stands.
  enum class Spoils : std::uint8_t { kNothing, kRefutation, kAnyVerdict };
  Spoils spoils = Spoils::kNothing;
  std::size_t offset = 0;
  std::string cause;
  /// A spelling that works for the other reading, and one that keeps the variable.
  std::string remedy{};
  std::string binding{};

  SyntaxError refusal() const;
};

/// For names that stay variables: the first few doubts, each with its place in the text.
std::vector<std::string> warnings(const std::vector<Doubt>& doubts, const std::string& text);

/// In the order of the text.
std::vector<Doubt> find_doubts(const Usage& usage);

/// For an unused word among the variables of a quantifier: if it restricts them, why it is refused.
std::optional<std::string> refuse_qualifier(const std::string& word);

}  // namespace realcert::infix
