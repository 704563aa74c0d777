#include "kernel/engines/quantifiers/evaluator.hpp"

#include <algorithm>
#include <set>

#include "kernel/engines/quantifiers/nucad_team.hpp"
#include "kernel/engines/quantifiers/order.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/methods/quantifiers/test_points.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::quantifiers {
namespace {

/// Tries both values of each Boolean in turn, and leaves the reals to the engine.
template <class Reals>
Step branch(Formulas& formulas, std::span<const AtomId> booleans, Point& point,
            const Reals& reals) {
  if (booleans.empty()) return reals();
  std::vector<Step> lemmas;
  Clause clause;
  for (const bool value : {false, true}) {
    point.booleans[booleans[0]] = value;
    Step lemma = branch(formulas, booleans.subspan(1), point, reals);
    if (!lemma) return lemma;
    point.booleans.erase(booleans[0]);
    const Literal denial(booleans[0], value);
    if (!has(lemma, denial)) return lemma;
    std::ranges::remove_copy(lemma.clause(), std::back_inserter(clause), denial);
    lemmas.push_back(std::move(lemma));
  }
  return {std::move(clause), std::move(lemmas)};
}

}  // namespace

std::vector<Step> clauses_of(Formulas& formulas, Literal formula) {
  std::vector<Step> clauses;
  std::set<Literal> defined;
  const auto consequences = [&](Literal gate) {
    std::vector<Step> steps;
    formulas.define(gate, steps);
    steps.erase(gate.negated() ? steps.begin() : steps.end() - 1,
                gate.negated() ? steps.end() - 1 : steps.end());
    return steps;
  };
  std::set<Literal> asserted;
  for (std::vector<Step> units{{{formula}, Step::Hypothesis{}}}; !units.empty();) {
    const Step unit = units.back();
    units.pop_back();
    const Clause& clause = unit.clause();
    if (clause.size() != 1 || formulas.kind(clause[0]) != Atom::Kind::kAnd) {
      clauses.push_back(unit);
    } else if (asserted.insert(clause[0]).second) {
      for (const Step& step : consequences(clause[0]))
        units.emplace_back(other_than(step, ~clause[0]), Step::Resolution{unit, step});
    }
  }
  for (std::size_t i = clauses.size(); i-- > 0;) {
    for (const Literal member : Clause(clauses[i].clause())) {
      for (const Literal part : formulas.parts(member, false)) {
        if (formulas.kind(part) != Atom::Kind::kAnd || !defined.insert(part).second) continue;
        for (Step& step : consequences(part)) clauses.push_back(std::move(step));
      }
    }
  }
  return clauses;
}

void adopt(const Block& block, Sample& sample, const std::vector<AtomId>& true_atoms,
           Point& point) {
  for (const Variable x : block.order)
    point.sample.push(x, sample.has(x) ? sample.value(x) : Real());
  for (const AtomId atom : block.booleans)
    point.booleans[atom] = std::ranges::count(true_atoms, atom) != 0;
}

Step examine(Evaluator& evaluator, const Block& block, Point& point, bool whole) {
  Valuation valuation(evaluator, point);
  if (valuation.truth(block.body) == false) return valuation.explain(~block.body);
  return whole && block.judge ? block.judge(point) : Step();
}

const std::vector<Literal>& Evaluator::inputs_by_weight(Literal gate) {
  std::vector<Literal>& inputs = inputs_[gate.atom()];
  if (!inputs.empty()) return inputs;
  inputs = formulas_.inputs(gate);
  std::ranges::stable_sort(inputs, {}, [this](Literal input) {
    return std::pair(formulas_.has_quantifier(input), formulas_.weight(input));
  });
  return inputs;
}

const std::vector<Step>& Evaluator::clauses(Literal body) {
  if (const auto it = clauses_.find(body); it != clauses_.end()) return it->second;
  return clauses_[body] = clauses_of(formulas_, body);
}

