#include "frontends/infix/prove.hpp"

#include <algorithm>
#include <ostream>

#include "frontends/infix/parser.hpp"
#include "frontends/infix/solution.hpp"
#include "frontends/text/constant_names.hpp"
#include "frontends/text/json_values.hpp"

namespace realcert::infix {

namespace {

/// Only the leading block goes, and only if its variables are of a kind with the free ones.
Goal open_leading_block(const std::string& text, TermTable& terms) {
  Goal goal{parse_formula(text, terms), {}, false, true};
  for (const TermId id : terms.subterms(goal.matrix)) {
    if (is_free_constant(terms[id])) goal.variables.push_back(id);
  }
  const qe::LeadingBlock block = qe::leading_block(terms, goal.matrix);
  if (!block.universal && !goal.variables.empty()) return goal;
  goal.variables.insert(goal.variables.end(), block.constants.begin(), block.constants.end());
  goal.existential = !block.universal && !block.constants.empty();
  goal.matrix = block.body;
  return goal;
}

void refuse_if(const std::vector<Doubt>& doubts, Doubt::Spoils spoils) {
  const auto doubt = std::ranges::find(doubts, spoils, &Doubt::spoils);
  if (doubt != doubts.end()) throw doubt->refusal();
}

std::string name_of(GoalStatus status) {
  if (status == GoalStatus::kUnknown) return "unknown";
  return status == GoalStatus::kProved ? "proved" : "refuted";
}

/// What the checker's `sat` or `unsat` says of the goal.
std::string in_words(GoalStatus status, bool existential) {
  if (existential) {
    return status == GoalStatus::kProved ? "shown: the goal has a witness, so it is true"
                                         : "shown: the goal has no witness, so it is false";
  }
  return status == GoalStatus::kProved ? "shown: the goal has no counterexample, so it is true"
                                       : "shown: the goal has a counterexample, so it is false";
}

std::string coloured(const std::string& status) {
  const char* colour = status == "proved" ? "32" : status == "refuted" ? "31" : "33";
  return std::string("\x1B[1;") + colour + "m" + status + "\x1B[0m";
}

}  // namespace

GoalStatus prove(const std::string& text, Driver& driver, std::ostream& out, Style style) {
  TermTable terms;
  Goal goal = parse_goal(text, terms);
  const std::vector<Doubt> doubts = std::move(goal.doubts);
  refuse_if(doubts, Doubt::Spoils::kAnyVerdict);
  if (goal.alternating) goal = open_leading_block(text, terms = {});
  const TermId assertion =
      goal.existential ? goal.matrix : terms.apply(Operator::kNot, {goal.matrix});
  const Result result = driver.decide(terms, {assertion});
  GoalStatus outcome = (result.answer == Answer::kSat) == goal.existential ? GoalStatus::kProved
                                                                           : GoalStatus::kRefuted;
  if (result.answer == Answer::kUnknown) outcome = GoalStatus::kUnknown;
  if (outcome == GoalStatus::kRefuted) refuse_if(doubts, Doubt::Spoils::kRefutation);
  for (const std::string& warning : warnings(doubts, text)) driver.remark(warning);
  if (driver.checks() && outcome != GoalStatus::kUnknown)
    driver.remark(in_words(outcome, goal.existential));
  const std::string status = name_of(outcome);
  Json json = describe_result(result, status);
  if (style != Style::kJson)
    out << (style == Style::kColour ? coloured(status) : status) << std::endl;
  if (result.answer == Answer::kSat)
    print_solution(result, terms, goal.variables, true, driver, out,
                   style == Style::kJson ? &json : nullptr);
  if (style == Style::kJson) out << dump(json) << '\n';
  return outcome;
}

}  // namespace realcert::infix
