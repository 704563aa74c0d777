// Results as terms, in the form in which they are printed.
#pragma once

#include "kernel/logic/encoding.hpp"

namespace realcert::qe {

/// Terms go by falling degree, in the main variable first if there is one, and then by the order in
/// which the variables were declared.
TermId term_of(Encoding& encoding, const Polynomial& p, std::optional<Variable> main = {});

/// Either p or -p: the one that is printed with a positive first term.
Polynomial oriented(const Polynomial& p, std::optional<Variable> main = {});

/// For a formula without quantifiers. Only atoms are negated.
TermId term_of(Encoding& encoding, Literal formula);

/// x is less than, equal to or greater than a root of p. The least root has index 0.
TermId root_term(Encoding& encoding, Variable x, int sign, PolynomialId p, std::uint32_t index);

}  // namespace realcert::qe
