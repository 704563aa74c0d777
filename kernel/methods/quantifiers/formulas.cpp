#include "kernel/methods/quantifiers/formulas.hpp"

#include <algorithm>
#include <set>

namespace realcert::quantifiers {

bool contains(const Unknowns& set, Unknown x) { return std::ranges::binary_search(set, x); }

bool meet(const Unknowns& a, const Unknowns& b) {
  return std::ranges::any_of(a, [&](Unknown x) { return contains(b, x); });
}

Unknowns common(const Unknowns& a, const Unknowns& b) {
  Unknowns result;
  std::ranges::set_intersection(a, b, std::back_inserter(result));
  return result;
}

Unknowns without(const Unknowns& a, const Unknowns& b) {
  Unknowns result;
  std::ranges::set_difference(a, b, std::back_inserter(result));
  return result;
}

Unknowns joined(const Unknowns& a, const Unknowns& b) {
  Unknowns result;
  std::ranges::set_union(a, b, std::back_inserter(result));
  return result;
}

bool has(const Step& step, Literal literal) {
  return std::ranges::binary_search(step.clause(), literal);
}

Clause other_than(const Step& step, Literal literal) {
  Clause clause = step.clause();
  std::erase(clause, literal);
  return clause;
}

std::vector<Literal> Formulas::conjuncts(Literal literal) const {
  return is_conjunction(literal) ? inputs(literal) : std::vector{literal};
}

Literal Formulas::all(std::vector<Literal> inputs) const {
  if (inputs.size() > 1) return atoms().conjunction(std::move(inputs));
  return inputs.empty() ? kTrue : inputs[0];
}

Literal Formulas::any(std::vector<Literal> inputs) const {
  for (Literal& input : inputs) input = ~input;
  return ~all(std::move(inputs));
}

const Formulas::Summary& Formulas::summary(Literal literal) {
  if (const auto it = summaries_.find(literal.atom()); it != summaries_.end()) return it->second;
  const Atom atom = atoms()[literal];
  Summary result;
  if (atom.kind == Atom::Kind::kTerm) result.free = {Unknown(literal.atom())};
  if (atom.is_arithmetic()) {
    for (const Power& power : pool().degrees(atom.polynomial))
      result.free.emplace_back(power.variable);
    result.rooted = atom.kind == Atom::Kind::kRoot;
    // An equation that fails rules out the most, and for one resultant.
    result.weight = static_cast<double>(pool().total_degree(atom.polynomial) * result.free.size()) *
                    (atom.sign == 0 ? 0.25 : 1);
  }
  if (atom.is_compound()) {
    for (const Literal input : inputs(literal)) {
      const Summary& part = summary(input);
      result.free = joined(result.free, part.free);
      result.quantified = result.quantified || part.quantified;
      result.rooted = result.rooted || part.rooted;
      result.weight += part.weight;
    }
    result.free = without(result.free, atoms().compound(literal).bound);
    if (atom.kind != Atom::Kind::kAnd) {
      result.quantified = true;
      result.weight *= 10;
    }
  }
  return summaries_[literal.atom()] = std::move(result);
}

std::vector<Literal> Formulas::parts(Literal literal, bool under_quantifiers) const {
  std::vector<Literal> found{literal};
  std::set<Literal> seen{literal};
  for (std::size_t i = 0; i < found.size(); ++i) {
    const Literal next = found[i];
    if (kind(next) != Atom::Kind::kAnd && !(under_quantifiers && atoms()[next].is_compound()))
      continue;
    for (const Literal input : inputs(next)) {
      const Literal part = next.negated() ? ~input : input;
      if (seen.insert(part).second) found.push_back(part);
    }
  }
  budget().charge(3 * found.size());
  return found;
}

bool Formulas::is_open(Literal literal, Variable x) {
  return std::ranges::all_of(parts(literal, true), [&](Literal part) {
    if (kind(part) == Atom::Kind::kAnd || !depends(part, x)) return true;
    if (kind(part) == Atom::Kind::kExists) return !part.negated();
    return kind(part) == Atom::Kind::kSign && !realcert::contains(atoms().signs(part), 0);
  });
}

void Formulas::define(Literal literal, std::vector<Step>& premises) const {
  if (!atoms()[literal].is_compound()) return;
  if (const auto it = bounds_.find(literal.atom()); it != bounds_.end()) {
    premises.insert(premises.end(), it->second.begin(), it->second.end());
    return;
  }
  const Literal output(literal.atom());
  const std::vector<Literal>& in = inputs(output);
  const auto add = [&](Clause clause) {
    premises.emplace_back(std::move(clause), Step::GateClause{output.atom()});
  };
  if (kind(output) != Atom::Kind::kAnd) {
    add({output, ~in[0]});
    if (in.size() == 2) add({~output, in[1]});
    return;
  }
  Clause converse{output};
  for (const Literal input : in) {
    add({~output, input});
    converse.push_back(~input);
  }
  add(std::move(converse));
}

void Formulas::set_bounds(AtomId atom, Step lower, Step upper, Unknowns free) {
  bounds_[atom] = {std::move(lower), std::move(upper)};
  summary(Literal(atom));
  summaries_.at(atom).free = std::move(free);
}

Step Formulas::entail(Clause clause, std::vector<Step> premises) const {
  std::erase_if(premises, [](const Step& step) { return !step; });
  normalise(clause);
  if (is_tautology(clause)) return {std::move(clause), Step::Resolution{}};
  std::set<Literal> falsified(clause.begin(), clause.end());
  falsified.insert(kFalse);
  std::vector<Implication> trail;
  std::optional<Literal> split;
  for (std::size_t known = 0; known != falsified.size();) {
    known = falsified.size();
    split.reset();
    for (const Step& premise : premises) {
      budget().charge(1 + premise.clause().size());
      Clause open;
      for (const Literal literal : premise.clause()) {
        if (!falsified.contains(literal)) open.push_back(literal);
      }
      if (open.empty()) {
        if (premise.clause() == clause) return premise;
        const Step conflict = resolve_back(premise, trail);
        return conflict.clause() == clause ? conflict
                                           : Step(std::move(clause), Step::Resolution{conflict});
      }
      if (std::ranges::any_of(open, [&](Literal literal) { return falsified.contains(~literal); }))
        continue;
      if (!split) split = open[0];
      if (open.size() > 1) continue;
      falsified.insert(~open[0]);
      trail.push_back({open[0], premise});
    }
  }
  if (!split) throw std::logic_error("a clause does not follow from its premises");
  Clause wider = clause;
  wider.push_back(*split);
  premises.push_back(entail(std::move(wider), premises));
  return entail(std::move(clause), std::move(premises));
}

Step Formulas::generalise(const Step& valid, Literal quantifier) const {
  Clause clause = other_than(valid, ~inputs(quantifier)[0]);
  clause.push_back(~quantifier);
  return {std::move(clause), Transfer{valid, Transfer::Generalisation{quantifier}}};
}

}  // namespace realcert::quantifiers
