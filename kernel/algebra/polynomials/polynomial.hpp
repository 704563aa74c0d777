// Sparse polynomials over the integers.
//
// FLINT's fmpz_mpoly stores an exponent for every variable of its context in every term, and
// problems have thousands of variables with a few in each term. So terms are stored here by the
// variables they use, and heavy operations go to FLINT in a context of just those variables.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernel/algebra/numbers/numbers.hpp"
#include "kernel/support/index.hpp"

namespace realcert {

struct Power {
  Variable variable;
  std::uint32_t exponent = 0;
  friend bool operator==(const Power&, const Power&) = default;
};

/// Powers with positive exponents, by decreasing variable.
using Monomial = std::span<const Power>;

/// Terms are kept in decreasing lexicographic order, with larger variables more significant.
class Polynomial {
 public:
  Polynomial() = default;
  explicit Polynomial(Integer constant);
  explicit Polynomial(Variable variable, std::uint32_t exponent = 1);

  Polynomial(Integer coefficient, Monomial monomial) { append(std::move(coefficient), monomial); }

  std::size_t size() const { return coefficients_.size(); }
  const Integer& coefficient(std::size_t term) const { return coefficients_[term]; }
  Monomial monomial(std::size_t term) const {
    return {powers_.data() + (term == 0 ? 0 : ends_[term - 1]), powers_.data() + ends_[term]};
  }

  bool is_zero() const { return coefficients_.empty(); }
  bool is_constant() const { return powers_.empty(); }
  /// The value of a constant polynomial.
  Integer constant() const { return is_zero() ? Integer() : coefficients_.front(); }
  /// The largest variable of a polynomial that is not constant.
  Variable top_variable() const { return powers_.front().variable; }
  std::uint32_t degree(Variable x) const;
  std::uint32_t total_degree() const;
  /// Each variable with its degree, by increasing variable.
  std::vector<Power> degrees() const;
  /// The size of the largest coefficient.
  std::size_t bits() const;
  std::size_t hash() const;

  /// The coefficients of 1, x, x^2 and so on. Empty for zero.
  std::vector<Polynomial> coefficients(Variable x) const;
  Polynomial leading_coefficient(Variable x) const;
  /// The polynomial without its terms of highest degree in x.
  Polynomial reductum(Variable x) const;
  Polynomial derivative(Variable x) const;
  /// A positive multiple of the polynomial with `value` in place of x.
  Polynomial substitute(Variable x, const Rational& value) const;
  Polynomial pow(std::uint32_t exponent) const;
  /// Divides by the content, signed so that the first coefficient is positive, and returns it.
  Integer make_primitive();

  friend Polynomial operator+(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(Polynomial a, const Integer& factor);
  friend bool operator==(const Polynomial&, const Polynomial&) = default;

 private:
  friend class PolynomialBuilder;
  void append(Integer coefficient, Monomial monomial);
  void append_without(const Integer& coefficient, Monomial monomial, Variable x);
  static Polynomial merge(const Polynomial& a, const Polynomial& b, bool subtract);

  std::vector<Integer> coefficients_;
  std::vector<std::uint32_t> ends_;
  std::vector<Power> powers_;
};

/// Collects terms in any order.
class PolynomialBuilder {
 public:
  void add(Integer coefficient, Monomial monomial) {
    terms_.append(std::move(coefficient), monomial);
  }
  /// As `add`, for powers in any order and with repeated variables. Reorders `powers`.
  void add_unordered(Integer coefficient, std::vector<Power>& powers);
  Polynomial build() &&;

 private:
  Polynomial terms_;
};

std::uint32_t exponent_of(Monomial monomial, Variable x);
std::uint32_t degree_of(Monomial monomial);

/// lc(divisor)^exponent * dividend = quotient * divisor + remainder.
struct PseudoDivision {
  Polynomial quotient;
  Polynomial remainder;
  std::uint32_t exponent = 0;
};

/// Uses one factor of the leading coefficient for each term that it removes.
PseudoDivision pseudo_divide(const Polynomial& dividend, const Polynomial& divisor, Variable x);

/// The classical pseudo-remainder, with the exponent deg(dividend) - deg(divisor) + 1.
Polynomial pseudo_remainder(const Polynomial& dividend, const Polynomial& divisor, Variable x);

}  // namespace realcert
