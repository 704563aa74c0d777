#include <ostream>

#include "frontends/api/access.hpp"
#include "frontends/api/calls.hpp"
#include "frontends/text/infix_algebra.hpp"
#include "kernel/algebra/roots/closed_form.hpp"

namespace realcert::api {

struct detail::Value {
  std::shared_ptr<Owner> owner;
  Real real;
  std::optional<ClosedForm> known_form{};

  const ClosedForm& form() {
    owner->use([&] {
      if (!known_form) known_form = closed_form(real, owner->budget);
    });
    return known_form.value();
  }
  std::pair<Rational, Rational> enclosure(long precision) const {
    return owner->use([&] { return enclose(real, precision, owner->budget); });
  }
};

Number detail::make_number(const std::shared_ptr<Owner>& owner, const Real& value) {
  return Access::make<Number>(std::make_shared<Value>(Value{owner, value}));
}

Number detail::make_number(const ClosedForm& form) {
  const auto budget = std::make_shared<Budget>();
  return Access::make<Number>(std::make_shared<Value>(
      Value{std::make_shared<Owner>(budget, *budget), number_of(form, *budget), form}));
}

int Number::sign() const {
  detail::Owner& owner = *value_->owner;
  return owner.use([&] { return compare(value_->real, Rational(0), owner.budget); });
}

std::string Number::decimal(unsigned digits) const {
  if (digits == 0) throw Error("a decimal has at least one digit");
  detail::Owner& owner = *value_->owner;
  return owner.use([&] { return to_decimal(value_->real, digits, owner.budget); });
}

double Number::to_double() const {
  if (sign() == 0) return 0;
  for (long precision = 64;; precision *= 2) {
    const auto [lower, upper] = value_->enclosure(precision);
    if (upper - lower <= lower.abs() * Rational::power_of_two(-60)) return lower.to_double();
  }
}

bool Number::is_rational() const { return value_->form().is_rational(); }

std::vector<std::string> Number::minimal_polynomial() const {
  std::vector<std::string> coefficients;
  for (const Integer& c : value_->form().coefficients) coefficients.push_back(c.to_string());
  return coefficients;
}

std::size_t Number::root_index() const { return value_->form().index; }

std::string Number::to_string() const { return infix::print_exactly(value_->form(), "x"); }

Term Number::to_term() const {
  if (!is_rational()) throw Error(to_string() + " is not rational, and so is no term");
  return number(to_string());
}

// The symbols of two owners may clash, so the numbers meet only through rationals.
std::strong_ordering Number::operator<=>(const Number& other) const {
  for (long precision = 64;; precision *= 2) {
    const auto [lower, upper] = value_->enclosure(precision);
    const auto [other_lower, other_upper] = other.value_->enclosure(precision);
    if (upper < other_lower) return std::strong_ordering::less;
    if (other_upper < lower) return std::strong_ordering::greater;
    if (precision > 64 && value_->form().coefficients == other.value_->form().coefficients)
      return root_index() <=> other.root_index();
  }
}

std::ostream& operator<<(std::ostream& out, const Number& number) {
  return out << number.to_string();
}

}  // namespace realcert::api
