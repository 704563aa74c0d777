#include "frontends/infix/prove.hpp"

#include <fmt/core.h>

#include <ostream>

#include "frontends/infix/parser.hpp"
#include "kernel/algebra/closed_form.hpp"

namespace realcert::infix {
namespace {

constexpr unsigned kDigits = 12;

std::string print_polynomial(const std::vector<Integer>& coefficients, const std::string& x) {
  std::string text;
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    const int sign = coefficients[i].sign();
    if (sign == 0) continue;
    if (!text.empty()) text += sign < 0 ? " - " : " + ";
    const Integer size = coefficients[i] * sign;
    if (i == 0 || !size.is_one()) text += size.to_string() + (i == 0 ? "" : "*");
    if (i > 0) text += i == 1 ? x : fmt::format("{}^{}", x, i);
  }
  return text;
}

/// "3", "1/2 = 0.5", "1/3 ~ 0.333333333333", or "root 2 of x^2 - 2 ~ 1.41421356237".
std::string print_value(const Real& value, const std::string& name, Budget& budget) {
  const ClosedForm form = closed_form(value, budget);
  const std::string decimal = to_decimal(value, kDigits, budget);
  if (!form.is_rational())
    return fmt::format("root {} of {} ~ {}", form.index, print_polynomial(form.coefficients, name),
                       decimal);
  const Rational exact = form.rational();
  if (exact.is_integer()) return exact.to_string();
  const bool same = Rational::from_decimal(decimal.substr(exact.sign() < 0 ? 1 : 0)) == exact.abs();
  return fmt::format("{} {} {}", exact.to_string(), same ? "=" : "~", decimal);
}

}  // namespace

void prove(const std::string& text, Driver& driver, std::ostream& out) {
  TermTable terms;
  const Goal goal = parse_goal(text, terms);
  const TermId assertion =
      goal.existential ? goal.matrix : terms.apply(Operator::kNot, {goal.matrix});
  const Result result = driver.decide(terms, {assertion});
  if (result.answer == Answer::kUnknown) {
    out << "unknown\n";
    return;
  }
  out << ((result.answer == Answer::kSat) == goal.existential ? "proved" : "refuted") << std::endl;
  if (result.answer == Answer::kUnsat) return;
  Attempt& attempt = *result.attempt;
  for (const TermId variable : goal.variables) {
    const std::string& name = terms[variable].name;
    const Real value = attempt.model().value(attempt.import(terms, variable));
    out << name << " = " << print_value(value, name, attempt.budget()) << '\n';
  }
}

}  // namespace realcert::infix
