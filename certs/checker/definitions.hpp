// The formulas that tie a real term that is no polynomial to its arguments.
//
// A definition gives its term exactly one value, except where the term is unspecified, as x/0 is.
// There it allows every value, and the term is an unknown function of its first argument. The value
// of an uninterpreted function is unspecified everywhere, and depends on all its arguments.
#pragma once

#include <optional>

#include "certs/checker/terms.hpp"

namespace realcert::checker {

/// For a term that stands for a variable and is no constant.
TermId definition_of(Terms& terms, TermId id);

/// The condition under which the term is unspecified. Nothing if it never is.
std::optional<TermId> unspecified_where(Terms& terms, TermId id);
/// Names the unknown function. Quotients have one, and so has each exponent.
std::string unknown_function(const Terms& terms, TermId id);
std::vector<TermId> arguments_of_function(const Terms& terms, TermId id);
/// [function] Two applications of one unknown function to equal arguments are equal.
TermId congruence(Terms& terms, TermId first, TermId second);

}  // namespace realcert::checker
