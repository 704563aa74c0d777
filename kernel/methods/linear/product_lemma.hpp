// The sign of a product follows from those of its factors.
#pragma once

#include "kernel/methods/goal.hpp"

namespace realcert {

/// If p and q, which are not constant, have these signs, then pq has their product. Sign, tangent,
/// secant and monotonicity lemmas are all of this form.
inline Step product_lemma(Workspace& workspace, const Polynomial& p, SignSet p_signs,
                          const Polynomial& q, SignSet q_signs) {
  PolynomialPool& pool = workspace.pool;
  AtomTable& atoms = workspace.atoms;
  const Scaled a = pool.intern(p);
  const Scaled b = pool.intern(q);
  const Scaled product = pool.intern(p * q);
  const bool square = p == q;
  const SignSet signs = square ? power_signs(p_signs & q_signs, 2) : p_signs * q_signs;
  Clause clause{~atoms.sign_literal(a, p_signs), ~atoms.sign_literal(b, q_signs),
                atoms.sign_literal(product, signs)};
  std::vector<Factor> factors{{a.primitive, square ? 2U : 1U}};
  if (!square) factors.push_back({b.primitive, 1});
  return {std::move(clause),
          Step::Psatz{{-(a.content * b.content), std::move(factors)}, Product::of(product)}};
}

/// A positive multiple of monomial - value.
inline Polynomial offset(Monomial monomial, const Rational& value) {
  return Polynomial(value.denominator(), monomial) - Polynomial(value.numerator());
}

/// The monomial over one of its variables.
inline std::vector<Power> without(Monomial monomial, Variable x) {
  std::vector<Power> result;
  for (Power power : monomial) {
    if (power.variable != x || --power.exponent > 0) result.push_back(power);
  }
  return result;
}

}  // namespace realcert
