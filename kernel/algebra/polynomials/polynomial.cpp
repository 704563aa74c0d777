#include "kernel/algebra/polynomials/polynomial.hpp"

#include <algorithm>
#include <numeric>

#include "kernel/algebra/polynomials/multivariate.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

int compare(Monomial a, Monomial b) {
  const std::size_t shared = std::min(a.size(), b.size());
  for (std::size_t i = 0; i < shared; ++i) {
    if (a[i].variable != b[i].variable) return a[i].variable < b[i].variable ? -1 : 1;
    if (a[i].exponent != b[i].exponent) return a[i].exponent < b[i].exponent ? -1 : 1;
  }
  if (a.size() == b.size()) return 0;
  return a.size() < b.size() ? -1 : 1;
}

void multiply(Monomial a, Monomial b, std::vector<Power>& product) {
  product.clear();
  std::size_t i = 0;
  std::size_t j = 0;
  while (i < a.size() || j < b.size()) {
    if (j == b.size() || (i < a.size() && a[i].variable > b[j].variable)) {
      product.push_back(a[i++]);
    } else if (i == a.size() || b[j].variable > a[i].variable) {
      product.push_back(b[j++]);
    } else {
      product.push_back({a[i].variable, a[i].exponent + b[j].exponent});
      ++i;
      ++j;
    }
  }
}

}  // namespace

std::uint32_t degree_of(Monomial monomial) {
  std::uint32_t degree = 0;
  for (const Power& power : monomial) degree += power.exponent;
  return degree;
}

std::uint32_t exponent_of(Monomial monomial, Variable x) {
  for (const Power& power : monomial) {
    if (power.variable == x) return power.exponent;
  }
  return 0;
}

Polynomial::Polynomial(Integer constant) { append(std::move(constant), {}); }

Polynomial::Polynomial(Variable variable, std::uint32_t exponent) {
  const Power power{variable, exponent};
  append(1, {&power, exponent == 0 ? 0U : 1U});
}

void Polynomial::append(Integer coefficient, Monomial monomial) {
  if (coefficient.is_zero()) return;
  coefficients_.push_back(std::move(coefficient));
  powers_.insert(powers_.end(), monomial.begin(), monomial.end());
  ends_.push_back(static_cast<std::uint32_t>(powers_.size()));
}

void Polynomial::append_without(const Integer& coefficient, Monomial monomial, Variable x) {
  coefficients_.push_back(coefficient);
  for (const Power& power : monomial) {
    if (power.variable != x) powers_.push_back(power);
  }
  ends_.push_back(static_cast<std::uint32_t>(powers_.size()));
}

std::uint32_t Polynomial::degree(Variable x) const {
  std::uint32_t result = 0;
  for (const Power& power : powers_) {
    if (power.variable == x) result = std::max(result, power.exponent);
  }
  return result;
}

std::uint32_t Polynomial::total_degree() const {
  std::uint32_t result = 0;
  for (std::size_t i = 0; i < size(); ++i) result = std::max(result, degree_of(monomial(i)));
  return result;
}

std::vector<Power> Polynomial::degrees() const {
  std::vector<Power> result;
  for (auto power = powers_.rbegin(); power != powers_.rend(); ++power) {
    const auto at = std::ranges::lower_bound(result, power->variable, {}, &Power::variable);
    if (at == result.end() || at->variable != power->variable) {
      result.insert(at, *power);
    } else {
      at->exponent = std::max(at->exponent, power->exponent);
    }
  }
  return result;
}

std::size_t Polynomial::bits() const {
  std::size_t result = 0;
  for (const Integer& c : coefficients_) result = std::max(result, c.bits());
  return result;
}

std::size_t Polynomial::hash() const {
  std::size_t seed = size();
  for (const Integer& c : coefficients_) seed = combine_hash(seed, c.hash());
  for (const Power& power : powers_) {
    seed = combine_hash(seed, (std::size_t{power.variable.value} << 20U) + power.exponent);
  }
  return seed;
}

std::vector<Polynomial> Polynomial::coefficients(Variable x) const {
  std::vector<Polynomial> result(is_zero() ? 0 : degree(x) + 1);
  for (std::size_t i = 0; i < size(); ++i) {
    result[exponent_of(monomial(i), x)].append_without(coefficients_[i], monomial(i), x);
  }
  return result;
}

Polynomial Polynomial::leading_coefficient(Variable x) const {
  const std::uint32_t top = degree(x);
  Polynomial result;
  for (std::size_t i = 0; i < size(); ++i) {
    if (exponent_of(monomial(i), x) == top) result.append_without(coefficients_[i], monomial(i), x);
  }
  return result;
}

Polynomial Polynomial::reductum(Variable x) const {
  const std::uint32_t top = degree(x);
  Polynomial result;
  for (std::size_t i = 0; i < size(); ++i) {
    if (exponent_of(monomial(i), x) != top) result.append(coefficients_[i], monomial(i));
  }
  return result;
}

Polynomial Polynomial::derivative(Variable x) const {
  Polynomial result;
  std::vector<Power> lowered;
  for (std::size_t i = 0; i < size(); ++i) {
    lowered.clear();
    for (Power power : monomial(i)) {
      if (power.variable == x) --power.exponent;
      if (power.exponent > 0) lowered.push_back(power);
    }
    result.append(coefficients_[i] * exponent_of(monomial(i), x), lowered);
  }
  return result;
}

