// Integers and rationals as value types, over FLINT's fmpz and fmpq.
#pragma once

#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include <compare>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace realcert {

class Integer {
 public:
  Integer() = default;
  Integer(long value) { fmpz_set_si(&value_, value); }  // NOLINT(google-explicit-constructor)
  explicit Integer(const fmpz* value) { fmpz_init_set(&value_, value); }
  Integer(const Integer& other) { fmpz_init_set(&value_, other.raw()); }
  Integer(Integer&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
  Integer& operator=(Integer other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Integer() { fmpz_clear(&value_); }

  int sign() const { return fmpz_sgn(raw()); }
  bool is_zero() const { return value_ == 0; }
  bool is_one() const { return value_ == 1; }
  std::size_t bits() const { return fmpz_bits(raw()); }
  std::optional<long> to_long() const;
  double to_double() const { return fmpz_get_d(raw()); }
  std::size_t hash() const;
  std::string to_string() const;
  Integer pow(unsigned long exponent) const;

  Integer& operator+=(const Integer& other) {
    fmpz_add(raw(), raw(), other.raw());
    return *this;
  }
  void add_product(const Integer& a, const Integer& b) { fmpz_addmul(raw(), a.raw(), b.raw()); }
  Integer& operator*=(const Integer& other) {
    fmpz_mul(raw(), raw(), other.raw());
    return *this;
  }
  /// Exact division.
  Integer& operator/=(const Integer& other) {
    fmpz_divexact(raw(), raw(), other.raw());
    return *this;
  }
  friend Integer operator-(Integer a) {
    fmpz_neg(a.raw(), a.raw());
    return a;
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    Integer product;
    fmpz_mul(product.raw(), a.raw(), b.raw());
    return product;
  }
  friend Integer operator/(Integer a, const Integer& b) {
    a /= b;
    return a;
  }
  friend bool operator==(const Integer& a, const Integer& b) {
    return fmpz_equal(a.raw(), b.raw()) != 0;
  }

  /// For kernel/algebra only.
  fmpz* raw() { return &value_; }
  const fmpz* raw() const { return &value_; }

 private:
  fmpz value_ = 0;
};

Integer gcd(const Integer& a, const Integer& b);
Integer lcm(const Integer& a, const Integer& b);

class Rational {
 public:
  Rational() = default;
  Rational(long value) { fmpz_set_si(&value_.num, value); }  // NOLINT(google-explicit-constructor)
  explicit Rational(const Integer& numerator, const Integer& denominator = 1) {
    fmpq_set_fmpz_frac(raw(), numerator.raw(), denominator.raw());
  }
  Rational(const Rational& other) { fmpq_set(raw(), other.raw()); }
  Rational(Rational&& other) noexcept : value_(std::exchange(other.value_, {0, 1})) {}
  Rational& operator=(Rational other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Rational() { fmpq_clear(raw()); }

  /// Reads digits with at most one decimal point.
  static Rational from_decimal(std::string_view text);
  static Rational power_of_two(long exponent);
  /// Exactly the value of a finite double.
  static Rational from_double(double value);

  int sign() const { return fmpz_sgn(&value_.num); }
  bool is_integer() const { return value_.den == 1; }
  Integer numerator() const { return Integer(&value_.num); }
  Integer denominator() const { return Integer(&value_.den); }
  /// The size of the numerator and the denominator together.
  std::size_t bits() const { return fmpz_bits(&value_.num) + fmpz_bits(&value_.den); }
  double to_double() const;
  Rational floor() const;
  Rational pow(long exponent) const;
  /// The root of a number that is not negative, if it is rational.
  std::optional<Rational> exact_root(long degree) const;
  Rational abs() const { return sign() < 0 ? -*this : *this; }
  /// As "-3" or "22/7".
  std::string to_string() const;

  friend Rational operator-(Rational a) {
    fmpq_neg(a.raw(), a.raw());
    return a;
  }
  friend Rational operator+(const Rational& a, const Rational& b) { return apply(fmpq_add, a, b); }
  friend Rational operator-(const Rational& a, const Rational& b) { return apply(fmpq_sub, a, b); }
  friend Rational operator*(const Rational& a, const Rational& b) { return apply(fmpq_mul, a, b); }
  friend Rational operator/(const Rational& a, const Rational& b) { return apply(fmpq_div, a, b); }
  friend bool operator==(const Rational& a, const Rational& b) {
    return fmpq_equal(a.raw(), b.raw()) != 0;
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return fmpq_cmp(a.raw(), b.raw()) <=> 0;
  }

  /// For kernel/algebra only.
  fmpq* raw() { return &value_; }
  const fmpq* raw() const { return &value_; }

 private:
  template <class Operation>
  static Rational apply(Operation operation, const Rational& a, const Rational& b) {
    Rational result;
    operation(result.raw(), a.raw(), b.raw());
    return result;
  }

  fmpq value_ = {0, 1};
};

/// One end of an interval of rationals. Without a value it is infinite.
struct RationalBound {
  std::optional<Rational> value;
  bool closed = false;
};

/// The rational of least denominator, and then of least size, in a non-empty interval.
Rational simplest_rational(RationalBound lower, RationalBound upper);

/// Frees the caches that FLINT keeps for the calling thread.
void release_thread_caches();

}  // namespace realcert
