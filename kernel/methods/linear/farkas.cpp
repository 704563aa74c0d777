#include "kernel/methods/linear/farkas.hpp"

namespace realcert {

Step farkas_lemma(const Multiples& multiples, PolynomialPool& pool, const AtomTable& atoms) {
  pool.budget().charge(10 + 4 * multiples.size());
  Integer scale = 1;
  for (const auto& [literal, factor] : multiples) {
    if (!factor.is_integer()) scale = lcm(scale, factor.denominator());
  }
  Clause clause;
  Step::Psatz identity;
  Integer constant;
  for (const auto& [literal, factor] : multiples) {
    const Polynomial& p = pool[atoms[literal].polynomial];
    clause.push_back(~literal);
    identity.push_back({(factor * Rational(scale)).numerator(), {{atoms[literal].polynomial, 1}}});
    if (p.monomial(p.size() - 1).empty())
      constant.add_product(identity.back().coefficient, p.coefficient(p.size() - 1));
  }
  if (!constant.is_zero()) identity.push_back({-constant, {}});
  return {std::move(clause), std::move(identity)};
}

}  // namespace realcert
