// Over a connected cell, the real roots of a polynomial stay apart and keep their number if its
// degree is constant and its discriminant has a constant order. Those of two polynomials meet
// everywhere or nowhere if their resultant has one (McCallum 1988). Each such demand is about fewer
// variables, so they end. A proof assistant knows nothing of orders. For it, a projection that
// vanishes gives way to the signs of subresultants. docs/soundness.md has the rules of both.
#include "kernel/cells/demands.hpp"

#include <algorithm>

#include "kernel/algebra/polynomials/subresultants.hpp"
#include "kernel/support/faults.hpp"

namespace realcert {

// Every variable of a polynomial in play needs a level in the cell, bounded or not.
void Demands::mention(PolynomialId p, std::optional<Variable> except) {
  for (const Power& power : pool_.degrees(p)) {
    if (power.variable != except) at(power.variable);
  }
}

std::optional<Variable> Demands::top() const {
  if (levels_.empty()) return std::nullopt;
  return sample_.order()[levels_.rbegin()->first - 1];
}

void Demands::require(PolynomialId irreducible, Invariance invariance) {
  const auto [it, added] = at(sample_.last_variable(irreducible)).emplace(irreducible, invariance);
  it->second = std::max(it->second, invariance);
  if (added) mention(irreducible, std::nullopt);
}

std::vector<PolynomialId> Demands::split(PolynomialId p, std::optional<Variable> x) {
  const std::vector<Factor>& factors = pool_.factors(p);
  const bool irreducible = factors.empty() || factors[0].polynomial == p;
  if (!irreducible && factored_.insert(p).second) covering_.factored.push_back(p);

  std::vector<PolynomialId> in_x;
  std::vector<PolynomialId> below;
  std::vector<PolynomialId> vanishing;
  for (const Factor& factor : factors) {
    const PolynomialId f = factor.polynomial;
    if (x && pool_.degree(f, *x) > 0) {
      in_x.push_back(f);
    } else {
      (sample_.sign(f) == 0 ? vanishing : below).push_back(f);
    }
  }
  if (!vanishing.empty()) {
    const auto cost = [this](PolynomialId f) {
      return std::pair(sample_.level(sample_.last_variable(f)), pool_.total_degree(f));
    };
    require(*std::ranges::min_element(vanishing, {}, cost), Invariance::kSign);
    return {};
  }
  for (const PolynomialId f : below) require(f, Invariance::kSign);
  return in_x;
}

// The order at a point is the least m for which a partial derivative of order m is not zero there.
void Demands::require_derivatives(PolynomialId p) {
  if (injected(Fault::kIgnoreNullification)) return;
  std::set<PolynomialId> layer{p};
  while (true) {
    std::set<PolynomialId> next;
    for (const PolynomialId q : layer) {
      for (const Power& power : pool_.degrees(q)) {
        next.insert(pool_.intern(pool_[q].derivative(power.variable)).primitive);
      }
    }
    std::optional<PolynomialId> witness;
    for (const PolynomialId q : next) {
      if (sample_.sign(q) == 0) continue;
      if (!witness || pool_.total_degree(q) < pool_.total_degree(*witness)) witness = q;
    }
    if (witness) return require_sign(*witness);
    for (const PolynomialId q : next) require_sign(q);
    layer = std::move(next);
  }
}

bool Demands::pinned(Variable x) {
  if (const auto it = pinned_.find(x); it != pinned_.end()) return it->second;
  const std::optional<PolynomialId> section = section_hint(x);
  const bool result = section && over_point(*section, x);
  return pinned_[x] = result;
}

bool Demands::over_point(PolynomialId p, Variable x) {
  return std::ranges::all_of(pool_.degrees(p), [&](const Power& power) {
    return power.variable == x || pinned(power.variable);
  });
}

std::shared_ptr<const Roots> Demands::delineate(PolynomialId p, Variable x) {
  std::shared_ptr<const Roots> roots = sample_.roots(p, x);
  if (!delineated_.insert(p).second) return roots;
  mention(p, x);
  covering_.isolations.push_back(sample_.isolation(p, x));
  if (over_point(p, x)) return roots;
  if (injected(Fault::kIgnoreNullification) && roots->nullified()) return roots;

  const std::vector<Scaled>& coefficients = pool_.coefficients(p, x);
  std::size_t length = coefficients.size();
  for (; length > 0; --length) {
    if (!injected(Fault::kSkipCoefficient)) require_sign(coefficients[length - 1].primitive);
    if (sample_.sign(coefficients[length - 1]) != 0) break;
  }
  // Where the degree stays below 2 on the cell, there is no root for another to meet.
  if (length <= 2) return roots;
  if (needs_lowest_terms(pool_.discriminant(p, x))) {
    const PolynomialId slope = pool_.intern(pool_[p].derivative(x)).primitive;
    require_lowest_terms(p, slope, x, static_cast<std::uint32_t>(length) - 2);
    return roots;
  }
  for (const Factor& factor : pool_.discriminant(p, x)) {
    if (!injected(Fault::kSkipDiscriminant)) require(factor.polynomial, Invariance::kOrder);
  }
  covering_.projections.push_back({p, p, x});
  return roots;
}

bool Demands::needs_lowest_terms(const std::vector<Factor>& projection) {
  const auto vanishes = [this](const Factor& f) { return sample_.sign(f.polynomial) == 0; };
  return pool_.cell_theory() == CellTheory::kLowestTerms &&
         std::ranges::any_of(projection, vanishes);
}

// The gcd keeps its degree if the subresultants below that stay zero, and the next does not.
void Demands::require_lowest_terms(PolynomialId p, PolynomialId q, Variable x, std::uint32_t n) {
  const std::vector<Scaled>& coefficients = pool_.coefficients(p, x);
  std::uint32_t m = pool_.degree(p, x);
  for (; sample_.sign(coefficients[m]) == 0; --m) require_sign(coefficients[m].primitive);
  const auto cut = [&](PolynomialId whole, std::uint32_t degree) {
    return pool_.intern(cut_to_degree(pool_[whole], x, degree)).primitive;
  };
  for (const GcdCase& gcd : pool_.gcd_cases(cut(p, m), cut(q, n), x)) {
    if (sample_.sign(gcd.principal) == 0) continue;
    require_sign(gcd.principal);
    for (const PolynomialId c : gcd.below) require_sign(c);
    covering_.lowest.push_back({{p, q, x}, m, n, gcd.degree});
    return;
  }
  throw std::logic_error("a polynomial without a gcd is nullified");
}

void Demands::require_resultant(PolynomialId p, PolynomialId q, Variable x) {
  if (p == q || !paired_.insert(std::minmax(p, q)).second) return;
  mention(q, x);
  if (over_point(p, x) && over_point(q, x)) return;
  if (needs_lowest_terms(pool_.resultant(p, q, x)))
    return require_lowest_terms(p, q, x, pool_.degree(q, x));
  for (const Factor& factor : pool_.resultant(p, q, x)) {
    if (!injected(Fault::kSkipResultant)) require(factor.polynomial, Invariance::kOrder);
  }
  covering_.projections.push_back({p, q, x});
}

}  // namespace realcert
