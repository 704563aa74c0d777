// Arb's balls and polynomials over them, as value types. For kernel/algebra only.
#pragma once

#include <optional>
#include <utility>

#include "kernel/algebra/numbers/flint.hpp"
#include "kernel/algebra/numbers/numbers.hpp"

namespace realcert {

/// The sign of every number in the ball, if they agree and are not zero.
inline std::optional<int> certain_sign(const arb_struct* ball) {
  if (arb_is_positive(ball) != 0) return 1;
  if (arb_is_negative(ball) != 0) return -1;
  return std::nullopt;
}

class Ball {
 public:
  Ball() { arb_init(raw()); }
  Ball(const Rational& value, long precision) : Ball() {
    arb_set_fmpq(raw(), value.raw(), precision);
  }
  Ball(const Rational& lower, const Rational& upper, long precision) : Ball(lower, precision) {
    arb_union(raw(), raw(), Ball(upper, precision).raw(), precision);
  }
  Ball(const Ball& other) : Ball() { arb_set(raw(), other.raw()); }
  Ball(Ball&& other) noexcept : Ball() { arb_swap(raw(), other.raw()); }
  Ball& operator=(Ball other) noexcept {
    arb_swap(raw(), other.raw());
    return *this;
  }
  ~Ball() { arb_clear(raw()); }

  std::optional<int> sign() const { return certain_sign(raw()); }
  bool is_finite() const { return arb_is_finite(raw()) != 0; }

  /// Dyadic bounds strictly outside a finite ball, by up to two units of 2^-places.
  std::pair<Rational, Rational> outer_bounds(long places) const {
    Ball scaled;
    Ball bound;
    Integer lower;
    Integer upper;
    arb_mul_2exp_si(scaled.raw(), raw(), places);
    const long precision = arb_bits(raw()) + 64;
    arb_get_lbound_arf(arb_midref(bound.raw()), scaled.raw(), precision);
    arf_get_fmpz(lower.raw(), arb_midref(bound.raw()), ARF_RND_CEIL);
    arb_get_ubound_arf(arb_midref(bound.raw()), scaled.raw(), precision);
    arf_get_fmpz(upper.raw(), arb_midref(bound.raw()), ARF_RND_FLOOR);
    const Rational unit = Rational::power_of_two(-places);
    return {(Rational(lower) - 1) * unit, (Rational(upper) + 1) * unit};
  }

  arb_struct* raw() { return &value_; }
  const arb_struct* raw() const { return &value_; }

 private:
  arb_struct value_{};
};

class BallPolynomial {
 public:
  BallPolynomial() { arb_poly_init(raw()); }
  BallPolynomial(const BallPolynomial& other) : BallPolynomial() {
    arb_poly_set(raw(), other.raw());
  }
  BallPolynomial(BallPolynomial&& other) noexcept : BallPolynomial() {
    arb_poly_swap(raw(), other.raw());
  }
  BallPolynomial& operator=(BallPolynomial other) noexcept {
    arb_poly_swap(raw(), other.raw());
    return *this;
  }
  ~BallPolynomial() { arb_poly_clear(raw()); }

  long length() const { return value_.length; }
  arb_struct* coefficient(long i) const { return value_.coeffs + i; }
  Ball operator()(const Ball& x, long precision) const {
    Ball result;
    arb_poly_evaluate(result.raw(), raw(), x.raw(), precision);
    return result;
  }

  arb_poly_struct* raw() { return &value_; }
  const arb_poly_struct* raw() const { return &value_; }

 private:
  arb_poly_struct value_{};
};

}  // namespace realcert
