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
  for (const TermId variable : goal.variables) {
    const std::string name = written_name(terms[variable]);
    const TermId own = attempt.import(terms, variable);
    if (terms[variable].sort == Sort::kBool) {
      out << name << " = " << (attempt.model().truth(own) ? "true" : "false") << '\n';
    } else {
      out << name << " = " << print_value(attempt.model().value(own), name, attempt.budget())
          << '\n';
    }
  }
}

}  // namespace realcert::infix
