// One variable, by ordered-field reasoning alone.
#pragma once

#include "certs/replay/calculus/bounds.hpp"
#include "kernel/algebra/roots/real.hpp"

namespace realcert::replay {

/// A real root of an irreducible polynomial.
struct FactorRoot {
  PolynomialId factor;
  Real value;
};

/// The roots of distinct irreducible polynomials in x, in increasing order.
std::vector<FactorRoot> sorted_roots(PolynomialPool& pool, const std::vector<PolynomialId>& factors,
                                     Variable x);

/// Proves false from facts that no value of x satisfies. They are Boolean combinations, in which
/// only the comparisons without another variable count.
Theorem refute_in_one_variable(Signs& signs, const std::vector<Theorem>& facts, Expr x);

}  // namespace realcert::replay
