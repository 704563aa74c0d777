#include "certs/checker/polynomial.hpp"

#include <algorithm>

namespace realcert::checker {

Polynomial::Polynomial(Variable x, std::vector<Polynomial> parts)
    : top_(x), parts_(std::move(parts)) {
  parts_.resize(std::max<std::size_t>(parts_.size(), 1));
  for (const Polynomial& part : parts_) note_depth(part);
  trim();
}

void Polynomial::note_depth(const Polynomial& part) {
  depth_ = std::max(depth_, part.depth_ + 1);
  expect(depth_ <= kMaxVariables, "a polynomial has too many variables");
}

Polynomial Polynomial::power_of(Variable x, unsigned long exponent) {
  std::vector<Polynomial> parts(exponent + 1);
  parts.back() = Polynomial(1);
  return {x, std::move(parts)};
}

void Polynomial::trim() {
  while (parts_.size() > 1 && parts_.back().is_zero()) parts_.pop_back();
  if (parts_.size() > 1) return;
  Polynomial only = std::move(parts_[0]);
  *this = std::move(only);
}

void Polynomial::add_product(const Polynomial& a, const Polynomial& b) {
  if (a.top_ < b.top_) return add_product(b, a);
  if (a.is_zero() || b.is_zero()) return;
  if (top_ > a.top_) {
    parts_[0].add_product(a, b);
    return note_depth(parts_[0]);
  }
  if (a.is_constant()) {
    return mpz_addmul(constant_.get_mpz_t(), a.constant_.get_mpz_t(), b.constant_.get_mpz_t());
  }
  const std::size_t length = a.parts_.size() + b.degree(a.top_);
  expect(length <= kMaxDegree, "a polynomial's degree is past the limit");
  if (top_ < a.top_) {
    std::vector<Polynomial> lifted(length);
    std::swap(lifted[0], *this);
    parts_ = std::move(lifted);
    top_ = a.top_;
    note_depth(parts_[0]);
  }
  if (parts_.size() < length) parts_.resize(length);
  for (std::size_t j = 0; j <= b.degree(top_); ++j) {
    const Polynomial& factor = b.top_ == top_ ? b.parts_[j] : b;
    for (std::size_t i = 0; i < a.parts_.size() && !factor.is_zero(); ++i) {
      if (a.parts_[i].is_zero()) continue;
      parts_[i + j].add_product(a.parts_[i], factor);
      note_depth(parts_[i + j]);
    }
  }
  if (parts_.back().is_zero()) trim();
}

std::vector<Polynomial> Polynomial::coefficients(Variable x) const {
  if (top_ < x) return {*this};
  if (top_ == x) return parts_;
  std::vector<std::vector<Polynomial>> columns;
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    std::vector<Polynomial> row = parts_[i].coefficients(x);
    columns.resize(std::max(columns.size(), row.size()));
    for (std::size_t j = 0; j < row.size(); ++j) {
      columns[j].resize(i + 1);
      columns[j][i] = std::move(row[j]);
    }
  }
  std::vector<Polynomial> result;
  result.reserve(columns.size());
  for (std::vector<Polynomial>& column : columns) result.emplace_back(top_, std::move(column));
  return result;
}

Polynomial Polynomial::derivative(Variable x) const {
  if (top_ < x) return {};
  std::vector<Polynomial> parts;
  for (std::size_t i = top_ == x ? 1 : 0; i < parts_.size(); ++i) {
    parts.push_back(top_ == x ? parts_[i] * Polynomial(i) : parts_[i].derivative(x));
  }
  return {top_, std::move(parts)};
}

std::set<Variable> Polynomial::variables() const {
  std::set<Variable> result;
  for (std::vector<const Polynomial*> pending{this}; !pending.empty();) {
    const Polynomial* next = pending.back();
    pending.pop_back();
    if (!next->is_constant()) result.insert(next->top_);
    for (const Polynomial& part : next->parts_) pending.push_back(&part);
  }
  return result;
}

std::size_t Polynomial::bits() const {
  std::size_t most = mpz_sizeinbase(constant_.get_mpz_t(), 2);
  for (const Polynomial& part : parts_) most = std::max(most, part.bits());
  return most;
}

std::size_t Polynomial::terms() const {
  std::size_t count = sgn(constant_) == 0 ? 0 : 1;
  for (const Polynomial& part : parts_) count += part.terms();
  return count;
}

void Polynomial::gather_content(mpz_class& content) const {
  if (is_constant()) content = gcd(content, constant_);
  for (std::size_t i = 0; i < parts_.size() && content != 1; ++i) parts_[i].gather_content(content);
}

mpz_class Polynomial::make_primitive() {
  mpz_class content;
  gather_content(content);
  const Polynomial* leading = this;
  while (!leading->is_constant()) leading = &leading->parts_.back();
  if (sgn(leading->constant_) < 0) content = -content;
  if (sgn(content) != 0 && content != 1) *this = exact_quotient(*this, Polynomial(content));
  return content;
}

int compare(const Polynomial& a, const Polynomial& b) {
  if (a.top_ != b.top_) return a.top_ < b.top_ ? -1 : 1;
  if (a.parts_.size() != b.parts_.size()) return a.parts_.size() < b.parts_.size() ? -1 : 1;
  for (std::size_t i = a.parts_.size(); i-- > 0;) {
    if (const int order = compare(a.parts_[i], b.parts_[i]); order != 0) return order;
  }
  return cmp(a.constant_, b.constant_);
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
  a.add_product(b, Polynomial(1));
  return a;
}

