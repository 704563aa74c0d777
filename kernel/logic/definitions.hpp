// The formulas that tie a real term that is no polynomial to its arguments. The checker must arrive
// at the very same terms, which docs/certificates.md lists.
#pragma once

#include <optional>

#include "kernel/algebra/roots/real.hpp"
#include "kernel/logic/term.hpp"

namespace realcert {

/// For a term that stands for a variable and is no constant.
TermId definition_of(TermTable& terms, TermId term, Budget& budget);

/// The signs of one argument at which a term is unspecified, as x/0 is. There the term is the value
/// of an unknown function.
struct Unspecified {
  TermId argument;
  /// `kEqual`, `kLess` or `kLessEqual`, between the argument and 0. `kTrue` for everywhere.
  Operator relation;
};
/// Nothing if the term never is.
std::optional<Unspecified> unspecified_where(const TermTable& terms, TermId term);
/// Names that function. Quotients have one, and so has each exponent.
std::string unknown_function(const TermTable& terms, TermId term);
std::vector<TermId> arguments_of_function(const TermTable& terms, TermId term);

/// Two applications of one unknown function to equal arguments are equal.
TermId congruence(TermTable& terms, TermId first, TermId second);

/// The polynomial of a `kRootObject`, in x.
Polynomial polynomial_of_object(const TermTable& terms, TermId term, Variable x);
/// Whether that has as many real roots as the term's index.
bool root_exists(const TermTable& terms, TermId term);

}  // namespace realcert
