#include "certs/replay/calculus/connectives.hpp"

#include <algorithm>
#include <memory>

namespace realcert::replay {

std::vector<Theorem> conjuncts(Proof& proof, Theorem whole, std::size_t count) {
  std::vector<Theorem> parts;
  for (; parts.size() + 1 < count; whole = proof.rule(Rule::kRight, {whole}))
    parts.push_back(proof.rule(Rule::kLeft, {whole}));
  if (count > 0) parts.push_back(whole);
  return parts;
}

Theorem conjoin(Proof& proof, const std::vector<Theorem>& parts) {
  if (parts.empty()) return proof.rule(Rule::kTruth);
  Theorem whole = parts.back();
  for (std::size_t i = parts.size() - 1; i-- > 0;)
    whole = proof.rule(Rule::kBoth, {parts[i], whole});
  return whole;
}

Theorem as(Proof& proof, Theorem fact, Expr formula) {
  if (fact->conclusion == formula) return fact;
  const Expr denial = formula == ~~fact->conclusion ? formula[0] : ~formula;
  return proof.conclude(formula, proof.absurd(fact, proof.assume(denial)));
}

Theorem tautology(Proof& proof, Expr formula, const std::vector<Expr>& parts) {
  std::vector<Theorem> facts;
  const std::function<Theorem()> by_cases = [&] {
    if (Evaluation known(proof, facts); known.truth(formula) > 0) return known.justify(formula);
    const Expr next = parts.at(facts.size());
    facts.push_back(proof.assume(next));
    const Theorem if_true = by_cases();
    facts.back() = proof.assume(~next);
    const Theorem if_false = by_cases();
    facts.pop_back();
    return proof.cases(next, if_true, if_false);
  };
  return by_cases();
}

Evaluation::Evaluation(Proof& proof, const std::vector<Theorem>& facts) : proof_(proof) {
  const auto known = std::make_shared<std::map<Expr, Theorem>>();
  for (const Theorem fact : facts) {
    const Expr formula = fact->conclusion;
    known->emplace(formula->op == Op::kNot ? formula[0] : formula, fact);
  }
  given_ = [known](Expr formula) {
    if (!known->contains(formula)) return 0;
    return known->at(formula)->conclusion == formula ? 1 : -1;
  };
  prover_ = [known](Expr formula) { return known->at(formula); };
}

int Evaluation::truth(Expr formula) {
  if (const auto it = truths_.find(formula); it != truths_.end()) return it->second;
  const int given = given_(formula);
  return truths_[formula] = given != 0 ? given : truth_of_parts(formula);
}

int Evaluation::truth_of_parts(Expr formula) {
  const auto part = [&](std::size_t i) { return truth(formula[i]); };
  switch (formula->op) {
    case Op::kTrue: return 1;
    case Op::kFalse: return -1;
    case Op::kNot: return -part(0);
    case Op::kAnd: return part(0) < 0 ? -1 : std::min(part(0), part(1));
    case Op::kOr: return part(0) > 0 ? 1 : std::max(part(0), part(1));
    case Op::kImplies: return part(0) < 0 ? 1 : std::max(-part(0), part(1));
    case Op::kIff: return part(0) * part(1);
    case Op::kIf: return part(0) == 0 ? 0 : part(part(0) > 0 ? 1 : 2);
    default: return 0;
  }
}

Theorem Evaluation::justify(Expr formula) {
  if (const auto it = proofs_.find(formula); it != proofs_.end()) return it->second;
  const int given = given_(formula);
  return proofs_[formula] = given == 0
                                ? derive(formula)
                                : as(proof_, prover_(formula), given > 0 ? formula : ~formula);
}

Theorem Evaluation::derive(Expr formula) {
  const int value = truth_of_parts(formula);
  if (value == 0) throw Unreplayable("a formula has no value where it should");
  const auto part = [&](std::size_t i) { return justify(formula[i]); };
  const auto refute = [&](Theorem consequence, Theorem denial) {
    return proof_.deny(formula, proof_.absurd(consequence, denial));
  };
  const Theorem assumed = proof_.assume(formula);
  switch (formula->op) {
    case Op::kTrue: return assumed;
    case Op::kFalse: return proof_.deny(formula, assumed);
    case Op::kNot: return value > 0 ? part(0) : as(proof_, part(0), ~formula);
    case Op::kAnd:
      if (value > 0) return proof_.rule(Rule::kBoth, {part(0), part(1)});
      if (truth(formula[0]) < 0) return refute(proof_.rule(Rule::kLeft, {assumed}), part(0));
      return refute(proof_.rule(Rule::kRight, {assumed}), part(1));
    case Op::kOr:
      if (value < 0) return proof_.rule(Rule::kNeither, {part(0), part(1)});
      if (truth(formula[0]) > 0) return proof_.rule(Rule::kOrLeft, {part(0)}, {formula[1]});
      return proof_.rule(Rule::kOrRight, {part(1)}, {formula[0]});
    case Op::kImplies:
      if (value < 0) return proof_.rule(Rule::kCounterexample, {part(0), part(1)});
      if (truth(formula[0]) >= 0) return proof_.suppose(formula[0], part(1));
      return proof_.suppose(
          formula[0],
          proof_.conclude(formula[1], proof_.absurd(proof_.assume(formula[0]), part(0))));
    case Op::kIff: return derive_equivalence(formula);
    default: break;
  }
  const std::size_t branch = truth(formula[0]) > 0 ? 1 : 2;
  const Theorem chosen =
      proof_.rule(branch == 1 ? Rule::kThen : Rule::kElse, {part(0)}, {formula[1], formula[2]});
  if (value > 0) return proof_.rule(Rule::kBackward, {chosen, part(branch)});
  return refute(proof_.rule(Rule::kForward, {chosen, assumed}), part(branch));
}

Theorem Evaluation::derive_equivalence(Expr formula) {
  if (truth_of_parts(formula) > 0)
    return proof_.rule(Rule::kIff, {derive(make(Op::kImplies, formula[0], formula[1])),
                                    derive(make(Op::kImplies, formula[1], formula[0]))});
  const std::size_t holds = truth(formula[0]) > 0 ? 0 : 1;
  const Theorem other = proof_.rule(holds == 0 ? Rule::kForward : Rule::kBackward,
                                    {proof_.assume(formula), justify(formula[holds])});
  return proof_.deny(formula, proof_.absurd(other, justify(formula[1 - holds])));
}

Theorem Evaluation::discharge(Theorem theorem) {
  for (const Expr formula : theorem->hypotheses) {
    if (truth(formula) > 0) theorem = proof_.cut(justify(formula), theorem);
  }
  return theorem;
}

}  // namespace realcert::replay
