// Forms of a real algebraic number that people and other programs can read.
#pragma once

#include <string>
#include <vector>

#include "kernel/algebra/roots/real.hpp"

namespace realcert {

/// A real root of an irreducible integer polynomial. The degree is 1 for a rational.
struct ClosedForm {
  /// The coefficients of 1, x, x^2 and so on, with the last one positive.
  std::vector<Integer> coefficients;
  /// Counts the real roots from the least, which is 1.
  std::size_t index = 1;

  bool is_rational() const { return coefficients.size() == 2; }
  Rational rational() const { return Rational(-coefficients[0], coefficients[1]); }
  static ClosedForm of(const Rational& x) { return {{-x.numerator(), x.denominator()}, 1}; }
  friend bool operator==(const ClosedForm&, const ClosedForm&) = default;
};

ClosedForm closed_form(const Real& x, Budget& budget);
/// The real roots of a polynomial with the coefficients of a closed form, in order. Their symbols
/// may repeat those of other numbers, which they meet only through rationals.
std::vector<Real> real_roots(const std::vector<Integer>& coefficients, Budget& budget);
inline Real number_of(const ClosedForm& form, Budget& budget) {
  return form.is_rational() ? form.rational()
                            : real_roots(form.coefficients, budget).at(form.index - 1);
}

/// x rounded to `digits` significant digits, or to a whole number if that keeps more.
std::string to_decimal(const Real& x, unsigned digits, Budget& budget);

}  // namespace realcert
