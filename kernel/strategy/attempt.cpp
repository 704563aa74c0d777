#include "kernel/strategy/attempt.hpp"

#include <algorithm>

#include "kernel/methods/clausify.hpp"

namespace realcert {

std::string_view name_of(Answer answer) {
  if (answer == Answer::kUnknown) return "unknown";
  return answer == Answer::kSat ? "sat" : "unsat";
}

Attempt::Attempt(const TermTable& terms, const std::vector<TermId>& assertions) {
  for (const TermId assertion : assertions) assertions_.push_back(import(terms, assertion));
}

// Quotients by zero start out as unrelated variables. Two of them are tied together only once a
// solution has given them equal numerators and different values.
void Attempt::run(const strategy::Node& strategy, Lane lane) {
  std::vector<Step> clauses = clausify(encoding_, assertions_);
  while (true) {
    decide(clauses, strategy, lane);
    if (!model_) return;
    std::vector<Step> congruences;
    for (const auto& [first, second] : model_->incongruent_quotients()) {
      const TermId formula = encoding_.congruence(first, second);
      congruences.emplace_back(Clause{encoding_.literal(formula)},
                               Step::Definition{formula, first, second});
    }
    if (congruences.empty()) break;
    model_.reset();
    for (Step& clause : clausify(encoding_, congruences)) clauses.push_back(std::move(clause));
  }
  for (const TermId assertion : assertions_) {
    if (!model_->truth(assertion))
      throw std::logic_error("a solution does not satisfy the assertions");
  }
}

void Attempt::decide(const std::vector<Step>& clauses, const strategy::Node& strategy, Lane lane) {
  Goal goal(workspace_, clauses);
  strategy::run(strategy, goal, lane, report_);
  solved_variables_ = goal.solved_count();
  refutation_ = goal.refutation();
  if (Solution* solution = goal.solution())
    model_.emplace(encoding_, std::move(solution->sample), solution->true_atoms);
}

Answer Attempt::answer() const {
  if (refutation_) return Answer::kUnsat;
  return model_ ? Answer::kSat : Answer::kUnknown;
}

void Attempt::write_section(CertificateWriter& writer) {
  if (refutation_) {
    writer.write_unsat(encoding_, assertions_, refutation_);
  } else {
    writer.write_sat(encoding_, assertions_, model_.value());
  }
}

std::vector<std::size_t> Attempt::core() const {
  std::vector<std::size_t> positions;
  for (const Step& step : refutation_.ancestry()) {
    if (const auto* input = std::get_if<Step::Assertion>(&step.reason()))
      positions.push_back(input->position);
  }
  std::ranges::sort(positions);
  return positions;
}

std::vector<std::pair<std::string, std::uint64_t>> Attempt::statistics() const {
  const mcsat::Statistics& search = report_.search;
  std::vector<std::pair<std::string, std::uint64_t>> counts{
      {"ticks", budget_.spent()},
      {"solved-variables", solved_variables_},
      {"decisions", search.decisions},
      {"conflicts", search.conflicts},
      {"cell-lemmas", search.cell_lemmas},
      {"psatz-lemmas", search.psatz_lemmas},
      {"restarts", search.restarts},
      {"deleted-clauses", search.deleted_clauses},
      {"polynomials", pool_.size()},
      {"projections", pool_.projections()},
      {"cases", report_.cases}};
  for (const auto& [method, work] : report_.methods) {
    const std::string name(method->name);
    counts.insert(counts.end(), {{name + "-runs", work.runs},
                                 {name + "-changed", work.changed},
                                 {name + "-closed", work.closed},
                                 {name + "-ticks", work.ticks}});
  }
  return counts;
}

std::vector<std::string_view> Attempt::closed_by() const {
  std::vector<std::string_view> names;
  for (const strategy::MethodEntry* method : report_.closed_by) names.push_back(method->name);
  return names;
}

}  // namespace realcert
