#include "frontends/infix/prove.hpp"

#include <ostream>

#include "frontends/infix/parser.hpp"
#include "frontends/infix/print.hpp"

namespace realcert::infix {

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
