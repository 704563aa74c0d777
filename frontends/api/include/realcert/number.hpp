// Exact real algebraic numbers.
#pragma once

#include <compare>

#include "realcert/term.hpp"

namespace realcert::api {

namespace detail {
struct Value;
}  // namespace detail

/// It keeps what it came from alive, and may be used from any thread.
class REALCERT_API Number {
 public:
  Number(const Number&) = default;
  Number& operator=(const Number&) = default;

  int sign() const;
  /// Rounded to so many significant digits, or to a whole number if that keeps more.
  std::string decimal(unsigned digits) const;
  double to_double() const;

  /// The rest may cost far more than those, since it takes the minimal polynomial.
  bool is_rational() const;
  /// The integer coefficients of 1, x, x^2 and so on.
  std::vector<std::string> minimal_polynomial() const;
  /// The number's place among the real roots of that, from 1 for the least.
  std::size_t root_index() const;
  /// "-22/7", or "root 2 of x^2 - 2".
  std::string to_string() const;
  /// Throws `Error` unless the number is rational.
  Term to_term() const;

  std::strong_ordering operator<=>(const Number& other) const;
  bool operator==(const Number& other) const { return std::is_eq(*this <=> other); }

 private:
  friend struct detail::Access;
  explicit Number(std::shared_ptr<detail::Value> value) : value_(std::move(value)) {}

  std::shared_ptr<detail::Value> value_;
};

REALCERT_API std::ostream& operator<<(std::ostream& out, const Number& number);

}  // namespace realcert::api
