// A basis of the integer linear forms that suits some constraints.
//
// Branching on variables need not end where the solutions lie in a thin, unbounded strip, such as
// 1 <= 3x - 3y <= 2. The forms that are bounded there must be branched on, here x - y. They are
// the integer combinations in the span of the bounded rows, once the reals are eliminated. Euclid's
// algorithm on the columns finds a basis of those, and extends it to all forms (Dillig, Dillig and
// Aiken, "Cuts from proofs", CAV 2009; Bromberger, IJCAR 2018).
#pragma once

#include <functional>
#include <vector>

#include "kernel/algebra/polynomials/polynomial.hpp"
#include "kernel/support/budget.hpp"

namespace realcert::theories {

/// Each monomial of the rows counts as a variable. The results have only integer variables, and all
/// their monomials are integers when they are. Those that the first rows bound come first.
std::vector<Polynomial> adapted_basis(const std::vector<Polynomial>& rows,
                                      const std::function<bool(Variable)>& is_integer,
                                      Budget& budget);

}  // namespace realcert::theories
