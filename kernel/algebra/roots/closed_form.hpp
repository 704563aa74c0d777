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
};

ClosedForm closed_form(const Real& x, Budget& budget);

/// x rounded to `digits` significant digits, or to a whole number if that keeps more.
std::string to_decimal(const Real& x, unsigned digits, Budget& budget);

}  // namespace realcert
