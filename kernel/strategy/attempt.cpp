#include "kernel/strategy/attempt.hpp"

#include <algorithm>

#include "kernel/engines/quantifiers/sentence.hpp"
#include "kernel/methods/clausify.hpp"
#include "kernel/support/interruption.hpp"

namespace realcert {

std::string_view name_of(Answer answer) {
  if (answer == Answer::kUnknown) return "unknown";
  if (answer == Answer::kEquivalent) return "equivalent";
  return answer == Answer::kSat ? "sat" : "unsat";
}

Attempt::Attempt(const TermTable& terms, const std::vector<TermId>& assertions,
                 std::optional<qe::Request> request)
    : request_(request) {
  // A result is printed with its variables in the caller's order.
  for (std::size_t i = 0; request && i < terms.size(); ++i) {
    if (terms[TermId(i)].op == Operator::kConstant) import(terms, TermId(i));
  }
  for (const TermId assertion : assertions) assertions_.push_back(import(terms, assertion));
  if (request && request->assumption)
    request_.value().assumption = import(terms, *request->assumption);
}

// Unspecified terms, such as quotients by zero, start out as unrelated variables. Two of them are
// tied together only once a solution has given them equal arguments and different values.
void Attempt::run(const strategy::Node& strategy, Lane lane) {
  const Interruptible interruptible(budget_);
  if (request_) {
    budget_.set_activity("eliminating");
    const auto run = [&](Goal& goal) { strategy::run(strategy, goal, lane, report_); };
    equivalence_ = qe::Eliminator(encoding_, formulas_, strategy::resources_of(report_), run)
                       .eliminate(assertions_, *request_);
    return;
  }
  bool quantified = false;
  for (std::size_t i = 0; i < terms_.size(); ++i)
    quantified = quantified || terms_[TermId(i)].needs_quantifier_engine();
  std::vector<Step> clauses = quantified ? quantified_units() : clausify(encoding_, assertions_);
  while (true) {
    quantified ? decide_quantified(clauses, strategy, lane) : decide(clauses, strategy, lane);
    if (!model_) return;
    std::vector<Step> congruences;
    for (const auto& [first, second] : model_->incongruent_terms()) {
      const TermId formula = congruence(terms_, first, second);
      congruences.emplace_back(Clause{encoding_.literal(formula)},
                               Step::Definition{formula, first, second});
    }
    if (congruences.empty()) break;
    model_.reset();
    if (!quantified) congruences = clausify(encoding_, congruences);
    clauses.insert(clauses.end(), congruences.begin(), congruences.end());
  }
  if (quantified) return;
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

std::vector<Step> Attempt::quantified_units() {
  std::vector<Step> units;
  units.reserve(assertions_.size());
  for (std::size_t i = 0; i < assertions_.size(); ++i)
    units.emplace_back(Clause{encoding_.literal(assertions_[i])}, Step::Assertion{i});
  for (const TermId term : encoding_.defined_variables(assertions_)) {
    const TermId formula = encoding_.definition(term);
    units.emplace_back(Clause{encoding_.literal(formula)},
                       Step::Definition{formula, term, std::nullopt});
  }
  return units;
}

void Attempt::decide_quantified(const std::vector<Step>& units, const strategy::Node& strategy,
                                Lane lane) {
  quantifiers::Settlement settled =
      quantifiers::decide(formulas_, encoding_, units, strategy::resources_of(report_),
                          [&](Goal& goal) { strategy::run(strategy, goal, lane, report_); });
  refutation_ = settled.refutation;
  lemmas_ = std::move(settled.lemmas);
  if (!settled.solution) return;
  model_.emplace(encoding_, std::move(settled.solution->sample), settled.solution->true_atoms);
  const std::set<TermId> free = encoding_.defined_variables(assertions_);
  for (const TermId term : encoding_.variables()) {
    if (!free.contains(term)) model_->disregard(term);
  }
}

Answer Attempt::answer() const {
  if (equivalence_) return Answer::kEquivalent;
  if (refutation_) return Answer::kUnsat;
  return model_ ? Answer::kSat : Answer::kUnknown;
}

void Attempt::write_section(CertificateWriter& writer) {
  if (equivalence_) {
    writer.write_equivalent(encoding_, assertions_, *equivalence_);
  } else if (refutation_) {
    writer.write_unsat(encoding_, assertions_, refutation_);
  } else {
    writer.write_sat(encoding_, assertions_, model_.value(), lemmas_);
  }
}

std::vector<std::size_t> core_of(const Step& refutation) {
  std::vector<std::size_t> positions;
  for (const Step& step : refutation.ancestry()) {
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
  if (const quantifiers::Counts& work = report_.quantifiers; work.cells > 0) {
    counts.insert(counts.end(), {{"cells", work.cells},
                                 {"sections", work.sections},
                                 {"closed-ends", work.closed_ends},
                                 {"empty-pieces", work.empty_pieces},
                                 {"test-points", work.test_points}});
  }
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
  names.reserve(report_.closed_by.size());
  for (const strategy::MethodEntry* method : report_.closed_by) names.push_back(method->name);
  return names;
}

}  // namespace realcert
