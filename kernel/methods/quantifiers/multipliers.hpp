// A formula without quantifiers that implies one with universal parts.
//
// Inequalities have no solution if some of their products, with multipliers that are not negative,
// add up to zero and one of them is strict (Farkas; Handelman 1988). That is an equation for each
// monomial of the bound variables, in the free ones and the multipliers. Its solutions are only
// candidates, so nothing here needs a proof.
#pragma once

#include "kernel/methods/quantifiers/formulas.hpp"

namespace realcert::quantifiers {

/// The multipliers are new variables. A quantifier of another form becomes false.
Literal with_multipliers(Formulas& formulas, Literal formula);

}  // namespace realcert::quantifiers
