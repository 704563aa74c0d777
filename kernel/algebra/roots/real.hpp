// Real algebraic numbers, and the record of a root isolation that gave rise to them.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "kernel/algebra/polynomials/polynomial.hpp"
#include "kernel/support/budget.hpp"

namespace realcert {

class Algebraic;
struct Isolation;

/// A rational, or a root of a polynomial whose coefficients involve earlier numbers. The second
/// kind can be rational without that being known; every operation is exact all the same.
class Real {
 public:
  Real() = default;
  Real(Rational value) : rational_(std::move(value)) {}  // NOLINT(google-explicit-constructor)
  explicit Real(std::shared_ptr<Algebraic> number) : algebraic_(std::move(number)) {}

  bool is_rational() const { return !algebraic_; }
  const Rational& rational() const { return rational_; }
  const std::shared_ptr<Algebraic>& algebraic() const { return algebraic_; }
  /// Whether the two have the same representation. Use `compare` for equality of values.
  bool identical(const Real& other) const {
    return algebraic_ == other.algebraic_ && rational_ == other.rational_;
  }

  /// For a number that is not known to be rational: the isolation that found it, and its position
  /// among those roots, from 0.
  const Isolation& origin() const;
  std::size_t position() const;

 private:
  Rational rational_;
  std::shared_ptr<Algebraic> algebraic_;
};

/// What a checker needs to confirm the roots of a polynomial over a point.
struct Isolation {
  PolynomialId polynomial;
  Variable variable;
  std::vector<std::pair<Variable, Real>> point;
  /// One below the first root, and one above each root and below the next.
  std::vector<Rational> separators;
  /// For each root, its value if it is known to be rational.
  std::vector<std::optional<Rational>> exact;
};

/// The sign of a - b.
int compare(const Real& a, const Real& b, Budget& budget);

/// The greatest integer that is at most x.
Rational floor_of(const Real& x, Budget& budget);

/// One end of an interval. Without a value it is infinite.
struct RealBound {
  std::optional<Real> value;
  bool closed = false;
};

/// The simplest rational in an interval that has more than one point.
Rational simplest_rational(const RealBound& lower, const RealBound& upper, Budget& budget);

/// Rationals at most 2^-precision * max(1, |x|) apart, with x between them.
std::pair<Rational, Rational> enclose(const Real& x, long precision, Budget& budget);

}  // namespace realcert
