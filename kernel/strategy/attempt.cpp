#include "kernel/strategy/attempt.hpp"

#include <algorithm>

#include "kernel/methods/clausify.hpp"
#include "kernel/methods/substitution.hpp"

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
void Attempt::run(Lane lane) {
  std::vector<Step> clauses = clausify(encoding_, assertions_);
  while (true) {
    decide(clauses, lane);
    if (refutation_) return;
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

void Attempt::decide(const std::vector<Step>& clauses, Lane lane) {
  const Simplified simplified = simplify_and_substitute(clauses, pool_, atoms_);
  solved_variables_ = simplified.solved.size();
  const auto search = run_schedule(simplified.clauses, pool_, atoms_, lane, search_statistics_);
  refutation_ = search->refutation();
  if (refutation_) return;
  simplified.extend(search->sample());
  model_.emplace(encoding_, std::move(search->sample()), search->true_atoms());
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
  const mcsat::Statistics& search = search_statistics_;
  return {{"ticks", budget_.spent()},          {"solved-variables", solved_variables_},
          {"decisions", search.decisions},     {"conflicts", search.conflicts},
          {"cell-lemmas", search.cell_lemmas}, {"psatz-lemmas", search.psatz_lemmas},
          {"restarts", search.restarts},       {"deleted-clauses", search.deleted_clauses},
          {"polynomials", pool_.size()},       {"projections", pool_.projections()}};
}

}  // namespace realcert