Block Evaluator::block(Literal matrix, const Unknowns& unknowns,
                       const std::vector<Variable>& outer) {
  auto it = orders_.find({matrix, unknowns});
  if (it == orders_.end())
    it = orders_
             .emplace(std::pair(matrix, unknowns),
                      order_block(formulas_, matrix, unknowns, plan_.order))
             .first;
  Block result{matrix, formulas_.atoms().conjunction({matrix}), it->second, {}, {}};
  respect_roots(formulas_, matrix, outer, result.order);
  for (const Unknown x : unknowns) {
    if (!x.is_real()) result.booleans.push_back(x.atom());
  }
  return result;
}

Step Evaluator::solve(const Block& block, Point& point) {
  if (plan_.algorithm == Algorithm::kSearch) return search(*this, block, point);
  return branch(formulas_, block.booleans, point, [&] {
    if (plan_.algorithm == Algorithm::kNucad) {
      if (!NucadTeam::suits(formulas_, block, point)) return Nucad(*this, block, point).explore({});
      if (!team_) team_ = std::make_shared<NucadTeam>(*this, block.threads);
      return team_->solve(block, point);
    }
    return plan_.algorithm == Algorithm::kCad ? decompose(*this, block, point)
                                              : cover(*this, block, point);
  });
}

bool Evaluator::covers(const Step& lemma, Point& point) const {
  const AtomTable& atoms = formulas_.atoms();
  Sample& sample = point.sample;
  // Literals of the last level come last, since their values are the dearest and are not cached.
  for (const bool last_level : {false, true}) {
    for (const Literal literal : lemma.clause()) {
      const Atom& atom = atoms[literal];
      formulas_.budget().charge(2);
      if (atom.is_compound()) continue;
      const Variable top =
          atom.is_arithmetic() ? sample.last_variable(atom.polynomial) : Variable();
      if (atom.kind == Atom::Kind::kRoot && top != atom.variable) return false;
      if ((atom.is_arithmetic() && top == sample.order().back()) == last_level &&
          point.holds(literal, atoms))
        return false;
    }
  }
  return true;
}

Step Evaluator::close_end(const Step& lemma, Point& point) {
  if (point.sample.order().empty() || lemma.hypothetical()) return {};
  const Variable x = point.sample.order().back();
  const AtomTable& atoms = formulas_.atoms();
  for (const Literal literal : lemma.clause()) {
    const Atom atom = atoms[literal];
    if (atom.kind == Atom::Kind::kRoot &&
        point.sample.last_variable(atom.polynomial) != atom.variable)
      return {};
    if (atom.is_compound() ? !formulas_.is_open(~literal, x)
                           : !formulas_.depends(literal, x) && point.holds(literal, atoms))
      return {};
  }
  for (const int side : {1, -1}) {
    if (Step limit = take_limit(formulas_, lemma, x, side, point.sample)) {
      ++resources_.counts.closed_ends;
      return limit;
    }
  }
  return {};
}

Step Evaluator::recall(Literal quantifier, Point& point) {
  if (const auto it = pinned_.find(quantifier.atom());
      it != pinned_.end() && it->second && covers(it->second, point))
    return it->second;
  const std::vector<Step>& known = lemmas(quantifier);
  const auto recent = std::span(known).last(std::min(known.size(), tuning::plans::kRecalled));
  for (auto it = recent.rbegin(); it != recent.rend(); ++it) {
    if (covers(*it, point)) return *it;
  }
  for (auto it = recent.rbegin(); it != recent.rend(); ++it) {
    if (Step limit = close_end(*it, point)) return limit;
  }
  return {};
}

