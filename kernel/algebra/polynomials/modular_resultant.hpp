// Resultants by evaluation and interpolation modulo primes (Collins 1971). For kernel/algebra only.
#pragma once

#include "kernel/algebra/polynomials/polynomial.hpp"

namespace realcert {

/// The number of points at which it evaluates, for each prime.
double resultant_points(const Polynomial& p, const Polynomial& q, Variable x);

/// Both must have positive degree in x. Its time and memory grow with `resultant_points`.
Polynomial modular_resultant(const Polynomial& p, const Polynomial& q, Variable x);

}  // namespace realcert
