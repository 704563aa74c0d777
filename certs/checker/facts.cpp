#include "certs/checker/facts.hpp"

namespace realcert::checker {
namespace {

template <class Map>
const typename Map::mapped_type* find(const Map& map, const typename Map::key_type& key) {
  const auto it = map.find(key);
  return it == map.end() ? nullptr : &it->second;
}

/// Zero stays zero, and so equals no product of factors.
Polynomial primitive(Polynomial p) {
  p.make_primitive();
  return p;
}

}  // namespace

Scaled Facts::intern(Polynomial p) {
  if (p.is_zero()) return {0, kOne};
  const mpz_class content = p.make_primitive();
  const auto [it, added] = ids_.emplace(std::move(p), entries_.size());
  if (added) {
    entries_.push_back({&it->first, it->first.variables(), {}, {}});
    if (it->second != kOne) entries_.back().factors = {{it->second, 1}};
  }
  return {content, it->second};
}

const std::vector<Scaled>& Facts::coefficients(PolynomialId p, Variable x) {
  std::vector<Scaled>& result = entries_[p].coefficients[x];
  if (!result.empty()) return result;
  for (Polynomial& part : (*this)[p].coefficients(x)) result.push_back(intern(std::move(part)));
  return result;
}

Polynomial Facts::product(const Factors& factors) const {
  Polynomial result(1);
  for (const auto& [p, exponent] : factors)
    result = bounded_product(result, power((*this)[p], exponent));
  return result;
}

void Facts::add_factors(PolynomialId p, const Factors& factors) {
  require(product(factors) == (*this)[p], "the factors do not multiply out to the polynomial");
  entries_[p].factors = factors;
}

void Facts::add_resultant(PolynomialId p, PolynomialId q, Variable x, const Factors& factors) {
  require(variables(p).contains(x) && variables(q).contains(x), "a polynomial lacks the variable");
  require(primitive(checker::resultant((*this)[p], (*this)[q], x)) == product(factors),
          "the factors do not multiply out to the resultant");
  resultants_[{std::min(p, q), std::max(p, q), x}] = factors;
}

// res(p, p') is the leading coefficient times the discriminant, up to sign.
void Facts::add_discriminant(PolynomialId p, Variable x, const Factors& factors) {
  require(variables(p).contains(x), "the polynomial lacks the variable");
  const Polynomial& lead = (*this)[coefficients(p, x).back().primitive];
  require(primitive(checker::resultant((*this)[p], (*this)[p].derivative(x), x)) ==
              lead * product(factors),
          "the factors do not multiply out to the discriminant");
  discriminants_[{p, x}] = factors;
}

// [lowest] What is cut must be zero, and so must subresultant d - 1. Principal coefficient d must
// not.
void Facts::add_lowest(PolynomialId p, PolynomialId q, Variable x, LowestTerms::Degrees degrees) {
  const auto [m, n, d] = degrees;
  LowestTerms fact;
  const auto must_vanish = [&](const Polynomial& c) {
    if (!c.is_zero()) fact.zero.push_back(intern(c).primitive);
  };
  const auto cut = [&](PolynomialId whole, std::size_t degree) {
    std::vector<Polynomial> parts = (*this)[whole].coefficients(x);
    require(degree > 0 && degree < parts.size() && !parts[degree].is_zero(),
            "a polynomial has no term of the degree that it is cut to");
    for (; parts.size() > degree + 1; parts.pop_back()) must_vanish(parts.back());
    return Polynomial(kUnknown, std::move(parts));
  };
  const Polynomial first = cut(p, m);
  const Polynomial second = cut(q, n);
  Polynomial principal;
  if (d == 0) {
    principal = checker::resultant(first, second, kUnknown);
  } else {
    Subresultants chain(first, second, kUnknown);
    do {
      chain.step();
    } while (chain.b.degree(kUnknown) >= d);
    require(chain.a.degree(kUnknown) == d, "no subresultant has the degree of the gcd");
    for (const Polynomial& c : chain.b.coefficients(kUnknown)) must_vanish(c);
    // Where all three degrees are equal, the sequence has 1 in its place.
    principal = d == m && d == n ? first.lead(kUnknown) : chain.h;
  }
  require(!principal.is_zero(), "the resultant is zero");
  fact.nonzero = intern(std::move(principal)).primitive;
  lowest_[{p, q, x}][degrees] = std::move(fact);
}

const Factors* Facts::resultant(PolynomialId p, PolynomialId q, Variable x) const {
  return find(resultants_, {std::min(p, q), std::max(p, q), x});
}

const Factors* Facts::discriminant(PolynomialId p, Variable x) const {
  return find(discriminants_, {p, x});
}

std::optional<std::vector<Number>> Facts::coordinates(PolynomialId p, Variable except,
                                                      const Point& point) const {
  std::vector<Number> result;
  for (const Variable y : variables(p)) {
    if (y == except) continue;
    const std::optional<Number> value = point(y);
    if (!value) return std::nullopt;
    result.push_back(*value);
  }
  return result;
}

Polynomial Facts::specialise(PolynomialId p, Variable unknown, const Point& point) const {
  const Fraction symbol{Polynomial::power_of(kUnknown), 1};
  const auto value = [&](Variable y) -> const Fraction& {
    return y == unknown ? symbol : numbers_.expression(point(y).value());
  };
  return substitute((*this)[p], value).numerator;
}

const Roots& Facts::add_roots(PolynomialId p, Variable x, const Point& point,
                              const std::vector<mpq_class>& separators,
                              const std::vector<std::optional<mpq_class>>& exact) {
  require(variables(p).contains(x), "the polynomial lacks the variable");
  const auto key = coordinates(p, x, point);
  require(key.has_value(), "a variable of the polynomial has no value");
  Roots roots = verify_roots(numbers_, specialise(p, x, point), separators, exact);
  return roots_.try_emplace({p, x, key.value()}, std::move(roots)).first->second;
}

const Roots* Facts::roots(PolynomialId p, Variable x, const Point& point) const {
  const auto key = coordinates(p, x, point);
  return key ? find(roots_, {p, x, *key}) : nullptr;
}

std::optional<int> Facts::sign(PolynomialId p, const Point& point) {
  const auto key = coordinates(p, kUnknown, point);
  if (!key) return std::nullopt;
  if (const int* known = find(signs_, {p, *key})) return *known;
  return signs_[{p, *key}] = numbers_.sign(specialise(p, kUnknown, point));
}

}  // namespace realcert::checker