Step Evaluator::decide_between(Literal atom, Point& point) {
  Valuation valuation(*this, point);
  const std::vector<Literal>& bounds = formulas_.inputs(atom);
  for (const auto& [bound, claim] : {std::pair(bounds[0], atom), std::pair(~bounds[1], ~atom)}) {
    const Literal wrapped = formulas_.atoms().conjunction({bound});
    if (valuation.truth(wrapped) != true) continue;
    std::vector<Step> premises{valuation.explain(wrapped)};
    Clause clause = other_than(premises[0], wrapped);
    clause.push_back(claim);
    for (const Literal gate : {wrapped, atom}) formulas_.define(gate, premises);
    return formulas_.entail(std::move(clause), std::move(premises));
  }
  throw LimitExceeded(
      "the answer may depend on the values of quotients by zero under a quantifier, or of "
      "unspecified powers");
}

// With equations for the point's coordinates, this is a problem without quantifiers.
Step Evaluator::solve_at_point(const Block& block, Point& point) {
  std::vector<Step> steps = clauses(block.body);
  const auto suppose = [&](Literal literal) {
    steps.emplace_back(Clause{literal}, Step::Hypothesis{});
  };
  for (const Variable x : point.sample.order())
    suppose(compare_literal(x, SignSet::kZero, point.sample.value(x).rational(), formulas_.pool(),
                            formulas_.atoms()));
  for (const auto& [atom, value] : point.booleans) suppose(Literal(atom, !value));
  Goal goal(formulas_.workspace(), steps);
  if (plan_.linear && !goal.closed()) methods::linearise(goal);
  if (!goal.closed()) resources_.decide(goal);
  if (goal.refutation()) return goal.refutation().discharged();
  adopt(block, goal.solution()->sample, goal.solution()->true_atoms, point);
  return {};
}

Step Evaluator::decide(Literal quantifier, Point& outer) {
  // A point of its own, since a bound variable may have another value outside.
  Point point(formulas_.pool());
  const Unknowns& free = formulas_.free(quantifier);
  bool rational = true;
  for (const Variable x : outer.sample.order()) {
    if (!contains(free, Unknown(x))) continue;
    point.sample.push(x, outer.sample.value(x));
    rational = rational && outer.sample.value(x).is_rational();
  }
  for (const Unknown x : free) {
    if (!x.is_real()) point.booleans[x.atom()] = outer.booleans.at(x.atom());
  }
  if (Step known = recall(quantifier, point)) return known;
  if (formulas_.kind(quantifier) == Atom::Kind::kBetween) return decide_between(quantifier, point);

  const Compound& parts = formulas_.atoms().compound(quantifier);
  const Block inner = block(parts.inputs[0], parts.bound, point.sample.order());
  const std::size_t fixed = point.sample.order().size();
  const bool pinned = pinned_.contains(quantifier.atom());
  const bool plain = plan_.algorithm == Algorithm::kSearch &&
                     !formulas_.has_quantifier(inner.matrix) && !formulas_.has_root(inner.matrix);
  const bool at_point = plain && (fixed == 0 || (pinned && rational));
  Step lemma = at_point ? solve_at_point(inner, point) : solve(inner, point);
  const bool holds = !lemma;
  if (holds) {
    Valuation valuation(*this, point);
    if (valuation.truth(inner.body) != true) throw std::logic_error("a witness is not a solution");
    lemma = valuation.explain(inner.body);
  }
  std::vector<Step> premises{lemma};
  for (const Literal gate : {inner.body, quantifier}) formulas_.define(gate, premises);
  Clause clause = other_than(lemma, holds ? inner.body : ~inner.body);
  const Clause region = clause;
  clause.push_back(holds ? quantifier : ~inner.matrix);
  lemma = formulas_.entail(std::move(clause), std::move(premises));
  if (holds) {
    lemma = project_witness(*this, inner, lemma, point, fixed, pinned && plan_.instantiate);
  } else {
    clause = region;
    clause.push_back(~quantifier);
    lemma = Step(std::move(clause), Transfer{lemma, Transfer::Generalisation{quantifier}});
    if (at_point && pinned) return pinned_[quantifier.atom()] = lemma;
  }
  return lemmas_[quantifier.atom()].emplace_back(lemma);
}

}  // namespace realcert::quantifiers
