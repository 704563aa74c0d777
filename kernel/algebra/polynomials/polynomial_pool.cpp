#include "kernel/algebra/polynomials/polynomial_pool.hpp"

#include <algorithm>

#include "kernel/algebra/polynomials/multivariate.hpp"
#include "kernel/algebra/polynomials/subresultants.hpp"

namespace realcert {
namespace {

Ticks weight(const Polynomial& p) { return p.size() * (1 + p.bits() / 64); }

}  // namespace

PolynomialPool::PolynomialPool(Budget& budget) : budget_(budget) {
  entries_.push_back({Polynomial(Integer(1)), {}, 0, std::vector<Factor>{}, {}});
}

Scaled PolynomialPool::intern(Polynomial p) {
  if (p.is_constant()) return {p.constant(), kOne};
  budget_.charge(10 + 6 * weight(p));
  Integer content = p.make_primitive();
  const std::size_t hash = p.hash();
  for (auto [it, end] = by_hash_.equal_range(hash); it != end; ++it) {
    if ((*this)[it->second] == p) return {std::move(content), it->second};
  }
  const PolynomialId id(entries_.size());
  // The copy drops the spare capacity that arithmetic leaves behind.
  entries_.push_back({p, p.degrees(), p.total_degree(), std::nullopt, {}});
  by_hash_.emplace(hash, id);
  words_ += weight(p);
  return {std::move(content), id};
}

const std::vector<Factor>& PolynomialPool::factors(PolynomialId p) {
  Entry& entry = entries_[p.value];
  if (entry.factors) return *entry.factors;
  if (entry.total_degree == 1) return entry.factors.emplace(1, Factor{p, 1});
  const Ticks cost = 300 + weight(entry.polynomial) * (10 * entry.degrees.size() + 30);
  budget_.request(static_cast<double>(cost));
  budget_.charge(cost);
  std::vector<Factor> result;
  for (auto& [factor, exponent] : irreducible_factors(entry.polynomial)) {
    const PolynomialId id = intern(std::move(factor)).primitive;
    if (!entries_[id.value].factors) entries_[id.value].factors.emplace(1, Factor{id, 1});
    result.push_back({id, exponent});
  }
  if (!entry.factors) entry.factors = std::move(result);
  return *entry.factors;
}

const std::vector<Scaled>& PolynomialPool::coefficients(PolynomialId p, Variable x) {
  Entry& entry = entries_[p.value];
  if (const auto it = entry.coefficients.find(x); it != entry.coefficients.end()) return it->second;
  std::vector<Scaled> result;
  for (Polynomial& c : entry.polynomial.coefficients(x)) result.push_back(intern(std::move(c)));
  return entry.coefficients[x] = std::move(result);
}

const std::vector<Factor>& PolynomialPool::resultant(PolynomialId p, PolynomialId q, Variable x) {
  return project(std::min(p, q), std::max(p, q), x);
}

const std::vector<Factor>& PolynomialPool::discriminant(PolynomialId p, Variable x) {
  return project(p, p, x);
}

const std::vector<Factor>& PolynomialPool::project(PolynomialId p, PolynomialId q, Variable x) {
  const std::tuple key{p, q, x};
  auto it = projections_.find(key);
  if (it == projections_.end()) {
    const Polynomial& first = (*this)[p];
    const double estimate = resultant_cost(first, p == q ? first.derivative(x) : (*this)[q], x);
    budget_.request(estimate);
    Polynomial result =
        p == q ? realcert::discriminant(first, x) : realcert::resultant(first, (*this)[q], x);
    if (result.is_zero()) throw std::logic_error("projected polynomials share a factor");
    budget_.charge(200 + 10 * weight(result) * degree(p, x) * degree(q, x));
    it = projections_.emplace(key, intern(std::move(result)).primitive).first;
  }
  return factors(it->second);
}

const std::vector<GcdCase>& PolynomialPool::gcd_cases(PolynomialId p, PolynomialId q, Variable x) {
  const std::tuple key{p, q, x};
  if (const auto it = gcd_cases_.find(key); it != gcd_cases_.end()) return it->second;
  budget_.request(resultant_cost((*this)[p], (*this)[q], x));
  std::vector<GcdCase> cases;
  Subresultants sequence((*this)[p], (*this)[q], x, false);
  while (sequence.step()) {
    const std::uint32_t d = sequence.degree();
    const bool level = d == degree(p, x) && d == degree(q, x);
    GcdCase& next = cases.emplace_back(GcdCase{d, coefficients(p, x).back().primitive, {}});
    if (!level) next.principal = intern(sequence.principal()).primitive;
    budget_.charge(200 + 100 * weight(sequence.below().value));
    for (const Polynomial& c : sequence.below().value.coefficients(x)) {
      if (!c.is_zero()) next.below.push_back(intern(c).primitive);
    }
  }
  if (!sequence.below().value.is_zero())
    cases.push_back({0, intern(sequence.resultant().value).primitive, {}});
  std::ranges::reverse(cases);
  return gcd_cases_[key] = std::move(cases);
}

}  // namespace realcert
