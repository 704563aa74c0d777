// Integers and rationals as value types, over FLINT's fmpz and fmpq.
//
// Most numbers fit in a word, where a call into the shared library costs more than the operation.
// So that case is handled inline.
#pragma once

#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include <bit>
#include <compare>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace realcert {

namespace word {

/// Whether an fmpz holds its value, and does not point to it.
inline bool is_small(fmpz x) { return !COEFF_IS_MPZ(x); }
inline bool fits(long x) { return x >= COEFF_MIN && x <= COEFF_MAX; }
inline int sign(const fmpz& x) {
  return is_small(x) ? static_cast<int>(x > 0) - static_cast<int>(x < 0) : fmpz_sgn(&x);
}
inline std::size_t bits(const fmpz& x) {
  return is_small(x) ? std::bit_width(static_cast<unsigned long>(x < 0 ? -x : x)) : fmpz_bits(&x);
}
inline bool equal(const fmpz& a, const fmpz& b) {
  return is_small(a) || is_small(b) ? a == b : fmpz_equal(&a, &b) != 0;
}
/// Whether both are small, and so is their product.
inline bool multiply(fmpz a, fmpz b, long& product) {
  return is_small(a) && is_small(b) && !__builtin_mul_overflow(a, b, &product) && fits(product);
}

}  // namespace word

class Integer {
 public:
  Integer() = default;
  Integer(long value) { fmpz_init_set_si(&value_, value); }  // NOLINT(google-explicit-constructor)
  explicit Integer(const fmpz* value) { fmpz_init_set(&value_, value); }
  Integer(const Integer& other) { fmpz_init_set(&value_, other.raw()); }
  Integer(Integer&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
  Integer& operator=(Integer other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Integer() { fmpz_clear(&value_); }

  int sign() const { return word::sign(value_); }
  bool is_zero() const { return value_ == 0; }
  bool is_one() const { return value_ == 1; }
  std::size_t bits() const { return word::bits(value_); }
  std::optional<long> to_long() const;
  double to_double() const {
    return word::is_small(value_) ? static_cast<double>(value_) : fmpz_get_d(raw());
  }
  std::size_t hash() const;
  std::string to_string() const;
  Integer pow(unsigned long exponent) const;

  Integer& operator+=(const Integer& other) {
    if (!word::is_small(other.value_) || !add_small(other.value_))
      fmpz_add(raw(), raw(), other.raw());
    return *this;
  }
  void add_product(const Integer& a, const Integer& b) {
    if (long product = 0; !word::multiply(a.value_, b.value_, product) || !add_small(product))
      fmpz_addmul(raw(), a.raw(), b.raw());
  }
  Integer& operator*=(const Integer& other) { return multiply_by(other.value_); }
  /// Exact division.
  Integer& operator/=(const Integer& other) {
    if (word::is_small(value_) && word::is_small(other.value_)) {
      value_ /= other.value_;
    } else {
      fmpz_divexact(raw(), raw(), other.raw());
    }
    return *this;
  }
  friend Integer operator-(Integer a) {
    fmpz_neg(a.raw(), a.raw());
    return a;
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    Integer product;
    if (long small = 0; word::multiply(a.value_, b.value_, small)) {
      product.value_ = small;
    } else {
      fmpz_mul(product.raw(), a.raw(), b.raw());
    }
    return product;
  }
  friend Integer operator/(Integer a, const Integer& b) {
    a /= b;
    return a;
  }
  friend bool operator==(const Integer& a, const Integer& b) {
    return word::equal(a.value_, b.value_);
  }

  /// For kernel/algebra only.
  fmpz* raw() { return &value_; }
  const fmpz* raw() const { return &value_; }
  Integer& multiply_by(const fmpz& factor) {
    if (long product = 0; word::multiply(value_, factor, product)) {
      value_ = product;
    } else {
      fmpz_mul(raw(), raw(), &factor);
    }
    return *this;
  }

 private:
  bool add_small(long other) {
    if (!word::is_small(value_) || !word::fits(value_ + other)) return false;
    value_ += other;
    return true;
  }

  fmpz value_ = 0;
};

Integer gcd(const Integer& a, const Integer& b);
Integer lcm(const Integer& a, const Integer& b);

class Rational {
 public:
  Rational() = default;
  // NOLINTNEXTLINE(google-explicit-constructor)
  Rational(long value) { fmpz_init_set_si(&value_.num, value); }
  explicit Rational(const Integer& numerator, const Integer& denominator = 1) {
    if (denominator.is_one()) {
      fmpz_init_set(&value_.num, numerator.raw());
    } else {
      fmpq_set_fmpz_frac(raw(), numerator.raw(), denominator.raw());
    }
  }
  Rational(const Rational& other) {
    fmpz_init_set(&value_.num, &other.value_.num);
    fmpz_init_set(&value_.den, &other.value_.den);
  }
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

  int sign() const { return word::sign(value_.num); }
  bool is_integer() const { return value_.den == 1; }
  Integer numerator() const { return Integer(&value_.num); }
  Integer denominator() const { return Integer(&value_.den); }
  /// The size of the numerator and the denominator together.
  std::size_t bits() const { return word::bits(value_.num) + word::bits(value_.den); }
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
  friend Rational operator+(const Rational& a, const Rational& b) {
    return a.is_word() && b.is_word() ? Rational(a.value_.num + b.value_.num)
                                      : apply(fmpq_add, a, b);
  }
  friend Rational operator-(const Rational& a, const Rational& b) {
    return a.is_word() && b.is_word() ? Rational(a.value_.num - b.value_.num)
                                      : apply(fmpq_sub, a, b);
  }
  friend Rational operator*(const Rational& a, const Rational& b) {
    long product = 0;
    const bool small =
        a.is_integer() && b.is_integer() && word::multiply(a.value_.num, b.value_.num, product);
    return small ? Rational(product) : apply(fmpq_mul, a, b);
  }
  friend Rational operator/(const Rational& a, const Rational& b) { return apply(fmpq_div, a, b); }
  friend bool operator==(const Rational& a, const Rational& b) {
    return word::equal(a.value_.num, b.value_.num) && word::equal(a.value_.den, b.value_.den);
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    long left = 0;
    long right = 0;
    if (word::multiply(a.value_.num, b.value_.den, left) &&
        word::multiply(b.value_.num, a.value_.den, right))
      return left <=> right;
    return fmpq_cmp(a.raw(), b.raw()) <=> 0;
  }

  /// For kernel/algebra only.
  fmpq* raw() { return &value_; }
  const fmpq* raw() const { return &value_; }

 private:
  bool is_word() const { return is_integer() && word::is_small(value_.num); }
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

/// For a program, never the library, and before it uses any number. Where FLINT or GMP would abort
/// for lack of memory, they call `fatal`, which must exit.
void on_exhausted_memory(void (*fatal)());

/// FLINT keeps caches for each thread, which must be freed before it ends. This frees them.
struct ThreadCaches {
  ~ThreadCaches();
};

}  // namespace realcert
