#include "certs/replay/lowering/clauses.hpp"

#include <algorithm>

namespace realcert::replay {
namespace {

using checker::kTrue;
using Kind = checker::Atom::Kind;

}  // namespace

std::vector<Theorem> assume_false(Literals& literals, const checker::Clause& clause) {
  std::vector<Theorem> facts;
  for (const checker::Literal literal : clause)
    facts.push_back(literals.signs().proof().assume(literals.formula(-literal)));
  return facts;
}

Theorem prove_gate(Literals& literals, const checker::Clause& clause, checker::Literal gate) {
  Proof& proof = literals.signs().proof();
  const checker::Literal output = std::abs(gate);
  const checker::Atom& atom = literals.meaning().atom(output);
  const auto assumed = [&](checker::Literal literal) {
    return proof.assume(literals.formula(literal));
  };
  const auto has = [&](checker::Literal literal) {
    return literal == -kTrue || clause.contains(literal);
  };
  const auto lacks_one = [&] { return !std::ranges::all_of(atom.inputs, has, std::negate{}); };
  if (atom.kind == Kind::kExists && has(output) && !lacks_one()) {
    std::vector<Expr> bound;
    bound.reserve(atom.bound.size());
    for (const checker::TermId x : atom.bound) bound.push_back(literals.variable(x));
    return proof.absurd(proof.witness(literals.formula(output), bound, assumed(atom.inputs[0])),
                        assumed(-output));
  }
  if (atom.kind == Kind::kAnd && has(output) && !lacks_one()) {
    std::vector<Theorem> parts;
    parts.reserve(atom.inputs.size());
    for (const checker::Literal input : atom.inputs) parts.push_back(assumed(input));
    return proof.absurd(conjoin(proof, parts), assumed(-output));
  }
  if (const auto input = std::ranges::find_if(atom.inputs, has);
      atom.kind == Kind::kAnd && has(-output) && input != atom.inputs.end()) {
    const auto position = static_cast<std::size_t>(input - atom.inputs.begin());
    const std::size_t count = std::min(position + 2, atom.inputs.size());
    return proof.absurd(conjuncts(proof, assumed(output), count)[position], assumed(-*input));
  }
  for (const int side : {1, -1}) {
    for (const std::size_t branch : {1UL, 2UL}) {
      if (atom.kind != Kind::kIte) break;
      const checker::Literal condition = branch == 1 ? atom.inputs[0] : -atom.inputs[0];
      if (!has(-side * output) || !has(-condition) || !has(side * atom.inputs[branch])) continue;
      const Expr whole = literals.formula(output);
      const Theorem chosen =
          proof.rule(branch == 1 ? Rule::kThen : Rule::kElse,
                     {as(proof, assumed(condition), branch == 1 ? whole[0] : ~whole[0])},
                     {whole[1], whole[2]});
      return side > 0
                 ? proof.absurd(proof.rule(Rule::kForward, {chosen, assumed(output)}),
                                assumed(-atom.inputs[branch]))
                 : proof.absurd(proof.rule(Rule::kBackward, {chosen, assumed(atom.inputs[branch])}),
                                assumed(-output));
    }
  }
  throw Unreplayable("an unspecified quotient by zero under a quantifier");
}

Theorem prove_resolvent(Literals& literals, const checker::Clause& clause,
                        const std::vector<const ProvedClause*>& premises) {
  Proof& proof = literals.signs().proof();
  checker::Clause falsified = clause;
  falsified.insert(-kTrue);
  Theorem conflict = nullptr;
  std::vector<std::pair<Expr, Theorem>> propagated;
  const auto clash = [&](checker::Literal literal) {
    if (conflict == nullptr && falsified.contains(-literal))
      conflict = proof.absurd(proof.assume(literals.formula(literal)),
                              proof.assume(literals.formula(-literal)));
  };
  for (const checker::Literal literal : falsified) clash(literal);
  for (const ProvedClause* premise : premises) {
    if (conflict != nullptr) break;
    std::vector<checker::Literal> open;
    for (const checker::Literal literal : premise->literals) {
      if (!falsified.contains(literal) && premise->theorem->assumes(literals.formula(-literal)))
        open.push_back(literal);
    }
    if (open.empty()) conflict = premise->theorem;
    if (open.size() == 1 && falsified.insert(-open[0]).second)
      propagated.emplace_back(literals.formula(open[0]), premise->theorem);
  }
  if (conflict == nullptr) throw Unreplayable("an unspecified quotient by zero under a quantifier");
  for (auto it = propagated.rbegin(); it != propagated.rend(); ++it) {
    if (conflict->assumes(it->first))
      conflict = proof.cut(proof.conclude(it->first, it->second), conflict);
  }
  return conflict;
}

}  // namespace realcert::replay
