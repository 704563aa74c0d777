#include "frontends/smtlib/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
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

std::string sort_of(const Term& term) {
  if (term.sort == Sort::kBool) return "Bool";
  return term.is_integer ? "Int" : "Real";
}

/// Writes functions as tables, as far as the model fixes them. Elsewhere they are 0 or false.
class Tabulator {
 public:
  Tabulator(Attempt& attempt, Notation notation)
      : attempt_(attempt), model_(attempt.model()), notation_(notation) {}

  /// `values` are terms with at least the arguments that `sorts` lists before the result's. The
  /// definition may have more parameters, which are of the result's sort.
  std::string define(const std::string& name, const std::vector<std::string>& sorts,
                     std::size_t parameters, const std::vector<TermId>& values) {
    std::set<std::string> conditions;
    std::string cases;
    for (const TermId term : values) {
      const std::string condition = condition_of(term, sorts);
      if (conditions.insert(condition).second)
        cases += fmt::format("(ite {} {} ", condition, text(term, sorts.back()));
    }
    std::string list;
    for (std::size_t i = 0; i < parameters; ++i)
      list +=
          fmt::format("{}(x!{} {})", i == 0 ? "" : " ", i, sorts[std::min(i, sorts.size() - 1)]);
    const char* zero = sorts.back() == "Int" ? "0" : "0.0";
    return fmt::format("  (define-fun {} ({}) {} {}{}{})\n", name, list, sorts.back(), cases,
                       sorts.back() == "Bool" ? "false" : zero,
                       std::string(conditions.size(), ')'));
  }

  std::vector<TermId> values_where(const std::function<bool(TermId)>& is_wanted) {
    std::vector<TermId> values = model_.unspecified_terms();
    std::erase_if(values, std::not_fn(is_wanted));
    return values;
  }

 private:
  std::string text(TermId term, const std::string& sort) {
    const Real value = model_.value(term);
    if (sort == "Bool")
      return compare(value, Rational(0), attempt_.budget()) > 0 ? "true" : "false";
    return print_real(value, attempt_.budget(),
                      sort == "Int" ? Notation{Notation::Kind::kInteger} : notation_);
  }

  std::string condition_of(TermId term, const std::vector<std::string>& sorts) {
    const std::vector<TermId> arguments = attempt_.terms()[term].arguments;
    std::string all;
    for (std::size_t i = 0; i + 1 < sorts.size(); ++i)
      all += fmt::format("{}(= x!{} {})", i == 0 ? "" : " ", i, text(arguments[i], sorts[i]));
    return sorts.size() > 2 ? "(and " + all + ")" : all;
  }

  Attempt& attempt_;
  Model& model_;
  Notation notation_;
};

std::string print_declared_functions(Attempt& attempt, AssertionStack& stack, Notation notation) {
  Tabulator tables(attempt, notation);
  const TermTable& terms = stack.terms();
  std::string text;
  for (const auto& [name, body] : stack.symbols(Symbol::Kind::kFunction)) {
    std::vector<std::string> sorts;
    for (const TermId parameter : stack.find(name)->parameters)
      sorts.push_back(sort_of(terms[parameter]));
    sorts.push_back(sort_of(terms[body]));
    const TermId value = terms[body].op == Operator::kApply ? body : terms[body].arguments[0];
    const std::string function = unknown_function(terms, value);
    const auto is_own = [&](TermId id) {
      return unknown_function(attempt.terms(), id) == function;
    };
    text += tables.define(quote_symbol(name), sorts, sorts.size() - 1, tables.values_where(is_own));
  }
  return text;
}

/// As z3 names them. Each has both arguments of its operator.
std::string print_partial_operators(Attempt& attempt, Notation notation) {
  Tabulator tables(attempt, notation);
  const TermTable& terms = attempt.terms();
  std::string text;
  for (const Operator op : {Operator::kDivide, Operator::kPower}) {
    const std::vector<TermId> values =
        tables.values_where([&](TermId id) { return terms[id].op == op; });
    const std::vector<std::string> sorts(op == Operator::kPower ? 3 : 2, "Real");
    if (!values.empty())
      text += tables.define(std::string(realcert::name_of(op)) + "0", sorts, 2, values);
  }
  for (const std::string name : {"div", "mod"}) {
    const auto is_own = [&](TermId id) { return terms[id].name == name + "|0"; };
    const auto is_by_zero = [&](TermId id) {
      return terms[id].op == Operator::kIte && is_own(terms[id].arguments[1]) &&
             attempt.model().truth(terms[id].arguments[0]);
    };
    if (std::ranges::any_of(std::vector(attempt.model().variables()), is_by_zero))
      text += tables.define(name + "0", {"Int", "Int"}, 2, tables.values_where(is_own));
  }
  return text;
}

}  // namespace

std::string print_real(const Real& value, Budget& budget, Notation notation) {
  if (notation.kind == Notation::Kind::kDecimal)
    return print_cut_off(value, notation.places, budget);
  if (notation.kind == Notation::Kind::kInteger) {
    const Rational whole = floor_of(value, budget);
    return with_sign(whole.sign(), whole.abs().to_string());
  }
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
    const Notation own = terms[term].is_integer ? Notation{Notation::Kind::kInteger} : notation;
    text += fmt::format("  (define-fun {} () {} {})\n", quote_symbol(name), sort_of(terms[term]),
                        print_value(attempt, terms, term, own));
  }
  text += print_declared_functions(attempt, stack, notation);
  text += print_partial_operators(attempt, notation);
  return text + ")";
}

}  // namespace realcert::smtlib
