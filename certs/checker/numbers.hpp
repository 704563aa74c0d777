// Real algebraic numbers, as a triangular tower.
//
// Number k is a rational, or the only root, and a simple one, of a polynomial in the variable k and
// earlier numbers, between two rationals that are not roots. A polynomial in such variables stands
// for its value. Intervals show signs; only a gcd shows a zero.
#pragma once

#include <deque>
#include <map>
#include <optional>

#include "certs/checker/polynomial.hpp"

namespace realcert::checker {

using Number = Variable;

class Numbers {
 public:
  Number rational(const mpq_class& value);
  /// The caller has shown that f, in `kUnknown`, has one simple root between the bounds and none at
  /// them, and that its leading coefficient is not zero.
  Number root(const Polynomial& f, const mpq_class& lower, const mpq_class& upper);

  /// The number as an expression: its value, or its own variable.
  const Fraction& expression(Number number) const { return entries_[index(number)].expression; }
  int sign(const Polynomial& p);
  int compare(Number a, Number b);
  /// A rational within about 2^-precision of the number.
  mpq_class approximate(Number number, unsigned long precision) {
    const auto& [numerator, denominator] = expression(number);
    return mpq_class(enclose(numerator, precision).lower) / (denominator << precision);
  }

  /// Drops the leading coefficients in the top variable x that are zero.
  Polynomial trim(const Polynomial& p, Variable x);
  /// A non-zero multiple of p, trimmed, with its coefficients reduced by the definitions.
  Polynomial simplify(Polynomial p, Variable x);
  /// A gcd of two trimmed polynomials in the top variable x.
  Polynomial gcd(const Polynomial& a, const Polynomial& b, Variable x);

 private:
  /// Integer bounds on a value times 2^precision.
  struct Interval {
    mpz_class lower;
    mpz_class upper;
    /// 0 if the interval does not show the sign.
    int sign() const { return sgn(lower) == sgn(upper) ? sgn(lower) : 0; }
  };
  struct Entry {
    Fraction expression;
    Polynomial definition;
    mpq_class lower;
    mpq_class upper;
    int lower_sign = 0;
    unsigned long precision = 0;
    /// The length of the longest chain of definitions that starts here.
    int height = 0;
  };

  static std::size_t index(Number number) { return static_cast<std::size_t>(number); }
  static Interval scaled(const mpq_class& lower, const mpq_class& upper, unsigned long precision);
  static Interval horner(const std::vector<Interval>& parts, const Interval& x,
                         unsigned long precision);
  std::vector<Interval> enclose_parts(const Polynomial& p, unsigned long precision);
  Interval enclose(const Polynomial& p, unsigned long precision);
  void refine(Entry& entry, unsigned long precision);
  bool vanishes(const Polynomial& p);

  std::deque<Entry> entries_;
  std::map<mpq_class, Number> rationals_;
  std::map<std::pair<Number, Number>, int> comparisons_;
};

}  // namespace realcert::checker
