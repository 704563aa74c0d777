// Quotients of polynomials in lowest terms, by Bézout's identity.
#pragma once

#include "certs/replay/calculus/signs.hpp"
#include "kernel/algebra/polynomials/subresultants.hpp"

namespace realcert::replay {

/// With the resultant in x for its value, up to sign. The two must be coprime.
Bezout resultant_identity(const Polynomial& p, const Polynomial& q, Variable x);
/// For p and its derivative, with a divisor of the discriminant for its value. That is the same
/// whether or not the leading coefficient vanishes.
Bezout discriminant_identity(const Polynomial& p, Variable x);

/// That p = 0 and q = 0 do not both hold. The identity is about the primitive parts of their
/// values, and `nonzero` about a multiple of its value.
Theorem no_common_zero(Signs& signs, Expr p, Expr q, const Bezout& identity,
                       const Quantity& nonzero);

/// The degrees to which p and q are cut, and that of their gcd.
struct GcdShape {
  std::uint32_t first = 0;
  std::uint32_t second = 0;
  std::uint32_t common = 0;
};

/// Proves `a * q = b * p and not (a = 0 and b = 0)`, for Horner forms a and b in the unknown.
/// `sign` proves the signs that a `lowest` step asks for.
Theorem in_lowest_terms(Signs& signs, Expr p, Expr q, GcdShape shape,
                        const std::function<Quantity(const Value&)>& sign);

}  // namespace realcert::replay
