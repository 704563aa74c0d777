#include "frontends/infix/prove.hpp"

#include <ostream>

#include "frontends/formula_text.hpp"
#include "frontends/infix/parser.hpp"
#include "frontends/infix/print.hpp"

namespace realcert::infix {

namespace {

/// Only the leading block goes, and only if its variables are of a kind with the free ones.
Goal open_leading_block(const std::string& text, TermTable& terms) {
  Goal goal{parse_formula(text, terms), {}, false, true};
  for (const TermId id : terms.subterms(goal.matrix)) {
    if (terms[id].op == Operator::kConstant && written_name(terms[id]) == terms[id].name)
      goal.variables.push_back(id);
  }
  const qe::LeadingBlock block = qe::leading_block(terms, goal.matrix);
  if (!block.universal && !goal.variables.empty()) return goal;
  goal.variables.insert(goal.variables.end(), block.constants.begin(), block.constants.end());
  goal.existential = !block.universal && !block.constants.empty();
  goal.matrix = block.body;
  return goal;
}

std::string describe(Attempt& attempt, TermId variable, const std::string& name, bool exactly) {
  if (attempt.terms()[variable].sort == Sort::kBool)
    return attempt.model().truth(variable) ? " = true" : " = false";
  const Real value = attempt.model().value(variable);
  if (exactly || value.is_rational()) return " = " + print_value(value, name, attempt.budget());
  return " ~ " + print_decimal(value, attempt.budget());
}

}  // namespace

void prove(const std::string& text, Driver& driver, std::ostream& out) {
  TermTable terms;
  Goal goal = parse_goal(text, terms);
  if (goal.alternating) goal = open_leading_block(text, terms = {});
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
  std::size_t done = 0;
  const auto print = [&](bool exactly) {
    for (; done < goal.variables.size(); ++done) {
      const std::string name = written_name(terms[goal.variables[done]]);
      const TermId own = attempt.import(terms, goal.variables[done]);
      out << name + describe(attempt, own, name, exactly) + "\n" << std::flush;
    }
  };
  // A minimal polynomial can cost far more than the search did.
  driver.evaluate(
      attempt, [&] { print(true); }, result.seconds + result.seconds_checking);
  print(false);
}

}  // namespace realcert::infix
