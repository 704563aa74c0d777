#include "kernel/engines/cad/run.hpp"

#include <algorithm>

#include "kernel/methods/variable_order.hpp"

namespace realcert::cad {

Run::Run(Workspace& workspace, Formula formula, const std::vector<Variable>& order,
         const Options& options)
    : workspace_(workspace), formula_(std::move(formula)), survey_(perform(order, options)) {}

void Run::project(const std::vector<Variable>& order, const Options& options) {
  ProjectionSet::Filter nonzero;
  if (options.prune)
    nonzero = [this, prune = options.prune](PolynomialId p) { return prove_nonzero(p, prune); };
  decomposition_ = std::make_shared<Decomposition>(workspace_.pool, order, options.open, nonzero);
  if (options.prune && !formula_.is_false()) drop_conjuncts(options.prune);
  for (const PolynomialId p : formula_.polynomials()) decomposition_->add(p);
}

// As a method it may get another turn, and then finds the stacks that it has lifted.
Survey Run::perform(const std::vector<Variable>& order, const Options& options) {
  if (order.empty()) throw std::invalid_argument("a decomposition needs a variable");
  const std::pair key(options.open, formula_.conjuncts());
  const bool resumes = options.first_solution && !options.prune;
  if (resumes && workspace_.decompositions.contains(key)) {
    decomposition_ = workspace_.decompositions.extract(key).mapped();
  } else {
    project(order, options);
  }
  try {
    return survey(*decomposition_, formula_, workspace_, options);
  } catch (...) {
    if (resumes) workspace_.decompositions[key] = decomposition_;
    throw;
  }
}

// The dearest go first, since of two that imply each other only one can.
void Run::drop_conjuncts(const Procedure& prune) {
  const auto cost = [this](Literal conjunct) {
    std::size_t sum = 0;
    for (const PolynomialId p : formula_.with({conjunct}).polynomials())
      sum += workspace_.pool.total_degree(p) * workspace_.pool.degrees(p).size();
    return sum;
  };
  Clause candidates = formula_.conjuncts();
  std::ranges::stable_sort(candidates, std::greater{}, cost);
  for (const Literal conjunct : candidates) {
    Clause rest = formula_.conjuncts();
    std::erase(rest, conjunct);
    Clause denial = rest;
    denial.push_back(~conjunct);
    Goal goal(workspace_, formula_.with(denial).clauses());
    if (!goal.closed()) prune(goal);
    if (!goal.refutation()) continue;
    implied_.push_back(goal.refutation().discharged());
    formula_ = formula_.with(std::move(rest));
  }
}

bool Run::prove_nonzero(PolynomialId factor, const Procedure& prune) {
  // A polynomial with no constant term, or of odd degree in some variable, has a zero.
  const Polynomial& p = workspace_.pool[factor];
  const auto is_odd = [](const Power& power) { return power.exponent % 2 != 0; };
  if (!p.monomial(p.size() - 1).empty() ||
      std::ranges::any_of(workspace_.pool.degrees(factor), is_odd))
    return false;
  const Literal zero = workspace_.atoms.sign_literal(factor, SignSet::kZero);
  const Literal beyond = workspace_.atoms.sign_literal(factor, SignSet::kNonPositive);
  for (const Literal hypothesis : {beyond, zero}) {
    Goal goal = Goal::supposing(workspace_, {&hypothesis, 1});
    prune(goal);
    if (!goal.refutation()) continue;
    nonzero_.push_back(goal.refutation().discharged());
    return true;
  }
  return false;
}

void Run::state_projection(CadProof& proof) {
  PolynomialPool& pool = workspace_.pool;
  const ProjectionSet& projection = decomposition_->projection();
  std::set<PolynomialId> products(projection.inputs().begin(), projection.inputs().end());
  for (const auto& [x, factors, version] : projection.levels()) {
    const bool first = proof.levels.empty();
    std::vector<PolynomialId>& stated =
        proof.levels.emplace_back(CadProof::Level{x, {}}).polynomials;
    for (const auto& [p, origins] : factors) {
      stated.push_back(p);
      if (first) continue;
      products.insert(pool.coefficients(p, x).back().primitive);
      if (proof.lazard) products.insert(pool.coefficients(p, x).front().primitive);
      for (const PolynomialId q : stated) {
        if (p != q || pool.degree(p, x) > 1) proof.projections.push_back({p, q, x});
      }
    }
  }
  for (const PolynomialId p : products) {
    const std::vector<Factor>& factors = pool.factors(p);
    if (!factors.empty() && factors[0].polynomial != p) proof.factored.push_back(p);
  }
}

std::size_t Run::state_stack(const Path& base, CadProof& proof) {
  const Variable x = decomposition_->variable(base.size());
  const Stack& stack = decomposition_->stack(base);
  CadProof::Stack stated{decomposition_->coordinates(base), {}, {}};
  for (const auto& [factor, placement] : stack.factors) {
    if (!proof.lazard || workspace_.pool.degree(placement.evaluated, x) == 0) continue;
    // Only rational roots over a rational sample lack their record, so no number gets a new name.
    stated.isolations.push_back(placement.roots->isolation ? placement.roots->isolation
                                                           : decomposition_->sample(base).isolation(
                                                                 placement.evaluated, x));
  }
  for (const Path& cell : decomposition_->cells(base)) {
    const Fate& fate = survey_.cells.at(cell);
    const bool lifted = fate.reason == CadProof::Cell::Reason::kLifted;
    stated.cells.push_back({stack.cells[cell.back()].value, fate.reason, fate.literal,
                            lifted ? state_stack(cell, proof) : fate.elimination});
  }
  proof.stacks.push_back(std::move(stated));
  return proof.stacks.size() - 1;
}

std::shared_ptr<const CadProof> Run::proof() {
  if (proof_) return proof_;
  CadProof proof;
  proof.lazard = !decomposition_->open();
  proof.nonzero = nonzero_;
  proof.implied = implied_;
  proof.eliminations = survey_.eliminations;
  state_projection(proof);
  state_stack({}, proof);
  return proof_ = std::make_shared<const CadProof>(std::move(proof));
}

Step Run::lemma() {
  if (survey_.solution) return {};
  Clause clause = proof()->clause();
  normalise(clause);
  Clause used;
  for (const Literal literal : clause) used.push_back(~literal);
  if (decomposition_->open() && !formula_.with(used).is_open()) return {};
  return {std::move(clause), proof()};
}

std::vector<Variable> choose_order(const Formula& formula, Workspace& workspace) {
  std::vector<Step> clauses;
  for (const PolynomialId p : formula.polynomials())
    clauses.emplace_back(Clause{workspace.atoms.sign_literal(p, SignSet::kZero)},
                         Step::Hypothesis{});
  return order_variables(clauses, workspace.pool, workspace.atoms, Ordering::kBrown);
}

bool decide(Goal& goal, Options options) {
  Clause conjuncts;
  for (const Fact& fact : goal.facts()) {
    if (!options.open || fact.is_strict()) conjuncts.push_back(fact.literal);
  }
  if (conjuncts.empty()) return goal.try_witness(Sample(goal.pool()));
  const Formula formula(std::move(conjuncts), goal.atoms());
  options.first_solution = true;
  Run run(goal.workspace(), formula, choose_order(formula, goal.workspace()), options);
  const std::optional<Sample>& solution = run.result().solution;
  return solution ? goal.try_witness(*solution) : goal.learn(run.lemma());
}

bool decide_strict_facts(Goal& goal) {
  return std::ranges::any_of(goal.facts(), &Fact::is_strict) &&
         decide(goal, {.open = true, .partial = true});
}

}  // namespace realcert::cad
