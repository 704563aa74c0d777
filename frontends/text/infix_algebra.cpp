#include "frontends/text/infix_algebra.hpp"

#include <fmt/core.h>

namespace realcert::infix {

constexpr unsigned kDigits = 12;

std::string print_polynomial(const Polynomial& p,
                             const std::function<std::string(Variable)>& name) {
  std::string text;
  for (std::size_t i = 0; i < p.size(); ++i) {
    const int sign = p.coefficient(i).sign();
    if (i > 0) text += sign < 0 ? " - " : " + ";
    if (i == 0 && sign < 0) text += "-";
    const Integer size = p.coefficient(i) * sign;
    const Monomial monomial = p.monomial(i);
    std::string term = monomial.empty() || !size.is_one() ? size.to_string() : "";
    for (auto it = monomial.rbegin(); it != monomial.rend(); ++it) {
      term.append(term.empty() ? "" : "*").append(name(it->variable));
      if (it->exponent > 1) term += "^" + std::to_string(it->exponent);
    }
    text += term;
  }
  return text.empty() ? "0" : text;
}

std::string print_decimal(const Real& value, Budget& budget) {
  return to_decimal(value, kDigits, budget);
}

std::string print_minimal(const ClosedForm& form, const std::string& name) {
  Polynomial minimal;
  for (std::uint32_t i = 0; i < form.coefficients.size(); ++i)
    minimal = minimal + Polynomial(Variable(0), i) * form.coefficients[i];
  return print_polynomial(minimal, [&](Variable) { return name; });
}

std::string print_exactly(const ClosedForm& form, const std::string& name) {
  if (form.is_rational()) return form.rational().to_string();
  return fmt::format("root {} of {}", form.index, print_minimal(form, name));
}

std::string print_value(const Real& value, const std::string& name, Budget& budget) {
  const ClosedForm form = closed_form(value, budget);
  const std::string decimal = print_decimal(value, budget);
  if (!form.is_rational()) return print_exactly(form, name) + " ~ " + decimal;
  const Rational exact = form.rational();
  if (exact.is_integer()) return exact.to_string();
  const bool same = Rational::from_decimal(decimal.substr(exact.sign() < 0 ? 1 : 0)) == exact.abs();
  return fmt::format("{} {} {}", exact.to_string(), same ? "=" : "~", decimal);
}

}  // namespace realcert::infix
