// The signs of polynomials between bounds.
#pragma once

#include "certs/replay/calculus/signs.hpp"

namespace realcert::replay {

struct Bound {
  Rational value;
  /// x - value for a lower bound and value - x for an upper one, proved not to be negative.
  Quantity gap;
};

/// Where a term x lies. It has no fact of its own.
struct Range {
  Quantity x;
  std::optional<Bound> lower{};
  std::optional<Bound> upper{};
};

/// The two parts of a range, by whether a formula holds.
struct Split {
  Expr formula;
  Range above;
  Range below;
};

/// The range of a variable x, into value < x and its negation.
Split split(Signs& signs, const Range& range, const Rational& value);

/// The c with p = sum of c[i] * (x - lower)^i * (upper - x)^(d - i), where `parts` has the d + 1
/// coefficients of p. With one bound, those of the powers of its gap.
std::vector<Value> bernstein_coefficients(const std::vector<Value>& parts,
                                          const std::optional<Rational>& lower,
                                          const std::optional<Rational>& upper);
/// That sum.
Quantity bernstein_sum(Signs& signs, const std::vector<Quantity>& coefficients, const Range& range);

/// Whether all those coefficients of a polynomial in x have one sign, and the outer ones strictly.
bool shows_sign(const Value& p, Variable x, const std::optional<Rational>& lower,
                const std::optional<Rational>& upper);

/// A short rational near the middle, or some way beyond the only bound.
Rational middle(const std::optional<Rational>& lower, const std::optional<Rational>& upper);

/// The strict sign of a polynomial in the range's variable, which has no root on its closure.
Quantity sign_without_root(Signs& signs, const Value& p, const Range& range);

/// The `interval` rule: proves false.
Theorem refute_on_box(Signs& signs, const Assumptions& assumed, const Polynomial& p,
                      bool bernstein);

}  // namespace realcert::replay
