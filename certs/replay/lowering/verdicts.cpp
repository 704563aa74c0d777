#include "certs/replay/lowering/verdicts.hpp"

#include <algorithm>

namespace realcert::replay {

using checker::TermId;

TermId Verdicts::conjunction() {
  if (assertions_.empty()) return literals_.terms().apply("true", {});
  return assertions_.size() == 1 ? assertions_[0] : literals_.terms().apply("and", assertions_);
}

Theorem Verdicts::close(Theorem theorem) {
  for (const Expr formula : theorem->hypotheses.list()) {
    if (literals_.is_law(formula)) theorem = proof_.suppose(formula, theorem);
  }
  std::vector<Expr> free = theorem->conclusion->free.list();
  std::ranges::stable_partition(free, [](Expr x) { return x->op == Op::kFunction; });
  std::ranges::stable_partition(free, [this](Expr x) { return x == literals_.by_zero(); });
  for (auto it = free.rbegin(); it != free.rend(); ++it) theorem = proof_.generalise(*it, theorem);
  return theorem;
}

Theorem Verdicts::establish(Expr goal, Theorem contradiction) {
  if (goal->op != Op::kImplies) return proof_.conclude(goal, contradiction);
  const Theorem denial =
      proof_.rule(Rule::kCounterexample, {proof_.assume(goal[0]), proof_.assume(~goal[1])});
  return proof_.suppose(goal[0], establish(goal[1], proof_.cut(denial, contradiction)));
}

Theorem Verdicts::unsat(Theorem contradiction, const std::vector<TheoryLemma>& lemmas,
                        bool curried) {
  const std::set<TermId> defined = statement_.all_defined();
  const Substitution values = statement_.values(defined);
  std::vector<Expr> claims;
  claims.reserve(assertions_.size());
  Substituter expansion(values);
  for (const TermId assertion : assertions_)
    claims.push_back(expansion.apply(statement_.reading(assertion)));
  Theorem result =
      discharge(proof_, integrality_, lemmas, values, statement_.expand(contradiction, defined));
  std::vector<Expr> declared = integrality_.declarations();
  std::erase_if(declared, [&](Expr formula) { return !result->assumes(formula); });
  declarations_ = declared.size();
  claims.insert(claims.begin(), declared.begin(), declared.end());
  if (claims.empty()) return result;
  const Expr last = claims.back();
  claims.pop_back();
  result = last->op == Op::kNot ? establish(last[0], result) : proof_.deny(last, result);
  for (; curried && !claims.empty(); claims.pop_back())
    result = proof_.suppose(claims.back(), result);
  if (claims.empty()) return close(result);
  const Expr premise = proof_.table().conjunction(claims);
  for (const Theorem part : conjuncts(proof_, proof_.assume(premise), claims.size()))
    result = proof_.cut(part, result);
  return close(proof_.suppose(premise, result));
}

Theorem Verdicts::sat(AlgebraicPoint& point, Solution solution) {
  return close(prove_satisfiable(literals_, statement_, conjunction(), point, std::move(solution)));
}

Theorem Verdicts::equivalent(TermId formula, TermId assumption, Theorem forward, Theorem backward) {
  const auto closed = [this](TermId id) { return literals_.terms().apply("exists", {id}); };
  const auto implication = [&](TermId from, TermId to, Theorem clash) {
    for (const Theorem fact :
         {statement_.forward(closed(from)), statement_.forward(closed(to), false),
          statement_.forward(closed(assumption))})
      clash = proof_.cut(fact, clash);
    return proof_.suppose(statement_.reading(closed(from)),
                          proof_.conclude(statement_.reading(closed(to)), clash));
  };
  const Theorem result = proof_.rule(Rule::kIff, {implication(conjunction(), formula, forward),
                                                  implication(formula, conjunction(), backward)});
  const Expr condition = statement_.reading(closed(assumption));
  return close(condition->op == Op::kTrue ? result : proof_.suppose(condition, result));
}

}  // namespace realcert::replay
