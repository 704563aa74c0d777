// Real terms and formulas, built with C++ operators or read from infix text.
#pragma once

#include <concepts>
#include <iosfwd>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#define REALCERT_API __attribute__((visibility("default")))

namespace realcert::api {

/// A call that cannot be carried out, such as a sum of two formulas. It changes nothing.
class REALCERT_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

namespace detail {
struct Node;
struct Access;
}  // namespace detail

/// Immutable, cheap to copy, and tied to no solver or thread.
class REALCERT_API Term {
 public:
  template <std::integral Whole>
  Term(Whole value) : Term(whole(std::to_string(value))) {}  // NOLINT(google-explicit-constructor)
  /// 0.1 is not a tenth: write `number("0.1")`.
  template <std::floating_point Inexact>
  Term(Inexact value) = delete;
  /// Write `truth(value)`.
  Term(bool value) = delete;
  // There is no move, so that no term is ever empty.
  Term(const Term&) = default;
  Term& operator=(const Term&) = default;

  bool is_formula() const;
  /// In the infix language, which `parse` reads. That has no conditional, which prints as `ite(…)`.
  std::string to_string() const;

 private:
  friend struct detail::Access;
  explicit Term(std::shared_ptr<const detail::Node> node) : node_(std::move(node)) {}
  static Term whole(const std::string& digits);

  std::shared_ptr<const detail::Node> node_;
};

/// Variables of one name and sort are the same. A name is not empty, and has no `|`.
REALCERT_API Term real(const std::string& name);
/// A real term that takes integer values only.
REALCERT_API Term integer(const std::string& name);
REALCERT_API Term boolean(const std::string& name);
/// As "-12", "0.1" or "22/7", of any length.
REALCERT_API Term number(const std::string& text);
REALCERT_API Term truth(bool value);
/// A formula such as "forall x. x^2 + b*x + c > 0". Its free variables are `real(name)`.
REALCERT_API Term parse(const std::string& formula);
/// The same for a real term, such as "x^2 - 2*x".
REALCERT_API Term parse_term(const std::string& term);

REALCERT_API Term operator-(const Term& a);
REALCERT_API Term operator+(const Term& a, const Term& b);
REALCERT_API Term operator-(const Term& a, const Term& b);
REALCERT_API Term operator*(const Term& a, const Term& b);
/// a / 0 is 0.
REALCERT_API Term operator/(const Term& a, const Term& b);
REALCERT_API Term pow(const Term& base, int exponent);
REALCERT_API Term abs(const Term& a);
/// 0 below zero.
REALCERT_API Term sqrt(const Term& a);
REALCERT_API Term min(const Term& a, const Term& b);
REALCERT_API Term max(const Term& a, const Term& b);
REALCERT_API Term ite(const Term& condition, const Term& then, const Term& otherwise);

/// The greatest integer that is at most a.
REALCERT_API Term to_int(const Term& a);
REALCERT_API Term is_int(const Term& a);
/// These two take integers. The remainder lies from 0 to below |b|. By 0 they give 0 and a.
REALCERT_API Term div(const Term& a, const Term& b);
REALCERT_API Term mod(const Term& a, const Term& b);

/// The value of an uninterpreted function, which is known by its name, its kind and the number of
/// its arguments. A formula among those counts as 1 or 0. A predicate p holds where the real
/// function `p?` is positive.
REALCERT_API Term real_function(const std::string& name, const std::vector<Term>& arguments);
REALCERT_API Term integer_function(const std::string& name, const std::vector<Term>& arguments);
REALCERT_API Term predicate(const std::string& name, const std::vector<Term>& arguments);

REALCERT_API Term operator<(const Term& a, const Term& b);
REALCERT_API Term operator<=(const Term& a, const Term& b);
REALCERT_API Term operator>(const Term& a, const Term& b);
REALCERT_API Term operator>=(const Term& a, const Term& b);
/// These two take two real terms, or two formulas.
REALCERT_API Term operator==(const Term& a, const Term& b);
REALCERT_API Term operator!=(const Term& a, const Term& b);

REALCERT_API Term operator!(const Term& a);
REALCERT_API Term operator&&(const Term& a, const Term& b);
REALCERT_API Term operator||(const Term& a, const Term& b);
REALCERT_API Term implies(const Term& a, const Term& b);
REALCERT_API Term exists(const std::vector<Term>& variables, const Term& body);
REALCERT_API Term forall(const std::vector<Term>& variables, const Term& body);

REALCERT_API std::ostream& operator<<(std::ostream& out, const Term& term);

}  // namespace realcert::api
