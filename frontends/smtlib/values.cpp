#include "frontends/smtlib/values.hpp"

#include <fmt/core.h>

#include <set>

#include "frontends/text/smtlib_symbols.hpp"
#include "kernel/algebra/roots/closed_form.hpp"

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

std::string print_exactly(const ClosedForm& form) {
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

std::string print_rounded(const Real& value, Budget& budget) {
  std::string digits = to_decimal(value, kRoundedDigits, budget);
  if (digits.find('.') == std::string::npos) digits += ".0";
  return digits.starts_with('-') ? with_sign(-1, digits.substr(1)) : digits;
}

std::string print_cut_off(const Real& value, std::size_t places, Budget& budget) {
  const int sign = compare(value, Rational(0), budget);
  const Rational scale(Integer(10).pow(places) * Integer(sign < 0 ? -1 : 1));
  // The whole part of the scaled value is one of two neighbours, and a comparison tells which.
  Rational whole;
  for (long precision = 64;; precision *= 2) {
    const auto [lower, upper] = enclose(value, precision, budget);
    whole = std::max(lower * scale, upper * scale).floor();
    if ((upper - lower) * scale.abs() < 1) break;
  }
  if (compare(value, whole / scale, budget) * sign < 0) whole = whole - 1;
  std::string digits = whole.to_string();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, ".");
  if (compare(value, whole / scale, budget) != 0) return with_sign(sign, digits + "?");
  digits.erase(digits.find_last_not_of('0') + 1);
  return with_sign(sign, digits.ends_with('.') ? digits + "0" : digits);
}

/// The unknown function of the quotients, or that of the powers, as far as the model fixes it.
std::string print_unknown_function(Attempt& attempt, Operator op, Notation notation) {
  Model& model = attempt.model();
  const auto text = [&](TermId term) {
    return print_real(model.value(term), attempt.budget(), notation);
  };
  std::set<std::string> conditions;
  std::string cases;
  for (const TermId term : model.unspecified_terms()) {
    if (attempt.terms()[term].op != op) continue;
    const std::vector<TermId> arguments = attempt.terms()[term].arguments;
    std::string condition = fmt::format("(= x!0 {})", text(arguments[0]));
    if (op == Operator::kPower)
      condition = fmt::format("(and {} (= x!1 {}))", condition, text(arguments[1]));
    if (conditions.insert(condition).second)
      cases += fmt::format("(ite {} {} ", condition, text(term));
  }
  if (cases.empty()) return "";
  return fmt::format("  (define-fun {}0 ((x!0 Real) (x!1 Real)) Real {}0.0{})\n",
                     realcert::name_of(op), cases, std::string(conditions.size(), ')'));
}

}  // namespace

std::string print_real(const Real& value, Budget& budget, Notation notation) {
  if (notation.kind == Notation::Kind::kDecimal)
    return print_cut_off(value, notation.places, budget);
  const ClosedForm form = closed_form(value, budget);
  const bool rounded = notation.kind == Notation::Kind::kRounded && !form.is_rational();
  return rounded ? print_rounded(value, budget) : print_exactly(form);
}

std::string print_value(Attempt& attempt, const TermTable& terms, TermId term, Notation notation) {
  const TermId own = attempt.import(terms, term);
  if (terms[term].sort == Sort::kBool) return attempt.model().truth(own) ? "true" : "false";
  return print_real(attempt.model().value(own), attempt.budget(), notation);
}

std::string print_model(Attempt& attempt, AssertionStack& stack, Notation notation) {
  const TermTable& terms = stack.terms();
  std::string text = "(\n";
  for (const auto& [name, term] : stack.symbols(Symbol::Kind::kConstant)) {
    text += fmt::format("  (define-fun {} () {} {})\n", quote_symbol(name),
                        terms[term].sort == Sort::kReal ? "Real" : "Bool",
                        print_value(attempt, terms, term, notation));
  }
  for (const Operator op : {Operator::kDivide, Operator::kPower})
    text += print_unknown_function(attempt, op, notation);
  return text + ")";
}

}  // namespace realcert::smtlib