Polynomial operator-(Polynomial a, const Polynomial& b) {
  a.add_product(b, Polynomial(-1));
  return a;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial product;
  product.add_product(a, b);
  return product;
}

Polynomial bounded_product(const Polynomial& a, const Polynomial& b) {
  expect(a.bits() + b.bits() <= kMaxBits, "a coefficient has more than 2^24 bits");
  expect(a.terms() * b.terms() <= kMaxTermProducts, "a product is too large to multiply out");
  return a * b;
}

Polynomial power(const Polynomial& base, unsigned long exponent) {
  if (exponent <= 1) return exponent == 0 ? Polynomial(1) : base;
  const Polynomial root = power(base, exponent / 2);
  Polynomial square = bounded_product(root, root);
  return exponent % 2 == 0 ? std::move(square) : bounded_product(square, base);
}

Polynomial exact_quotient(const Polynomial& a, const Polynomial& b) {
  if (a.is_constant()) {
    mpz_class quotient;
    if (!a.is_zero())
      mpz_divexact(quotient.get_mpz_t(), a.constant().get_mpz_t(), b.constant().get_mpz_t());
    return Polynomial(std::move(quotient));
  }
  const Variable x = a.top();
  const std::size_t n = b.degree(x);
  std::vector<Polynomial> quotient(a.degree(x) - n + 1);
  // Coefficient k + n of the product of b and the quotient gives coefficient k of the quotient.
  for (std::size_t k = quotient.size(); k-- > 0;) {
    Polynomial known;
    for (std::size_t j = 1; j <= n && k + j < quotient.size(); ++j) {
      known.add_product(quotient[k + j], b.parts()[n - j]);
    }
    const Polynomial& target = a.parts()[k + n];
    quotient[k] = known.is_zero() ? exact_quotient(target, b.lead(x))
                                  : exact_quotient(target - known, b.lead(x));
  }
  return {x, std::move(quotient)};
}

Polynomial pseudo_remainder(const Polynomial& a, const Polynomial& b) {
  const Variable x = b.top();
  std::vector<Polynomial> rest = a.coefficients(x);
  const std::size_t n = b.degree(x);
  if (rest.size() <= n) return a;
  while (rest.size() > n) {
    const Polynomial factor = Polynomial() - rest.back();
    rest.pop_back();
    for (Polynomial& part : rest) part = part * b.lead(x);
    for (std::size_t j = 0; j < n; ++j) rest[rest.size() - n + j].add_product(factor, b.parts()[j]);
  }
  if (a.top() == x) return {x, std::move(rest)};
  Polynomial sum;
  for (std::size_t i = 0; i < n; ++i) sum.add_product(rest[i], Polynomial::power_of(x, i));
  return sum;
}

Subresultants::Subresultants(Polynomial first, Polynomial second, Variable variable)
    : x(variable), a(std::move(first)), b(std::move(second)) {
  if (a.degree(x) < b.degree(x)) std::swap(a, b);
}

void Subresultants::step() {
  const std::size_t drop = a.degree(x) - b.degree(x);
  a = exact_quotient(pseudo_remainder(a, b), g * power(h, drop));
  std::swap(a, b);
  g = a.lead(x);
  if (drop > 0) h = exact_quotient(power(g, drop), power(h, drop - 1));
}

Polynomial resultant(const Polynomial& p, const Polynomial& q, Variable x) {
  Subresultants chain({kUnknown, p.coefficients(x)}, {kUnknown, q.coefficients(x)}, kUnknown);
  while (chain.b.degree(kUnknown) > 0) chain.step();
  const std::size_t degree = chain.a.degree(kUnknown);
  return degree == 1 ? chain.b : exact_quotient(power(chain.b, degree), power(chain.h, degree - 1));
}

void Fraction::add_product(const Fraction& a, const Fraction& b) {
  if (a.numerator.is_zero() || b.numerator.is_zero()) return;
  const mpz_class other = a.denominator * b.denominator;
  if (numerator.is_zero()) denominator = other;
  if (denominator == other) return numerator.add_product(a.numerator, b.numerator);
  const mpz_class common = lcm(denominator, other);
  if (common != denominator) numerator = numerator * Polynomial(common / denominator);
  numerator.add_product(a.numerator, b.numerator * Polynomial(common / other));
  denominator = common;
}

Fraction substitute(const Polynomial& p, const std::function<const Fraction&(Variable)>& value) {
  if (p.is_constant()) return {p, 1};
  const Fraction& x = value(p.top());
  if (x.numerator.is_zero()) return substitute(p.parts()[0], value);
  Fraction sum;
  for (auto part = p.parts().rbegin(); part != p.parts().rend(); ++part) {
    Fraction next = substitute(*part, value);
    next.add_product(sum, x);
    sum = std::move(next);
  }
  return sum;
}

Polynomial evaluate(const Polynomial& p, Variable x, const mpq_class& value) {
  Polynomial sum = p.lead(x);
  const Polynomial numerator(value.get_num());
  mpz_class scale = 1;
  for (std::size_t i = p.degree(x); i-- > 0;) {
    scale *= value.get_den();
    sum = sum * numerator;
    sum.add_product(p.parts()[i], Polynomial(scale));
  }
  return sum;
}

}  // namespace realcert::checker
