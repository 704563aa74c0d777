// Intervals with open, closed and infinite ends. Over `Rational` the operations give the exact set
// of results, as the checker's do. Over `double` they round freely, and serve only to guide.
#pragma once

#include <cmath>
#include <cstdint>
#include <initializer_list>

#include "kernel/algebra/numbers/numbers.hpp"
#include "kernel/algebra/numbers/sign_set.hpp"

namespace realcert {

inline int sign_of(double x) { return static_cast<int>(x > 0) - static_cast<int>(x < 0); }
inline int sign_of(const Integer& x) { return x.sign(); }
inline int sign_of(const Rational& x) { return x.sign(); }

inline Rational power_of(const Rational& x, std::uint32_t exponent) { return x.pow(exponent); }
inline double power_of(double x, std::uint32_t exponent) {
  double result = 1;
  for (; exponent > 0; exponent /= 2, x *= x) {
    if (exponent % 2 != 0) result *= x;
  }
  return result;
}

template <class T>
struct End {
  /// -1 or 1 for an infinite end, which is open and has the value 0.
  int infinite = 0;
  T value{};
  bool closed = false;

  int sign() const { return infinite != 0 ? infinite : sign_of(value); }
  /// Whether this lets in more than the other, as a lower end (`side` -1) or an upper end (1).
  bool wider(const End& other, int side) const {
    if (infinite != other.infinite) return (infinite - other.infinite) * side > 0;
    if (value == other.value) return closed && !other.closed;
    return (value < other.value) == (side < 0);
  }

  End operator-() const { return {-infinite, -value, closed}; }
  friend End operator+(const End& a, const End& b) {
    if (a.infinite != 0 || b.infinite != 0) return a.infinite != 0 ? a : b;
    return {0, a.value + b.value, a.closed && b.closed};
  }
  friend End operator*(const End& a, const End& b) {
    const int s = a.sign();
    const int t = b.sign();
    if (s * t == 0) return {0, T{}, (s == 0 && a.closed) || (t == 0 && b.closed)};
    if (a.infinite != 0 || b.infinite != 0) return {s * t, T{}, false};
    return {0, a.value * b.value, a.closed && b.closed};
  }
};

template <class T>
struct Interval {
  End<T> lower{-1, T{}, false};
  End<T> upper{1, T{}, false};

  static Interval point(const T& value) { return {{0, value, true}, {0, value, true}}; }
  /// The least interval that holds every number with one of the signs.
  static Interval with_signs(SignSet signs) {
    Interval result;
    if (!contains(signs, -1)) result.lower = {0, T{}, contains(signs, 0)};
    if (!contains(signs, 1)) result.upper = {0, T{}, contains(signs, 0)};
    return result;
  }
  static Interval hull(std::initializer_list<End<T>> ends) {
    const End<T>* least = ends.begin();
    const End<T>* greatest = ends.begin();
    for (const End<T>& end : ends) {
      if (end.wider(*least, -1)) least = &end;
      if (end.wider(*greatest, 1)) greatest = &end;
    }
    return {*least, *greatest};
  }

  End<T>& end(int side) { return side < 0 ? lower : upper; }
  const End<T>& end(int side) const { return side < 0 ? lower : upper; }
  bool bounded() const { return lower.infinite == 0 && upper.infinite == 0; }
  bool empty() const {
    return bounded() &&
           (lower.closed && upper.closed ? upper.value < lower.value : upper.value <= lower.value);
  }
  SignSet signs() const {
    const int low = lower.sign();
    const int high = upper.sign();
    const bool zero =
        (low < 0 || (low == 0 && lower.closed)) && (high > 0 || (high == 0 && upper.closed));
    return (low < 0 ? SignSet::kNegative : SignSet::kEmpty) |
           (zero ? SignSet::kZero : SignSet::kEmpty) |
           (high > 0 ? SignSet::kPositive : SignSet::kEmpty);
  }

  Interval pow(std::uint32_t exponent) const {
    if (exponent == 1) return *this;
    const auto raise = [exponent](const End<T>& end) {
      return End<T>{exponent % 2 == 0 ? std::abs(end.infinite) : end.infinite,
                    power_of(end.value, exponent), end.closed};
    };
    if (lower.sign() < 0 && upper.sign() > 0)
      return hull({raise(lower), raise(upper), {0, T{}, true}});
    return hull({raise(lower), raise(upper)});
  }
  Interval operator-() const { return {-upper, -lower}; }
  friend Interval operator+(const Interval& a, const Interval& b) {
    return {a.lower + b.lower, a.upper + b.upper};
  }
  friend Interval operator*(const Interval& a, const Interval& b) {
    if (a.lower.sign() > 0 && b.lower.sign() > 0) return {a.lower * b.lower, a.upper * b.upper};
    return hull({a.lower * b.lower, a.lower * b.upper, a.upper * b.lower, a.upper * b.upper});
  }
};

}  // namespace realcert
