#include "kernel/algebra/polynomials/polynomial_pool.hpp"

#include <algorithm>

#include "kernel/algebra/polynomials/multivariate.hpp"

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

}  // namespace realcert
