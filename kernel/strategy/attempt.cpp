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

void Attempt::Return::operator()(Context* context) const {
  std::unique_ptr<Context> owned(context);
  if (const auto contexts = lender.lock(); contexts && answered)
    contexts->put_back(std::move(owned));
}

// The engines for quantifiers go by all the variables of a table, so they need one of their own.
Attempt::Loan Attempt::borrow(const TermTable& terms, const std::vector<TermId>& assertions,
                              const std::shared_ptr<IdleContexts>& contexts) {
  Loan context(contexts ? contexts->take().release() : new Context, {contexts, false});
  const bool used = context->terms.size() > 0;
  std::vector<TermId> own;
  own.reserve(assertions.size());
  for (const TermId assertion : assertions) own.push_back(context->import(terms, assertion));
  if (used && context->has_quantifiers()) return borrow(terms, assertions, {});
  context->pose(std::move(own));
  return context;
}

Attempt::Attempt(const TermTable& terms, const std::vector<TermId>& assertions,
                 const std::shared_ptr<IdleContexts>& contexts)
    : context_(borrow(terms, assertions, contexts)) {
  if (contexts && !context_->has_quantifiers()) workspace_.memory = &context_->memory;
}

Attempt::Attempt(const TermTable& terms, const std::vector<TermId>& assertions, qe::Request request)
    : context_(borrow(terms, {}, {})) {
  // A result is printed with its variables in the caller's order.
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (terms[TermId(i)].op == Operator::kConstant) import(terms, TermId(i));
  }
  std::vector<TermId> own = assertions;
  for (TermId& assertion : own) assertion = import(terms, assertion);
  context_->pose(std::move(own));
  if (request.assumption) request.assumption = import(terms, *request.assumption);
  request_ = request;
}

// Unspecified terms, such as quotients by zero, start out as unrelated variables. Two of them are
// tied together only once a solution has given them equal arguments and different values.
void Attempt::run(const strategy::Node& strategy, Lane lane) {
  const Interruptible interruptible(budget());
  context_->pool.cell_theory() = CellTheory::kOrders;
  const std::vector<TermId>& assertions = context_->assertions();
  if (request_) {
    budget().set_activity("eliminating");
    const auto run = [&](Goal& goal) { strategy::run(strategy, goal, lane, report_); };
    equivalence_ = qe::Eliminator(encoding(), formulas_, strategy::resources_of(report_), run)
                       .eliminate(assertions, request_.value());
    return;
  }
  const bool quantified = context_->has_quantifiers();
  encoding().catch_up();
  std::vector<Step> clauses =
      quantified ? statement_of(encoding(), assertions, 0, encoding().defined_variables(assertions))
                 : context_->clauses();
  while (true) {
    if (quantified) {
      decide_quantified(clauses, strategy, lane);
    } else {
      decide(clauses, strategy, lane);
    }
    if (!model_) break;
    std::vector<Step> congruences;
    for (const auto& [first, second] : model_->incongruent_terms()) {
      const TermId formula = congruence(context_->terms, first, second);
      congruences.emplace_back(Clause{encoding().literal(formula)},
                               Step::Definition{formula, first, second});
    }
    if (congruences.empty()) break;
    model_.reset();
    if (!quantified) congruences = clausify(encoding(), congruences);
    clauses.insert(clauses.end(), congruences.begin(), congruences.end());
  }
  const auto holds = [this](TermId assertion) { return model_->truth(assertion); };
  if (model_ && !quantified && !std::ranges::all_of(assertions, holds))
    throw std::logic_error("a solution does not satisfy the assertions");
  context_.get_deleter().answered = answer() != Answer::kUnknown;
}

void Attempt::decide(const std::vector<Step>& clauses, const strategy::Node& strategy, Lane lane) {
  Goal goal(workspace_, clauses);
  strategy::run(strategy, goal, lane, report_);
  context_->memory.end(goal, ticks());
  solved_variables_ = goal.solved_count();
  refutation_ = goal.refutation();
  if (Solution* solution = goal.solution())
    model_.emplace(encoding(), std::move(solution->sample), solution->true_atoms,
                   context_->variables());
}

void Attempt::decide_quantified(const std::vector<Step>& units, const strategy::Node& strategy,
                                Lane lane) {
  quantifiers::Settlement settled =
      quantifiers::decide(formulas_, encoding(), units, strategy::resources_of(report_),
                          [&](Goal& goal) { strategy::run(strategy, goal, lane, report_); });
  refutation_ = settled.refutation;
  lemmas_ = std::move(settled.lemmas);
  if (!settled.solution) return;
  model_.emplace(encoding(), std::move(settled.solution->sample), settled.solution->true_atoms,
                 encoding().variables());
  const std::set<TermId> free = encoding().defined_variables(context_->assertions());
  for (const TermId term : encoding().variables()) {
    if (!free.contains(term)) model_.value().disregard(term);
  }
}

Answer Attempt::answer() const {
  if (equivalence_) return Answer::kEquivalent;
  if (refutation_) return Answer::kUnsat;
  return model_ ? Answer::kSat : Answer::kUnknown;
}

void Attempt::write_section(CertificateWriter& writer) {
  if (equivalence_) {
    writer.write_equivalent(encoding(), context_->assertions(), equivalence_.value());
  } else if (refutation_) {
    writer.write_unsat(encoding(), context_->assertions(), refutation_);
  } else {
    writer.write_sat(encoding(), context_->assertions(), model_.value(), lemmas_);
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
      {"ticks", ticks()},
      {"solved-variables", solved_variables_},
      {"decisions", search.decisions},
      {"conflicts", search.conflicts},
      {"cell-lemmas", search.cell_lemmas},
      {"psatz-lemmas", search.psatz_lemmas},
      {"restarts", search.restarts},
      {"deleted-clauses", search.deleted_clauses},
      {"polynomials", context_->pool.size()},
      {"projections", context_->pool.projections()},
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
