#include "kernel/methods/goal.hpp"

#include <algorithm>
#include <set>

#include "kernel/cells/feasible_set.hpp"

namespace realcert {

Goal::Goal(Workspace& workspace, const std::vector<Step>& clauses) : workspace_(&workspace) {
  reset(clauses);
}

Goal Goal::supposing(Workspace& workspace, std::span<const Literal> literals) {
  std::vector<Step> hypotheses;
  for (const Literal literal : literals)
    hypotheses.emplace_back(Clause{literal}, Step::Hypothesis{});
  return {workspace, hypotheses};
}

void Goal::reset(const std::vector<Step>& clauses) {
  budget().charge(2 * clauses.size());
  clauses_.clear();
  facts_.clear();
  for (const Step& step : clauses) add(step);
}

bool Goal::add(Step step) {
  const Clause& clause = step.clause();
  if (refutation_ || is_tautology(clause)) return false;
  if (clause.empty()) {
    refutation_ = std::move(step);
    return true;
  }
  if (clause.size() == 1 && atoms()[clause[0]].kind == Atom::Kind::kSign) {
    const Literal literal = clause[0];
    const PolynomialId p = atoms()[literal].polynomial;
    const SignSet both = signs(p) & atoms().signs(literal);
    if (both == signs(p)) return false;
    if (const auto known = facts_.extract(p)) {
      Step earlier = std::exchange(clauses_[known.mapped()], Step());
      if (both != atoms().signs(literal)) {
        const Literal sharper = atoms().sign_literal(p, both);
        Step lemma(Clause{~earlier.clause()[0], ~literal, sharper}, Step::Psatz{});
        return add(Step({sharper}, Step::Resolution{std::move(earlier), step, std::move(lemma)}));
      }
    }
    facts_.emplace(p, clauses_.size());
  }
  clauses_.push_back(std::move(step));
  return true;
}

std::vector<Step> Goal::clauses() const {
  std::vector<Step> result = clauses_;
  std::erase_if(result, [](const Step& step) { return !step; });
  return result;
}

std::vector<Fact> Goal::facts() const {
  budget().charge(facts_.size());
  std::vector<Fact> result;
  for (const auto& [p, position] : facts_) {
    const Literal literal = clauses_[position].clause()[0];
    result.push_back({p, atoms().signs(literal), literal});
  }
  return result;
}

SignSet Goal::signs(PolynomialId p) const {
  if (p == PolynomialPool::kOne) return SignSet::kPositive;
  const auto it = facts_.find(p);
  return it == facts_.end() ? SignSet::kAny : atoms().signs(clauses_[it->second].clause()[0]);
}

std::vector<PolynomialId> Goal::polynomials() const {
  std::set<PolynomialId> found;
  for (const Step& step : clauses()) {
    budget().charge(2 * step.clause().size());
    for (const Literal literal : step.clause()) {
      if (atoms()[literal].is_arithmetic()) found.insert(atoms()[literal].polynomial);
    }
  }
  return {found.begin(), found.end()};
}

std::vector<Variable> Goal::variables() const {
  std::set<Variable> found;
  for (const PolynomialId p : polynomials()) {
    for (const Power& power : pool().degrees(p)) found.insert(power.variable);
  }
  return {found.begin(), found.end()};
}

bool Goal::has(const Clause& clause) const {
  budget().charge(clauses_.size() / 4);
  return std::ranges::any_of(clauses_,
                             [&](const Step& step) { return step && step.clause() == clause; });
}

std::size_t Goal::hash() const {
  std::size_t sum = 0;
  for (const Step& step : clauses_) {
    if (!step) continue;
    std::size_t part = 1;
    for (const Literal literal : step.clause()) part = combine_hash(part, literal.value);
    sum += combine_hash(part, 0);
  }
  return sum;
}

/// Premises that make the literal false by unit propagation. None if the facts do not.
Step::Resolution Goal::denial(Literal literal) const {
  const Atom& atom = atoms()[literal];
  if (atom.kind != Atom::Kind::kSign) return {};
  if ((signs(atom.polynomial) & atoms().signs(literal)) != SignSet::kEmpty) return {};
  const Step& fact = clauses_[facts_.at(atom.polynomial)];
  if (fact.clause()[0] == ~literal) return {fact};
  return {fact, Step(Clause{~fact.clause()[0], ~literal}, Step::Psatz{})};
}

Step Goal::strip(const Step& lemma) const {
  budget().charge(10 + 3 * lemma.clause().size());
  Clause kept;
  Step::Resolution premises;
  for (const Literal literal : lemma.clause()) {
    const Step::Resolution reasons = denial(literal);
    if (reasons.empty()) kept.push_back(literal);
    premises.insert(premises.end(), reasons.begin(), reasons.end());
  }
  if (premises.empty()) return lemma;
  premises.push_back(lemma);
  return {std::move(kept), std::move(premises)};
}

bool Goal::learn(const Step& lemma) {
  Step step = strip(lemma);
  return (step.clause().size() <= 1 || !has(step.clause())) && add(std::move(step));
}

void Goal::exchange(const Fact& fact, const Step& lemma) {
  Step step = strip(lemma);
  // An earlier exchange may have sharpened the fact, and then it must stay.
  if (signs(fact.polynomial) == fact.signs)
    clauses_[facts_.extract(fact.polynomial).mapped()] = Step();
  add(std::move(step));
}

bool Goal::rewrite(const Rewriter& rewriter) {
  std::map<Literal, std::optional<Implication>> images;
  std::vector<Step> result;
  bool changed = false;
  for (const Step& step : clauses()) {
    Clause clause;
    Step::Resolution premises;
    for (const Literal literal : step.clause()) {
      const auto [it, added] = images.try_emplace(literal);
      std::optional<Implication>& image = it->second;
      if (added && atoms()[literal].kind == Atom::Kind::kSign) {
        image = rewriter(literal);
        if (image && image->literal != kTrue) image->step = strip(image->step);
      }
      clause.push_back(image ? image->literal : literal);
      if (image) premises.push_back(image->step);
    }
    changed = changed || !premises.empty();
    if (premises.empty()) {
      result.push_back(step);
    } else if (std::ranges::find(clause, kTrue) == clause.end()) {
      premises.push_back(step);
      result.emplace_back(std::move(clause), std::move(premises));
    }
  }
  if (changed) reset(result);
  return changed;
}

Real Goal::value_of(const SolvedVariable& solved, Sample& sample) const {
  const Variable x = solved.variable;
  const auto complete = [&](PolynomialId p) {
    for (const Power& power : pool().degrees(p)) {
      if (power.variable != x && !sample.has(power.variable))
        sample.push(power.variable, Rational(0));
    }
    return p;
  };
  if (solved.bounds.empty()) return sample.roots(complete(solved.equation), x)->values.at(0);
  FeasibleSet left;
  for (const auto& [p, strict] : solved.bounds) {
    const Scaled scaled = pool().intern(p);
    complete(scaled.primitive);
    const Literal bound =
        atoms().sign_literal(scaled, strict ? SignSet::kPositive : SignSet::kNonNegative);
    left = left.intersect(FeasibleSet(bound, x, atoms(), sample), sample);
  }
  return left.pick(sample);
}

void Goal::satisfy(Solution solution) {
  const Budget::Limit unlimited(budget(), Budget::kUnlimited);
  for (auto it = solved_.rbegin(); it != solved_.rend(); ++it)
    solution.sample.push(it->variable, value_of(*it, solution.sample));
  solution_ = std::make_shared<Solution>(std::move(solution));
}

bool Goal::try_witness(Sample sample, const std::vector<AtomId>& true_atoms) {
  for (const Variable x : variables()) {
    if (!sample.has(x)) sample.push(x, Rational(0));
  }
  const std::vector<Step> steps = clauses();
  std::set<AtomId> asserted(true_atoms.begin(), true_atoms.end());
  for (const Step& step : steps) {
    const Literal first = step.clause()[0];
    if (step.clause().size() == 1 && !atoms()[first].is_arithmetic() && !first.negated())
      asserted.insert(first.atom());
  }
  const auto holds = [&](Literal literal) {
    return atoms()[literal].is_arithmetic()
               ? atoms().holds(literal, sample)
               : asserted.contains(literal.atom()) != literal.negated();
  };
  for (const Step& step : steps) {
    if (std::ranges::none_of(step.clause(), holds)) return false;
  }
  satisfy({std::move(sample), {asserted.begin(), asserted.end()}});
  return true;
}

}  // namespace realcert
