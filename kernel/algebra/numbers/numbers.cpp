#include "kernel/algebra/numbers/numbers.hpp"

#include <cmath>
#include <cstring>
#include <numeric>
#include <vector>

namespace realcert {

std::optional<long> Integer::to_long() const {
  if (fmpz_fits_si(raw()) == 0) return std::nullopt;
  return fmpz_get_si(raw());
}

std::size_t Integer::hash() const {
  if (!COEFF_IS_MPZ(value_)) return static_cast<std::size_t>(value_);
  return fmpz_fdiv_ui(raw(), 4294967291UL);
}

std::string Integer::to_string() const {
  if (!COEFF_IS_MPZ(value_)) return std::to_string(value_);
  std::string text(fmpz_sizeinbase(raw(), 10) + 2, '\0');
  fmpz_get_str(text.data(), 10, raw());
  text.resize(std::strlen(text.c_str()));
  return text;
}

Integer Integer::pow(unsigned long exponent) const {
  Integer result;
  fmpz_pow_ui(result.raw(), raw(), exponent);
  return result;
}

Integer gcd(const Integer& a, const Integer& b) {
  if (word::is_small(*a.raw()) && word::is_small(*b.raw())) return std::gcd(*a.raw(), *b.raw());
  Integer result;
  fmpz_gcd(result.raw(), a.raw(), b.raw());
  return result;
}

Integer lcm(const Integer& a, const Integer& b) {
  Integer result;
  fmpz_lcm(result.raw(), a.raw(), b.raw());
  return result;
}

Rational Rational::from_decimal(std::string_view text) {
  std::string digits(text);
  std::size_t places = 0;
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    places = digits.size() - point;
  }
  Integer numerator;
  fmpz_set_str(numerator.raw(), digits.c_str(), 10);
  return Rational(numerator, Integer(10).pow(places));
}

Rational Rational::power_of_two(long exponent) {
  Rational result = 1;
  fmpz* part = exponent >= 0 ? &result.value_.num : &result.value_.den;
  fmpz_mul_2exp(part, part, static_cast<unsigned long>(std::labs(exponent)));
  return result;
}

Rational Rational::from_double(double value) {
  constexpr int kDigits = 53;
  int exponent = 0;
  const double mantissa = std::frexp(value, &exponent);
  return std::lround(std::ldexp(mantissa, kDigits)) * power_of_two(exponent - kDigits);
}

double Rational::to_double() const {
  if (word::is_small(value_.num) && word::is_small(value_.den))
    return static_cast<double>(value_.num) / static_cast<double>(value_.den);
  slong above = 0;
  slong below = 0;
  const double ratio = fmpz_get_d_2exp(&above, &value_.num) / fmpz_get_d_2exp(&below, &value_.den);
  return std::scalbln(ratio, above - below);
}

Rational Rational::pow(long exponent) const {
  Rational result;
  fmpq_pow_si(result.raw(), raw(), exponent);
  return result;
}

std::optional<Rational> Rational::exact_root(long degree) const {
  Integer above;
  Integer below;
  fmpz_root(above.raw(), &value_.num, degree);
  fmpz_root(below.raw(), &value_.den, degree);
  Rational root(above, below);
  return root.pow(degree) == *this ? std::optional(std::move(root)) : std::nullopt;
}

Rational Rational::floor() const {
  Rational result;
  fmpz_fdiv_q(&result.value_.num, &value_.num, &value_.den);
  return result;
}

std::string Rational::to_string() const {
  if (is_integer()) return numerator().to_string();
  return numerator().to_string() + "/" + denominator().to_string();
}

namespace {

bool admits_from_above(const RationalBound& upper, const Rational& x) {
  return !upper.value || x < *upper.value || (upper.closed && x == *upper.value);
}

RationalBound negated(RationalBound bound) {
  if (bound.value) bound.value = -*bound.value;
  return bound;
}

// Follows the continued fractions of both ends until an integer fits between them.
Rational simplest_positive(RationalBound lower, RationalBound upper) {
  std::vector<Rational> quotients;
  Rational result;
  while (true) {
    const Rational whole = lower.value.value().floor();
    const bool on_integer = lower.value.value().is_integer();
    result = on_integer && lower.closed ? whole : whole + 1;
    if (admits_from_above(upper, result)) break;
    quotients.push_back(whole);
    RationalBound next_upper{std::nullopt, lower.closed};
    if (!on_integer) next_upper.value = 1 / (lower.value.value() - whole);
    lower = {1 / (upper.value.value() - whole), upper.closed};
    upper = std::move(next_upper);
  }
  for (auto it = quotients.rbegin(); it != quotients.rend(); ++it) result = *it + 1 / result;
  return result;
}

}  // namespace

Rational simplest_rational(RationalBound lower, RationalBound upper) {
  if (!admits_from_above(upper, 0)) {
    return -simplest_positive(negated(std::move(upper)), negated(std::move(lower)));
  }
  if (admits_from_above(negated(lower), 0)) return 0;
  return simplest_positive(std::move(lower), std::move(upper));
}

void on_exhausted_memory(void (*fatal)()) {
  static void (*const kFatal)() = fatal;
  static constexpr auto kChecked = [](void* block) {
    if (block == nullptr) kFatal();
    return block;
  };
  static constexpr auto kAllocate = [](std::size_t size) { return kChecked(std::malloc(size)); };
  mp_set_memory_functions(
      kAllocate,
      [](void* old, std::size_t, std::size_t size) { return kChecked(std::realloc(old, size)); },
      nullptr);
  __flint_set_memory_functions(
      kAllocate,
      [](std::size_t count, std::size_t size) { return kChecked(std::calloc(count, size)); },
      [](void* old, std::size_t size) { return kChecked(std::realloc(old, size)); }, std::free);
}

ThreadCaches::~ThreadCaches() { flint_cleanup(); }

}  // namespace realcert
