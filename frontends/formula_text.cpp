#include "frontends/formula_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "certs/audit/names.hpp"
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

std::string infix_text(const TermTable& terms, TermId id) {
  const Term& term = terms[id];
  const std::vector<TermId>& parts = term.arguments;
  const auto part = [&](std::size_t i) { return infix_text(terms, parts[i]); };
  std::string text;
  switch (term.op) {
    case kConstant: return audit::shown_name(written_name(term));
    case kNumber: return term.value.to_string();
    case kTrue:
    case kFalse: return std::string(name_of(term.op));
    case kSubtract: return "-" + part(0);
    case kAdd:
      for (std::size_t i = 0; i < parts.size(); ++i) {
        const bool minus = i > 0 && terms[parts[i]].op == kSubtract;
        if (i > 0) text += minus ? " - " : " + ";
        text += part(i).substr(minus ? 1 : 0);
      }
      return text;
    case kMultiply:
      for (std::size_t i = 0, end = 0; i < parts.size(); i = end) {
        while (end < parts.size() && parts[end] == parts[i]) ++end;
        text += (i > 0 ? "*" : "") + part(i) + (end > i + 1 ? fmt::format("^{}", end - i) : "");
      }
      return text;
    case kNot:
      if (terms[parts[0]].op != kEqual) return "not " + part(0);
      return infix_text(terms, terms[parts[0]].arguments[0]) + " != 0";
    case kAnd:
    case kOr:
      for (std::size_t i = 0; i < parts.size(); ++i) {
        const bool nested = terms[parts[i]].op == kAnd || terms[parts[i]].op == kOr;
        if (i > 0) text += term.op == kAnd ? " and " : " or ";
        text += nested ? "(" + part(i) + ")" : part(i);
      }
      return text;
    case kRootLess:
    case kRootEqual:
    case kRootGreater:
      return fmt::format("{} {} root({}, {})", part(0), name_of(term.op).back(), part(1), part(2));
    default: return fmt::format("{} {} {}", part(0), name_of(term.op), part(1));
  }
}

std::string print_coordinate(Encoding& encoding, TermId id, Format format) {
  TermTable& terms = encoding.terms();
  const bool infix = format == Format::kInfix;
  const Term term = terms[id];
  if (term.op != kRootEqual) {
    const bool negated = term.op == kNot;
    return infix ? infix_text(terms, negated ? term.arguments[0] : id) +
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
  return format == Format::kInfix ? infix_text(terms, formula) : smtlib_text(terms, formula);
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
