// The Psatz rule: a polynomial identity that the assumed signs make impossible.
#include "certs/checker/error.hpp"
#include "certs/checker/rules.hpp"

namespace realcert::checker {
namespace {

/// The signs, among -1, 0 and 1, that a value may have.
using Signs = std::set<int>;

Signs product_signs(const Signs& a, const Signs& b, unsigned long exponent) {
  Signs result;
  for (const int s : a) {
    for (const int t : b) result.insert(exponent % 2 == 0 ? s * t * t : s * t);
  }
  return result;
}

Signs sum_signs(const Signs& a, const Signs& b) {
  Signs result;
  for (const int s : a) {
    for (const int t : b) {
      if (s * t < 0) return {-1, 0, 1};
      result.insert(s != 0 ? s : t);
    }
  }
  return result;
}

}  // namespace

void check_psatz(const Meaning& meaning, const Facts& facts, const Clause& clause,
                 const std::vector<Product>& products) {
  std::map<PolynomialId, Signs> assumed{{kOne, {1}}};
  const auto signs = [&](PolynomialId p) -> Signs& {
    return assumed.try_emplace(p, Signs{-1, 0, 1}).first->second;
  };
  for (const Literal literal : clause) {
    const Atom& atom = meaning.atom(literal);
    if (atom.kind != Atom::Kind::kSign) continue;
    // The literal is assumed false, so the signs that satisfy it go.
    std::erase_if(signs(atom.polynomial), [&](int s) { return (s == atom.sign) == (literal > 0); });
    if (signs(atom.polynomial).empty()) return;
  }
  if (clause.contains(kTrue)) return;
  Polynomial sum;
  Signs possible{0};
  for (const auto& [coefficient, factors] : products) {
    sum.add_product(facts.product(factors), Polynomial(coefficient));
    Signs term{sgn(coefficient)};
    for (const auto& [p, exponent] : factors) term = product_signs(term, signs(p), exponent);
    possible = sum_signs(possible, term);
  }
  require(sum.is_zero(), "the products do not add up to zero");
  require(!possible.contains(0), "the assumed signs allow the sum to be zero");
}

}  // namespace realcert::checker
