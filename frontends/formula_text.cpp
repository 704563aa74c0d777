#include "frontends/formula_text.hpp"

#include <fmt/format.h>

#include "frontends/infix/term_text.hpp"
#include "frontends/smtlib/sexpr.hpp"
#include "kernel/qe/terms.hpp"

namespace realcert {
namespace {

using enum Operator;

std::string smtlib_text(const TermTable& terms, TermId id) {
  const Term& term = terms[id];
  if (term.op == kConstant) return smtlib::quote_symbol(written_name(term));
  if (term.op == kNumber) return term.value.to_string();
  std::string text(name_of(term.op));
  for (const TermId argument : term.arguments) text += " " + smtlib_text(terms, argument);
  return term.arguments.empty() ? text : "(" + text + ")";
}

std::string print_coordinate(Encoding& encoding, TermId id, Format format) {
  TermTable& terms = encoding.terms();
  const bool infix = format == Format::kInfix;
  const Term term = terms[id];
  if (term.op != kRootEqual) {
    const bool negated = term.op == kNot;
    return infix ? infix::print_term(terms, negated ? term.arguments[0] : id) +
                       (negated ? " = false" : " = true")
                 : smtlib_text(terms, id);
  }
  std::vector<Polynomial> c =
      encoding.fraction(term.arguments[1])
          .numerator.coefficients(encoding.unknown(term.arguments[0]).variable());
  if (c.size() != 2) return print_formula(terms, id, format);
  const Polynomial divisor = qe::oriented(c[1]);
  const Polynomial dividend = divisor == c[1] ? c[0] * -1 : c[0];
  const auto text = [&](const Polynomial& p) {
    return print_formula(terms, qe::term_of(encoding, p), format);
  };
  std::string value = text(dividend);
  if (divisor != Polynomial(Integer(1))) {
    const std::string below = text(divisor);
    const bool compound = below.find_first_of("* ") != std::string::npos;
    value = infix ? fmt::format("{}/{}", dividend.size() > 1 ? "(" + value + ")" : value,
                                compound ? "(" + below + ")" : below)
                  : fmt::format("(/ {} {})", value, below);
  }
  const std::string name = print_formula(terms, term.arguments[0], format);
  return infix ? name + " = " + value : fmt::format("(= {} {})", name, value);
}

}  // namespace

std::string written_name(const Term& constant) {
  return constant.name.substr(0, constant.name.find('|'));
}

std::string print_formula(const TermTable& terms, TermId formula, Format format) {
  return format == Format::kInfix ? infix::print_term(terms, formula) : smtlib_text(terms, formula);
}

std::string print_point(Encoding& encoding, TermId point, Format format) {
  std::vector<std::string> parts;
  for (const TermId part : std::vector(encoding.terms()[point].arguments))
    parts.push_back(print_coordinate(encoding, part, format));
  if (format == Format::kInfix || parts.size() == 1)
    return fmt::format("{}", fmt::join(parts, ", "));
  return fmt::format("(and {})", fmt::join(parts, " "));
}

}  // namespace realcert
