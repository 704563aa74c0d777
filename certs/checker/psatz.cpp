// The Psatz rule: a polynomial identity that the assumed signs make impossible.
#include <algorithm>
#include <span>
#include <utility>

#include "certs/checker/rules.hpp"
#include "certs/checker/signs.hpp"

namespace realcert::checker {
namespace {

constexpr std::size_t kHornerDepth = 8;

// The sum of sorted products, without their first `shared` factors. The next few are taken out by
// Horner's rule, so that a dense polynomial in a few others costs little more than their powers.
Polynomial expand(const Facts& facts, std::span<const Product> products, std::size_t shared) {
  Polynomial sum;
  Polynomial inner;
  for (std::size_t end = products.size(), begin = end; end > 0; end = begin) {
    const auto& [coefficient, factors] = products[--begin];
    const auto rest = factors.begin() + static_cast<long>(shared);
    if (rest == factors.end() || shared == kHornerDepth) {
      sum.add_product(facts.product({rest, factors.end()}), Polynomial(coefficient));
      continue;
    }
    const auto exponent_before = [&](std::size_t i) {
      const bool alike = i > 0 && products[i - 1].factors.size() > shared &&
                         products[i - 1].factors[shared].first == rest->first;
      return alike ? products[i - 1].factors[shared].second : 0;
    };
    while (exponent_before(begin) == rest->second) --begin;
    inner.add_product(expand(facts, products.subspan(begin, end - begin), shared + 1),
                      Polynomial(1));
    inner =
        bounded_product(inner, power(facts[rest->first], rest->second - exponent_before(begin)));
    if (exponent_before(begin) == 0) sum.add_product(std::exchange(inner, {}), Polynomial(1));
  }
  return sum;
}

}  // namespace

void check_psatz(const Meaning& meaning, const Facts& facts, const Clause& clause,
                 std::vector<Product> products) {
  const Assumptions assumed(meaning, clause);
  if (assumed.impossible()) return;
  Signs possible{0};
  for (const auto& [coefficient, factors] : products) {
    Signs term{sgn(coefficient)};
    for (const auto& [p, exponent] : factors) term = product_signs(term, assumed.of(p), exponent);
    possible = sum_signs(possible, term);
  }
  std::ranges::sort(products, {}, &Product::factors);
  require(expand(facts, products, 0).is_zero(), "the products do not add up to zero");
  require(!possible.contains(0), "the assumed signs allow the sum to be zero");
}

}  // namespace realcert::checker
