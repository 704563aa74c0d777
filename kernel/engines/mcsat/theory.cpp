#include "kernel/engines/mcsat/theory.hpp"

#include <algorithm>

#include "kernel/engines/mcsat/explain.hpp"

namespace realcert::mcsat {

void Theory::track(AtomId atom) {
  trail_.reserve(atoms_.size());
  AtomState& state = states_[atom];
  if (state.tracked || !atoms_[atom].is_arithmetic()) return;
  state = {true, 0};
  const PolynomialId p = atoms_[atom].polynomial;
  for (const Power& power : pool_.degrees(p)) {
    variables_[power.variable].atoms.push_back(atom);
    if (!sample_.has(power.variable)) ++state.unassigned;
  }
  if (state.unassigned == 0) evaluate(atom, sample_.last_variable(p));
}

void Theory::retain(const std::vector<bool>& keep) {
  for (VariableState& variable : variables_) {
    std::erase_if(variable.atoms, [&](AtomId atom) {
      states_[atom].tracked = keep[atom.value];
      return !keep[atom.value];
    });
  }
}

void Theory::evaluate(AtomId atom, Variable last) {
  if (atoms_[atom].kind == Atom::Kind::kRoot && atoms_[atom].variable != last) return;
  trail_.evaluate(Literal(atom, !atoms_.holds(Literal(atom), sample_)), variables_[last].level);
}

std::optional<Variable> Theory::open_variable(AtomId atom) {
  if (states_[atom].unassigned != 1) return std::nullopt;
  const Atom& data = atoms_[atom];
  if (data.kind == Atom::Kind::kRoot) {
    return sample_.has(data.variable) ? std::nullopt : std::optional(data.variable);
  }
  const auto open = [this](const Power& power) { return !sample_.has(power.variable); };
  return std::ranges::find_if(pool_.degrees(data.polynomial), open)->variable;
}

bool Theory::admits(Literal literal) {
  const std::optional<Variable> x = open_variable(literal.atom());
  return !x || !feasible(*x).intersect(FeasibleSet(literal, *x, atoms_, sample_), sample_).empty();
}

std::optional<Variable> Theory::restrict_by(Literal literal) {
  const std::optional<Variable> x = open_variable(literal.atom());
  if (!x) return std::nullopt;
  pool_.budget().charge(15);
  // No order of the variables avoids the work of level 0, so none of it is refused.
  std::optional<Budget::Limit> unlimited;
  if (trail_.level() == Level(0) && !has_given_)
    unlimited.emplace(pool_.budget(), Budget::kUnlimited);
  FeasibleSet left = feasible(*x).intersect(FeasibleSet(literal, *x, atoms_, sample_), sample_);
  const bool empty = left.empty();
  if (report_forced_ && !empty && left.is_finite()) finite_.push_back(*x);
  variables_[*x].restrictions.push_back({literal, std::move(left)});
  history_.emplace_back(*x, trail_.level());
  return empty ? x : std::nullopt;
}

std::optional<Variable> Theory::propagate() {
  // An explanation that was refused as too expensive leaves its conflict standing.
  if (!history_.empty() && feasible(history_.back().first).empty()) return history_.back().first;
  while (!pending_.empty()) {
    const Literal literal = pending_.back();
    pending_.pop_back();
    if (const auto x = restrict_by(literal)) return x;
  }
  while (next_literal_ < trail_.literals().size()) {
    if (const auto x = restrict_by(trail_.literals()[next_literal_++])) return x;
  }
  return std::nullopt;
}

std::optional<Variable> Theory::forced() {
  while (!finite_.empty()) {
    const Variable x = finite_.back();
    finite_.pop_back();
    if (!sample_.has(x) && feasible(x).is_finite()) return x;
  }
  return std::nullopt;
}

void Theory::assign(Variable x, Real value) {
  sample_.push(x, std::move(value));
  variables_[x].level = trail_.level();
  const std::vector<AtomId>& atoms = variables_[x].atoms;
  // The counts come first, so that backtracking finds them right if an evaluation is interrupted.
  for (const AtomId atom : atoms) --states_[atom].unassigned;
  pool_.budget().charge(5 + atoms.size());
  for (const AtomId atom : atoms) {
    const std::uint32_t unassigned = states_[atom].unassigned;
    if (!trail_.is_assigned(atom)) {
      if (unassigned == 0) evaluate(atom, x);
    } else if (unassigned == 1) {
      pending_.emplace_back(atom, trail_.is_false(Literal(atom)));
    }
  }
}

std::span<const Variable> Theory::assigned_above(Level level) {
  const std::vector<Variable>& order = sample_.order();
  return {std::ranges::upper_bound(order, level, {},
                                   [this](Variable x) { return variables_[x].level; }),
          order.end()};
}

void Theory::backtrack(Level level) {
  if (level >= trail_.level()) return;
  for (std::size_t left = assigned_above(level).size(); left > 0; --left) {
    const Variable x = sample_.order().back();
    for (const AtomId atom : variables_[x].atoms) {
      const bool was_closed = states_[atom].unassigned++ == 0;
      if (was_closed && trail_.assignment(atom).cause == Trail::Cause::kEvaluated)
        trail_.unevaluate(atom);
    }
    sample_.pop();
    if (report_forced_) finite_.push_back(x);
  }
  for (; !history_.empty() && history_.back().second > level; history_.pop_back()) {
    variables_[history_.back().first].restrictions.pop_back();
  }
  pending_.clear();
  next_literal_ = std::min(next_literal_, trail_.end_of(level));
}

std::optional<PolynomialId> Theory::defining_equation(Variable x) {
  std::optional<PolynomialId> best;
  const auto cost = [&](PolynomialId p) {
    return std::pair(pool_.degree(p, x), pool_.total_degree(p));
  };
  for (const Restriction& restriction : variables_[x].restrictions) {
    const Atom& atom = atoms_[restriction.literal];
    if (atom.kind != Atom::Kind::kSign || atoms_.signs(restriction.literal) != SignSet::kZero)
      continue;
    if (sample_.roots(atom.polynomial, x)->nullified()) continue;
    for (const auto& [factor, exponent] : pool_.factors(atom.polynomial)) {
      if (pool_.degree(factor, x) == 0 || sample_.sign(factor) != 0) continue;
      if (!best || cost(factor) < cost(*best)) best = factor;
    }
  }
  return best;
}

Step Theory::explain(Variable x, bool elementary) {
  std::vector<Literal> literals;
  for (const Restriction& restriction : variables_[x].restrictions)
    literals.push_back(restriction.literal);
  const SectionHint hint = [this](Variable y) { return defining_equation(y); };
  return explain_conflict(x, std::move(literals), sample_, atoms_, hint, elementary);
}

}  // namespace realcert::mcsat
