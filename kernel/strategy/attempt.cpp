#include "kernel/strategy/attempt.hpp"

#include <algorithm>

#include "kernel/engines/quantifiers/sentence.hpp"
#include "kernel/logic/abbreviations.hpp"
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
  if (context->has_quantifiers()) expand_distinct(context->terms, own);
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
  expand_distinct(context_->terms, own);
  context_->pose(std::move(own));
  if (request.assumption) request.assumption = import(terms, *request.assumption);
  request_ = request;
}

void Attempt::eliminate(const strategy::Node& strategy, Lane lane) {
  // A formula that is equivalent at all reals is so at the integers too.
  for (std::size_t i = 0; i < terms().size(); ++i) {
    const Term& term = terms()[TermId(i)];
    const auto is_integer = [this](TermId x) { return terms()[x].is_integer; };
    if ((term.is_beyond_reals() && term.op != Operator::kConstant) ||
        (term.is_quantifier() && std::ranges::any_of(term.arguments, is_integer)))
      throw LimitExceeded("elimination takes no function, rounding, or quantifier over integers");
  }
  budget().set_activity("eliminating");
  const auto run = [&](Goal& goal) { strategy::run(strategy, goal, lane, report_); };
  equivalence_ = qe::Eliminator(encoding(), formulas_, strategy::resources_of(report_), run)
                     .eliminate(context_->assertions(), request_.value());
}

void Attempt::run(const strategy::Node& strategy, Lane lane) {
  const Interruptible interruptible(budget());
  context_->pool.cell_theory() = CellTheory::kOrders;
  if (request_) return eliminate(strategy, lane);
  const std::vector<TermId>& assertions = context_->assertions();
  const bool quantified = context_->has_quantifiers();
  encoding().catch_up();
  std::vector<Step> clauses =
      quantified ? statement_of(encoding(), assertions, 0, encoding().defined_variables(assertions))
                 : context_->clauses();
  if (quantified) refiner_.start();
  std::vector<Step> lemmas = refiner_.take();
  for (bool again = true; again;) {
    if (!quantified && !lemmas.empty()) lemmas = clausify(encoding(), lemmas);
    clauses.insert(clauses.end(), lemmas.begin(), lemmas.end());
    const std::size_t lasting = clauses.size();
    clauses.insert(clauses.end(), refiner_.guesses().begin(), refiner_.guesses().end());
    model_.reset();
    if (quantified) {
      decide_quantified(clauses, strategy, lane);
    } else {
      decide(clauses, strategy, lane);
    }
    again = clauses.size() > lasting && !model_;
    clauses.resize(lasting);
    if (refutation_ && !refutation_.hypothetical()) break;
    if (model_) {
      refiner_.examine(*model_);
    } else if (refutation_) {
      Step denial = refiner_.retract(std::exchange(refutation_, {}));
      if (!quantified) clauses.push_back(std::move(denial));
    } else {
      refiner_.tighten();
    }
    lemmas = refiner_.take();
    again = again || !lemmas.empty();
    if (again && !quantified) {
      workspace_.memory = &context_->memory;
      context_->memory.begin(assertions.size());
    }
  }
  if (model_ && !(refiner_.accepts() && settle_lemmas())) model_.reset();
  const auto holds = [this](TermId assertion) { return model_->truth(assertion); };
  if (model_ && !quantified && !std::ranges::all_of(assertions, holds))
    throw std::logic_error("a solution does not satisfy the assertions");
  context_.get_deleter().answered = answer() != Answer::kUnknown;
}

// The checker gives an opaque quantifier a value only where a choice shows it.
bool Attempt::settle_lemmas() {
  if (refiner_.choices().empty()) return true;
  bool needed = false;
  for (std::size_t i = 0; i < terms().size(); ++i) {
    const TermId id(i);
    needed = needed || (terms()[id].needs_quantifier_engine() && !encoding().is_opaque(id));
  }
  if (!needed) lemmas_.clear();
  // It asks for the chosen instance, and not for the implication that leads there.
  for (const Step& choice : refiner_.choices()) {
    const Literal implication = choice.clause()[0];
    const Gate gate = encoding().gate(implication.atom()).value();
    const Step cases({gate.output, ~gate.inputs[0], ~gate.inputs[1]},
                     Step::GateClause{implication.atom()});
    for (Step& lemma : lemmas_) {
      Clause clause = lemma.clause();
      if (std::erase(clause, implication) == 0) continue;
      clause.insert(clause.end(), {~gate.inputs[0], ~gate.inputs[1]});
      lemma = Step(std::move(clause), Step::Resolution{lemma, cases});
    }
  }
  const auto is_unshown = [this](Literal literal) {
    const Atom& atom = context_->atoms[literal];
    return atom.kind == Atom::Kind::kTerm && encoding().is_opaque(atom.term) &&
           !model().holds(literal) &&
           literal.negated() != (terms()[atom.term].op == Operator::kExists);
  };
  return std::ranges::none_of(
      lemmas_, [&](const Step& lemma) { return std::ranges::any_of(lemma.clause(), is_unshown); });
}

void Attempt::decide(const std::vector<Step>& clauses, const strategy::Node& strategy, Lane lane) {
  Goal goal(workspace_, clauses);
  strategy::run(strategy, goal, lane, report_);
  context_->memory.end(goal, ticks());
  solved_variables_ = goal.solved_count();
  refutation_ = goal.refutation();
  Solution* solution = goal.solution();
  if (solution == nullptr) return;
  std::vector<TermId> variables = context_->variables();
  std::ranges::copy(refiner_.new_variables(), std::back_inserter(variables));
  model_.emplace(encoding(), std::move(solution->sample), solution->true_atoms,
                 std::move(variables));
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
  for (const TermId term : encoding().variables()) {
    if (!refiner_.is_ground(term)) model_.value().disregard(term);
  }
}

Answer Attempt::answer() const {
  if (equivalence_) return Answer::kEquivalent;
  if (refutation_) return Answer::kUnsat;
  return model_ ? Answer::kSat : Answer::kUnknown;
}

void Attempt::restate(const TermTable& source, const std::vector<TermId>& assertions) {
  std::vector<TermId>& own = restated_.emplace();
  for (const TermId assertion : assertions) {
    own.push_back(import(source, assertion));
    if (std::ranges::count(context_->assertions(), own.back()) == 0 && !model().truth(own.back()))
      throw std::logic_error("a solution does not satisfy what is claimed of it");
  }
}

void Attempt::write_section(CertificateWriter& writer) {
  if (equivalence_) {
    writer.write_equivalent(encoding(), context_->assertions(), equivalence_.value());
  } else if (refutation_) {
    writer.write_unsat(encoding(), context_->assertions(), refutation_, refiner_.choices());
  } else {
    writer.write_sat(encoding(), restated_.value_or(context_->assertions()), model_.value(),
                     lemmas_, refiner_.choices());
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
