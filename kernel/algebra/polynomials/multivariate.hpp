// The operations on polynomials that FLINT carries out.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "kernel/algebra/polynomials/polynomial.hpp"

namespace realcert {

Polynomial large_product(const Polynomial& a, const Polynomial& b);

/// a / b, where b divides a.
Polynomial exact_quotient(const Polynomial& a, const Polynomial& b);
std::optional<Polynomial> quotient_if_exact(const Polynomial& a, const Polynomial& b);

Polynomial resultant(const Polynomial& p, const Polynomial& q, Variable x);
/// By subresultants, whatever the shape.
Polynomial resultant_by_flint(const Polynomial& p, const Polynomial& q, Variable x);
Polynomial discriminant(const Polynomial& p, Variable x);

/// A guess at the ticks that `resultant` and factoring its result will take.
double resultant_cost(const Polynomial& p, const Polynomial& q, Variable x);

/// The irreducible factors of a non-zero polynomial with their multiplicities, without its content.
std::vector<std::pair<Polynomial, std::uint32_t>> irreducible_factors(const Polynomial& p);

}  // namespace realcert