Polynomial Polynomial::substitute(Variable x, const Rational& value) const {
  const Integer numerator = value.numerator();
  const Integer denominator = value.denominator();
  const std::vector<Polynomial> parts = coefficients(x);
  Polynomial result;
  Integer scale = 1;
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    result = std::move(result) * numerator + *part * scale;
    scale *= denominator;
  }
  return result;
}

Polynomial Polynomial::pow(std::uint32_t exponent) const {
  if (exponent == 0) return Polynomial(Integer(1));
  if (exponent == 1) return *this;
  const Polynomial half = pow(exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * *this;
}

Integer Polynomial::make_primitive() {
  Integer content;
  for (const Integer& c : coefficients_) {
    content = gcd(content, c);
    if (content.is_one()) break;
  }
  if (!is_zero() && coefficients_.front().sign() < 0) content = -content;
  if (!content.is_one()) {
    for (Integer& c : coefficients_) c /= content;
  }
  return content;
}

Polynomial Polynomial::merge(const Polynomial& a, const Polynomial& b, bool subtract) {
  Polynomial result;
  result.coefficients_.reserve(a.size() + b.size());
  result.ends_.reserve(a.size() + b.size());
  result.powers_.reserve(a.powers_.size() + b.powers_.size());
  std::size_t i = 0;
  for (std::size_t j = 0; j < b.size(); ++j) {
    int order = 1;
    while (i < a.size() && (order = compare(a.monomial(i), b.monomial(j))) > 0) {
      result.append(a.coefficients_[i], a.monomial(i));
      ++i;
    }
    Integer sum = subtract ? -b.coefficients_[j] : b.coefficients_[j];
    if (order == 0) sum += a.coefficients_[i++];
    result.append(std::move(sum), b.monomial(j));
  }
  for (; i < a.size(); ++i) result.append(a.coefficients_[i], a.monomial(i));
  return result;
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  return Polynomial::merge(a, b, false);
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  return Polynomial::merge(a, b, true);
}

Polynomial operator*(Polynomial a, const Integer& factor) {
  if (factor.is_zero()) return {};
  if (!factor.is_one()) {
    for (Integer& c : a.coefficients_) c *= factor;
  }
  return a;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.is_constant()) return b * a.constant();
  if (b.is_constant()) return a * b.constant();
  if (std::min(a.size(), b.size()) > 2 &&
      a.size() * b.size() > tuning::polynomials::kFlintProductThreshold) {
    return large_product(a, b);
  }
  PolynomialBuilder builder;
  std::vector<Power> product;
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) {
      multiply(a.monomial(i), b.monomial(j), product);
      builder.add(a.coefficients_[i] * b.coefficients_[j], product);
    }
  }
  return std::move(builder).build();
}

void PolynomialBuilder::add_unordered(Integer coefficient, std::vector<Power>& powers) {
  std::ranges::sort(powers, std::greater{}, &Power::variable);
  std::size_t kept = 0;
  for (const Power& power : powers) {
    if (kept > 0 && powers[kept - 1].variable == power.variable) {
      powers[kept - 1].exponent += power.exponent;
    } else {
      powers[kept++] = power;
    }
  }
  add(std::move(coefficient), {powers.data(), kept});
}

Polynomial PolynomialBuilder::build() && {
  const auto before = [this](std::size_t i, std::size_t j) {
    return compare(terms_.monomial(i), terms_.monomial(j)) > 0;
  };
  std::size_t ordered = 1;
  while (ordered < terms_.size() && before(ordered - 1, ordered)) ++ordered;
  if (ordered >= terms_.size()) return std::move(terms_);

  std::vector<std::uint32_t> order(terms_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, before);
  Polynomial result;
  for (std::size_t i = 0; i < order.size();) {
    const std::uint32_t first = order[i];
    Integer sum = std::move(terms_.coefficients_[first]);
    for (++i; i < order.size() && !before(first, order[i]); ++i) {
      sum += terms_.coefficients_[order[i]];
    }
    result.append(std::move(sum), terms_.monomial(first));
  }
  return result;
}

namespace {

PseudoDivision divide(const Polynomial& dividend, const Polynomial& divisor, Variable x,
                      bool with_quotient) {
  const std::uint32_t degree = divisor.degree(x);
  const Polynomial lead = divisor.leading_coefficient(x);
  const Polynomial tail = divisor.reductum(x);
  PseudoDivision result{{}, dividend, 0};
  while (!result.remainder.is_zero()) {
    const std::uint32_t top = result.remainder.degree(x);
    if (top < degree) break;
    const Polynomial term = result.remainder.leading_coefficient(x) * Polynomial(x, top - degree);
    result.remainder = result.remainder.reductum(x) * lead - term * tail;
    if (with_quotient) result.quotient = result.quotient * lead + term;
    ++result.exponent;
  }
  return result;
}

}  // namespace

PseudoDivision pseudo_divide(const Polynomial& dividend, const Polynomial& divisor, Variable x) {
  return divide(dividend, divisor, x, true);
}

Polynomial pseudo_remainder(const Polynomial& dividend, const Polynomial& divisor, Variable x) {
  if (dividend.degree(x) < divisor.degree(x)) return dividend;
  const PseudoDivision division = divide(dividend, divisor, x, false);
  const std::uint32_t missing = dividend.degree(x) - divisor.degree(x) + 1 - division.exponent;
  return division.remainder * divisor.leading_coefficient(x).pow(missing);
}

}  // namespace realcert
