#include "certs/replay/lowering/verdicts.hpp"

#include <algorithm>

namespace realcert::replay {

using checker::TermId;

namespace {

bool stays_variable(const checker::Term& term) {
  return term.is_constant() || term.op == "root-obj";
}

}  // namespace

TermId Verdicts::conjunction() {
  if (assertions_.empty()) return literals_.terms().apply("true", {});
  return assertions_.size() == 1 ? assertions_[0] : literals_.terms().apply("and", assertions_);
}

Theorem Verdicts::close(Theorem theorem) {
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
  std::set<TermId> defined = literals_.meaning().variables();
  std::erase_if(defined, [this](TermId id) { return stays_variable(literals_.terms()[id]); });
  defined.insert(literals_.meaning().opaque().begin(), literals_.meaning().opaque().end());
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

Theorem Verdicts::satisfiable(const std::set<TermId>& defined, Substitution& values) {
  const checker::Terms& terms = literals_.terms();
  const TermId body = conjunction();
  const std::vector<TermId> parts = terms.subterms({body});
  const auto has_no_table = [&](TermId id) {
    return terms[id].op == "apply" || literals_.meaning().is_opaque(id);
  };
  if (std::ranges::any_of(parts, has_no_table))
    throw Unreplayable("a solution with an uninterpreted function, or a quantifier over integers");
  const Theorem matrix = statement_.contract(statement_.backward(body), defined);
  std::vector<Expr> constants;
  std::vector<Theorem> facts;
  for (const TermId id : parts) {
    if (!stays_variable(terms[id]) && !defined.contains(id)) continue;
    const Expr x = literals_.variable(id);
    const bool is_free = matrix->conclusion.has(x);
    if (is_free || defined.contains(id))
      values.try_emplace(
          x, x->op == Op::kBool ? proof_.table().truth(false) : proof_.table().number(0));
    if (is_free) constants.push_back(x);
    if (is_free && terms[id].is_integer) facts.push_back(proof_.assume(make(Op::kInteger, x)));
  }
  facts.push_back(matrix);
  const Theorem all = conjoin(proof_, facts);
  return proof_.witness(quantify(Op::kExists, constants, all->conclusion), constants, all);
}

Theorem Verdicts::sat(AlgebraicPoint& point, Substitution values,
                      const std::vector<const ProvedClause*>& lemmas) {
  statement_.reading(conjunction());
  std::set<TermId> defined = literals_.meaning().defined_variables({conjunction()});
  std::erase_if(defined, [this](TermId id) { return stays_variable(literals_.terms()[id]); });
  Theorem result = satisfiable(defined, values);
  result = proof_.instance(result, values);
  Evaluation signs = point.evaluation();
  std::vector<Theorem> facts;
  for (const ProvedClause* lemma : lemmas) {
    const Theorem rest = signs.discharge(proof_.instance(lemma->theorem, values));
    for (const checker::Literal literal : lemma->literals) {
      const Expr denied = substitute(literals_.formula(-literal), values);
      if (rest->assumes(denied)) facts.push_back(proof_.conclude(opposite(denied), rest));
    }
  }
  const Theorem function = tabulate(signs, defined, values, facts);
  Evaluation quantifiers(proof_, facts);
  const auto source = [&](Expr formula) -> Evaluation& {
    return formula->is_comparison() && formula[1]->op != Op::kApply ? signs : quantifiers;
  };
  Evaluation all(
      proof_, [&](Expr formula) { return source(formula).truth(formula); },
      [&](Expr formula) { return source(formula).justify(formula); });
  for (const Expr formula : result->hypotheses.list()) {
    const bool is_whole = formula->op == Op::kInteger && formula->free.empty();
    if (formula->op == Op::kInteger && !is_whole)
      throw Unreplayable("an integer is given as a root");
    if (!is_whole && all.truth(formula) <= 0)
      throw Unreplayable("the solution gives a quotient by zero a value other than 0");
    result = proof_.cut(is_whole ? integrality_.prove(formula[0]) : all.justify(formula), result);
  }
  const Expr by_zero = literals_.by_zero();
  if (result->conclusion.has(by_zero))
    result = proof_.witness(make(Op::kExists, by_zero, result->conclusion), {&by_zero, 1}, result);
  return point.close(function == nullptr ? result : proof_.choose(function, result));
}

Theorem Verdicts::tabulate(Evaluation& signs, const std::set<TermId>& defined,
                           const Substitution& values, std::vector<Theorem>& facts) {
  std::vector<Expr> entries;
  std::vector<Theorem> consistent;
  Substituter at_point(values);
  for (const TermId t : defined) {
    if (!literals_.is_unspecified(t)) continue;
    const Expr link = at_point.apply(literals_.link_to_function(t));
    if (signs.truth(link[0]) <= 0) continue;
    const Expr entry = link[1];
    for (const Expr earlier : entries)
      consistent.push_back(signs.justify(
          make(Op::kImplies, equal(entry[1][1], earlier[1][1]), equal(entry[0], earlier[0]))));
    entries.push_back(entry);
  }
  if (entries.empty()) return nullptr;
  const Expr graph = proof_.table().conjunction(entries);
  std::ranges::copy(conjuncts(proof_, proof_.assume(graph), entries.size()),
                    std::back_inserter(facts));
  return proof_.analysis(Inference::kTabulate, make(Op::kExists, literals_.by_zero(), graph),
                         consistent);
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
