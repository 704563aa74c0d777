#include "frontends/text/formula_text.hpp"

#include <fmt/format.h>

#include "frontends/text/infix_terms.hpp"
#include "frontends/text/smtlib_symbols.hpp"
#include "kernel/qe/terms.hpp"

namespace realcert {
namespace {

using enum Operator;

std::string smtlib_text(const ConstantNames& names, TermId id) {
  const Term& term = names.terms()[id];
  if (term.op == kConstant) return smtlib::quote_symbol(names[id]);
  if (term.op == kNumber) return term.value.to_string();
  std::string text(name_of(term.op));
  for (const TermId argument : term.arguments) text += " " + smtlib_text(names, argument);
  return term.arguments.empty() ? text : "(" + text + ")";
}

std::string print_coordinate(Encoding& encoding, const ConstantNames& names, TermId id,
                             Format format) {
  const bool infix = format == Format::kInfix;
  const Term term = encoding.terms()[id];
  if (term.op != kRootEqual) {
    const bool negated = term.op == kNot;
    return infix ? infix::print_term(names, negated ? term.arguments[0] : id) +
                       (negated ? " = false" : " = true")
                 : smtlib_text(names, id);
  }
  std::vector<Polynomial> c =
      encoding.fraction(term.arguments[1])
          .numerator.coefficients(encoding.unknown(term.arguments[0]).variable());
  if (c.size() != 2) return print_formula(names, id, format);
  const Polynomial divisor = qe::oriented(c[1]);
  const Polynomial dividend = divisor == c[1] ? c[0] * -1 : c[0];
  const auto text = [&](const Polynomial& p) {
    return print_formula(names, qe::term_of(encoding, p), format);
  };
  std::string value = text(dividend);
  if (divisor != Polynomial(Integer(1))) {
    const std::string below = text(divisor);
    const bool compound = below.find_first_of("* ") != std::string::npos;
    value = infix ? fmt::format("{}/{}", dividend.size() > 1 ? "(" + value + ")" : value,
                                compound ? "(" + below + ")" : below)
                  : fmt::format("(/ {} {})", value, below);
  }
  const std::string name = print_formula(names, term.arguments[0], format);
  return infix ? name + " = " + value : fmt::format("(= {} {})", name, value);
}

}  // namespace

std::string print_formula(const ConstantNames& names, TermId formula, Format format) {
  return format == Format::kInfix ? infix::print_term(names, formula) : smtlib_text(names, formula);
}

std::string print_point(Encoding& encoding, const ConstantNames& names, TermId point,
                        Format format) {
  std::vector<std::string> parts;
  for (const TermId part : std::vector(encoding.terms()[point].arguments))
    parts.push_back(print_coordinate(encoding, names, part, format));
  if (format == Format::kInfix || parts.size() == 1)
    return fmt::format("{}", fmt::join(parts, ", "));
  return fmt::format("(and {})", fmt::join(parts, " "));
}

}  // namespace realcert
