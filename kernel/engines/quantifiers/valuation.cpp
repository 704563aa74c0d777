// Three-valued evaluation, and the choice of implicants.
//
// A conjunction is false by one input and true by all, whatever the unknown ones are. So a value at
// a point rests on few atoms, and the lemma that explains it holds wherever those keep theirs.
#include <algorithm>

#include "kernel/engines/quantifiers/evaluator.hpp"

namespace realcert::quantifiers {

std::optional<bool> Valuation::truth(Literal literal) {
  const std::optional<bool> quick = truth(literal, false);
  return quick ? quick : truth(literal, true);
}

std::optional<bool> Valuation::truth(Literal literal, bool deep) {
  deep = deep && evaluator_.formulas().has_quantifier(literal);
  auto it = values_.find(literal.atom());
  if (it == values_.end() || (!it->second.truth && deep && !it->second.deep))
    it = values_.insert_or_assign(literal.atom(), evaluate(Literal(literal.atom()), deep)).first;
  const std::optional<bool> value = it->second.truth;
  return value ? std::optional(*value != literal.negated()) : std::nullopt;
}

Valuation::Value Valuation::evaluate(Literal atom, bool deep) {
  Formulas& formulas = evaluator_.formulas();
  formulas.budget().charge(6);
  Value value{{}, deep, {}, {}, false};
  if (formulas.kind(atom) == Atom::Kind::kAnd) {
    value.truth = true;
    for (const Literal input : evaluator_.inputs_by_weight(atom)) {
      const std::optional<bool> part = truth(input, deep);
      if (part == false) return {false, deep, input, {}, false};
      if (!part) value.truth.reset();
    }
    return value;
  }
  if (!std::ranges::all_of(formulas.free(atom), [this](Unknown x) { return point_.has(x); }))
    return value;
  if (!formulas.has_quantifier(atom)) {
    value.truth = point_.holds(atom, formulas.atoms());
  } else if (deep) {
    value.lemma = evaluator_.decide(atom, point_);
    value.truth = has(value.lemma, atom);
  }
  return value;
}

void Valuation::collect(Literal literal, Clause& clause, Step::Resolution& premises) {
  Formulas& formulas = evaluator_.formulas();
  if (!formulas.atoms()[literal].is_compound()) return clause.push_back(~literal);
  Value& value = values_.at(literal.atom());
  if (std::exchange(value.explained, true)) return;
  if (value.lemma) {
    const Clause region = other_than(value.lemma, literal);
    clause.insert(clause.end(), region.begin(), region.end());
    lemmas_.push_back(value.lemma);
    return premises.push_back(value.lemma);
  }
  Clause gate{literal};
  for (const Literal part :
       literal.negated() ? std::vector{~value.reason} : formulas.inputs(literal)) {
    collect(part, clause, premises);
    gate.push_back(~part);
  }
  premises.emplace_back(std::move(gate), Step::GateClause{literal.atom()});
}

Step Valuation::explain(Literal literal) {
  for (auto& entry : values_) entry.second.explained = false;
  Clause clause{literal};
  Step::Resolution premises;
  collect(literal, clause, premises);
  evaluator_.formulas().budget().charge(10 * premises.size() + clause.size());
  return premises.size() == 1 ? premises[0] : Step(std::move(clause), std::move(premises));
}

}  // namespace realcert::quantifiers
