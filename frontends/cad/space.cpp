#include "frontends/cad/space.hpp"

#include <algorithm>

#include "frontends/infix/parser.hpp"
#include "frontends/text/infix_algebra.hpp"

namespace realcert::cad {

bool is_polynomial(const std::string& text) {
  return std::ranges::none_of(infix::tokenize(text), [](const infix::Token& token) {
    return token.is("true") || token.is("false") ||
           token.text.find_first_of("<=>") != std::string::npos;
  });
}

double approximate(const Real& value, Budget& budget) {
  return (value.is_rational() ? value.rational() : enclose(value, 44, budget).first).to_double();
}

Variable Space::variable(const std::string& name) {
  return encoding.fraction(terms.constant(name, Sort::kReal)).numerator.top_variable();
}

TermId Space::parse(const std::string& text) {
  for (const infix::Token& token : infix::tokenize(text)) {
    if (token.is("forall") || token.is("exists"))
      throw infix::SyntaxError(
          token.offset, "a decomposition takes no quantifiers; try realcert qe --strategy cad");
  }
  try {
    const infix::Goal goal = infix::parse_goal(is_polynomial(text) ? text + "\n= 0" : text, terms);
    if (warn) std::ranges::for_each(infix::warnings(goal.doubts, text), warn);
    return goal.matrix;
  } catch (infix::SyntaxError& error) {
    if (error.offset <= text.size()) throw;
    throw infix::SyntaxError(text.size(), "the polynomial ends too early");
  }
}

Formula Space::formula(const std::vector<TermId>& assertions) {
  for (const TermId assertion : assertions) {
    if (terms.is_quantified(assertion))
      throw std::invalid_argument(
          "a decomposition takes no quantifiers or roots; try realcert qe --strategy cad");
    if (terms.goes_beyond_reals(assertion))
      throw std::invalid_argument("a decomposition takes no integers or uninterpreted functions");
  }
  Clause conjuncts;
  for (const Step& unit : conjuncts_of(encoding, assertions))
    conjuncts.push_back(unit.clause().empty() ? kFalse : unit.clause()[0]);
  Formula result(std::move(conjuncts), atoms, &encoding);
  for (const PolynomialId p : result.polynomials()) {
    for (const Power& power : pool.degrees(p)) {
      const Operator op = terms[encoding.term_of(power.variable)].op;
      if (op == Operator::kConstant) continue;
      throw std::invalid_argument("a decomposition takes only polynomials, and not " +
                                  std::string(op == Operator::kDivideTotal ? "/" : name_of(op)) +
                                  "; name that term by a variable, and add its definition");
    }
  }
  return result;
}

PolynomialId Space::polynomial(const std::string& text) {
  if (!is_polynomial(text)) throw std::invalid_argument("a relation is not a polynomial");
  const std::vector<PolynomialId> found = formula(text).polynomials();
  return found.empty() ? PolynomialPool::kOne : found[0];
}

std::string Space::print(PolynomialId p) const {
  return infix::print_polynomial(pool[p], [this](Variable x) { return name(x); });
}

std::string Space::print(const IndexedRoot& root) const {
  return "root(" + print(root.polynomial) + ", " + std::to_string(root.index + 1) + ")";
}

}  // namespace realcert::cad
