#include "frontends/smtlib/values.hpp"

#include <fmt/core.h>

#include <set>

#include "kernel/algebra/closed_form.hpp"

namespace realcert::smtlib {
namespace {

constexpr unsigned kRoundedDigits = 30;

std::string with_sign(int sign, const std::string& magnitude) {
  return sign < 0 ? "(- " + magnitude + ")" : magnitude;
}

std::string print_rational(const Rational& value) {
  const std::string numerator = value.abs().numerator().to_string() + ".0";
  if (value.is_integer()) return with_sign(value.sign(), numerator);
  return with_sign(value.sign(),
                   fmt::format("(/ {} {}.0)", numerator, value.denominator().to_string()));
}

std::string print_division_by_zero(Attempt& attempt) {
  Model& model = attempt.model();
  std::set<std::string> numerators;
  std::string cases;
  for (const TermId quotient : model.quotients_by_zero()) {
    const std::string numerator =
        print_real(model.value(attempt.terms()[quotient].arguments[0]), attempt.budget());
    if (!numerators.insert(numerator).second) continue;
    cases += fmt::format("(ite (= x!0 {}) {} ", numerator,
                         print_real(model.value(quotient), attempt.budget()));
  }
  if (cases.empty()) return "";
  return fmt::format("  (define-fun /0 ((x!0 Real) (x!1 Real)) Real {}0.0{})\n", cases,
                     std::string(numerators.size(), ')'));
}

}  // namespace

std::string print_real(const Real& value, Budget& budget) {
  const ClosedForm form = closed_form(value, budget);
  if (form.is_rational()) return print_rational(form.rational());
  std::string sum;
  for (std::size_t i = form.coefficients.size(); i-- > 0;) {
    const Integer& c = form.coefficients[i];
    if (c.is_zero()) continue;
    const std::string number = with_sign(c.sign(), (c * c.sign()).to_string());
    const std::string power = i == 1 ? "x" : fmt::format("(^ x {})", i);
    if (i == 0) {
      sum += " " + number;
    } else {
      sum += c.is_one() ? " " + power : fmt::format(" (* {} {})", number, power);
    }
  }
  return fmt::format("(root-obj (+{}) {})", sum, form.index);
}

std::string print_value(Attempt& attempt, const TermTable& terms, TermId term, bool rounded) {
  const TermId own = attempt.import(terms, term);
  if (terms[term].sort == Sort::kBool) return attempt.model().truth(own) ? "true" : "false";
  const Real value = attempt.model().value(own);
  if (!rounded || closed_form(value, attempt.budget()).is_rational())
    return print_real(value, attempt.budget());
  std::string digits = to_decimal(value, kRoundedDigits, attempt.budget());
  if (digits.find('.') == std::string::npos) digits += ".0";
  return digits.starts_with('-') ? with_sign(-1, digits.substr(1)) : digits;
}

std::string print_model(Attempt& attempt, Context& context) {
  const TermTable& terms = context.terms();
  std::string text = "(\n";
  for (const auto& [name, term] : context.symbols(Symbol::Kind::kConstant)) {
    text += fmt::format("  (define-fun {} () {} {})\n", quote_symbol(name),
                        terms[term].sort == Sort::kReal ? "Real" : "Bool",
                        print_value(attempt, terms, term));
  }
  return text + print_division_by_zero(attempt) + ")";
}

}  // namespace realcert::smtlib
