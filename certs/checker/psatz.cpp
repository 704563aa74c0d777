// The Psatz rule: a polynomial identity that the assumed signs make impossible.
#include "certs/checker/error.hpp"
#include "certs/checker/rules.hpp"
#include "certs/checker/signs.hpp"

namespace realcert::checker {

void check_psatz(const Meaning& meaning, const Facts& facts, const Clause& clause,
                 const std::vector<Product>& products) {
  const Assumptions assumed(meaning, clause);
  if (assumed.impossible()) return;
  Polynomial sum;
  Signs possible{0};
  for (const auto& [coefficient, factors] : products) {
    sum.add_product(facts.product(factors), Polynomial(coefficient));
    Signs term{sgn(coefficient)};
    for (const auto& [p, exponent] : factors) term = product_signs(term, assumed.of(p), exponent);
    possible = sum_signs(possible, term);
  }
  require(sum.is_zero(), "the products do not add up to zero");
  require(!possible.contains(0), "the assumed signs allow the sum to be zero");
}

}  // namespace realcert::checker
