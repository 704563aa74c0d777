// Orders for the variables of one block.
#pragma once

#include "kernel/engines/quantifiers/plan.hpp"

namespace realcert::quantifiers {

/// The real variables among `unknowns`, the first to get a value first.
std::vector<Variable> order_block(Formulas& formulas, Literal formula, const Unknowns& unknowns,
                                  Order order);

/// Moves the variable of each indexed root behind the others of its polynomial. `outer` comes
/// before them all. Throws `LimitExceeded` if that cannot be done, or a polynomial is reducible.
void respect_roots(Formulas& formulas, Literal formula, const std::vector<Variable>& outer,
                   std::vector<Variable>& order);

}  // namespace realcert::quantifiers
