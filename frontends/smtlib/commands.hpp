// The commands that are known, and what each can change. That is what its failure takes away, as
// docs/soundness.md specifies for the checker's reader.
#pragma once

#include "frontends/smtlib/assertion_stack.hpp"

namespace realcert::smtlib {

enum class Reach : std::uint8_t {
  kNothing,
  kQuestion,
  kAssertion,
  kFunction,
  kSort,
  kDatatype,
  kRecursion,
  kAll,
};

/// Empty if the expression is no command.
std::string name_of(const SExpr& command);
Reach reach_of(const SExpr& command);

bool is_check(const std::string& name);
bool sets_global_declarations(const SExpr& command);
/// Whether the standard has the command, and realcert does not.
bool is_lacking(const std::string& name);

/// Refuses each name that the command gives with :named.
void refuse_labels(const SExpr& command, AssertionStack& stack);
/// Refuses each name that a failed command may have declared.
void refuse_declared(const SExpr& command, AssertionStack& stack);

}  // namespace realcert::smtlib
