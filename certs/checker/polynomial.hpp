// Polynomials over the integers, in recursive form.
#pragma once

#include <gmpxx.h>

#include <climits>
#include <functional>
#include <set>
#include <vector>

#include "certs/checker/error.hpp"

namespace realcert::checker {

using Variable = int;

/// Larger than every other variable.
inline constexpr Variable kUnknown = INT_MAX;

/// An integer, or a polynomial of positive degree in `top()` whose coefficients are polynomials in
/// smaller variables. Each polynomial has one representation.
class Polynomial {
 public:
  Polynomial() = default;
  explicit Polynomial(mpz_class constant) : constant_(std::move(constant)) {}
  /// The sum of parts[i] * x^i, where x is larger than the variables of the parts.
  Polynomial(Variable x, std::vector<Polynomial> parts);
  static Polynomial power_of(Variable x, unsigned long exponent = 1);

  bool is_constant() const { return top_ < 0; }
  bool is_zero() const { return is_constant() && sgn(constant_) == 0; }
  const mpz_class& constant() const { return constant_; }
  /// Negative for a constant.
  Variable top() const { return top_; }
  const std::vector<Polynomial>& parts() const { return parts_; }
  /// These two take an x that is at least `top()`.
  std::size_t degree(Variable x) const { return top_ == x ? parts_.size() - 1 : 0; }
  const Polynomial& lead(Variable x) const { return top_ == x ? parts_.back() : *this; }

  /// The coefficients of 1, x, x^2 and so on, for any x.
  std::vector<Polynomial> coefficients(Variable x) const;
  Polynomial derivative(Variable x) const;
  std::set<Variable> variables() const;
  /// The length of the longest integer.
  std::size_t bits() const;
  std::size_t terms() const;
  /// Adds a * b. Neither may be part of this polynomial.
  void add_product(const Polynomial& a, const Polynomial& b);
  /// Divides by the content, signed so that the leading integer is positive, and returns it.
  mpz_class make_primitive();

  friend int compare(const Polynomial& a, const Polynomial& b);
  friend bool operator<(const Polynomial& a, const Polynomial& b) { return compare(a, b) < 0; }
  friend bool operator==(const Polynomial& a, const Polynomial& b) { return compare(a, b) == 0; }

 private:
  void trim();
  void note_depth(const Polynomial& part);
  void gather_content(mpz_class& content) const;

  Variable top_ = -1;
  /// At least the depth of the recursion.
  int depth_ = 0;
  mpz_class constant_;
  std::vector<Polynomial> parts_;
};

Polynomial operator+(Polynomial a, const Polynomial& b);
Polynomial operator-(Polynomial a, const Polynomial& b);
Polynomial operator*(const Polynomial& a, const Polynomial& b);
/// a * b, unless that is past the limits.
Polynomial bounded_product(const Polynomial& a, const Polynomial& b);
Polynomial power(const Polynomial& base, unsigned long exponent);
/// a / b, where b divides a.
Polynomial exact_quotient(const Polynomial& a, const Polynomial& b);

/// The remainder of lc(b)^(deg a - deg b + 1) * a by b, in the top variable of b.
Polynomial pseudo_remainder(const Polynomial& a, const Polynomial& b);

/// Two neighbours in the subresultant sequence in the top variable x (Collins; Brown and Traub).
struct Subresultants {
  Subresultants(Polynomial first, Polynomial second, Variable variable);
  /// Moves on by one. `b` must have positive degree.
  void step();

  Variable x;
  Polynomial a;
  Polynomial b;
  Polynomial g{1};
  Polynomial h{1};
};

/// The resultant in any x, up to sign. At least one polynomial must have positive degree in x.
Polynomial resultant(const Polynomial& p, const Polynomial& q, Variable x);

/// A polynomial with rational coefficients. The denominator is positive.
struct Fraction {
  Polynomial numerator;
  mpz_class denominator = 1;

  static Fraction of(const mpq_class& q) { return {Polynomial(q.get_num()), q.get_den()}; }
  /// Adds a * b.
  void add_product(const Fraction& a, const Fraction& b);
};

/// p with `value(x)` in place of each variable x.
Fraction substitute(const Polynomial& p, const std::function<const Fraction&(Variable)>& value);
/// A positive multiple of p with a rational in place of x, which is at least its top variable.
Polynomial evaluate(const Polynomial& p, Variable x, const mpq_class& value);

}  // namespace realcert::checker
