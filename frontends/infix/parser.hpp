// Reads a goal in infix notation. docs/infix.md gives the grammar.
#pragma once

#include <string>
#include <vector>

#include "frontends/infix/doubts.hpp"
#include "frontends/infix/lexer.hpp"
#include "kernel/logic/term.hpp"

namespace realcert::infix {

/// A goal whose quantifiers can all be moved to the front, where they are all of one kind.
struct Goal {
  /// The goal without its quantifiers. Each bound variable is a constant of its own.
  TermId matrix;
  /// Free and bound, in order of appearance.
  std::vector<TermId> variables;
  bool existential = false;
  /// Whether the quantifiers cannot be moved so. Nothing else is then of any use.
  bool alternating = false;
  std::vector<Doubt> doubts{};
};

/// Throws `SyntaxError`.
Goal parse_goal(const std::string& text, TermTable& terms);

/// With its quantifiers. A free variable is the constant of its name, and a bound one has a bar and
/// a number after that. Throws `SyntaxError`.
TermId parse_formula(const std::string& text, TermTable& terms,
                     std::vector<Doubt>* doubts = nullptr);

/// The same for a real term.
TermId parse_term(const std::string& text, TermTable& terms);

}  // namespace realcert::infix
