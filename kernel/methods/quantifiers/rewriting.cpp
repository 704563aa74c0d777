#include "kernel/methods/quantifiers/rewriting.hpp"

#include <algorithm>
#include <set>

namespace realcert::quantifiers {
namespace {

// Everything that follows recurses over formulas, within a thread's usual stack.
constexpr int kMaxDepth = 1000;

}  // namespace

Rewrite Rewriter::equate(Literal from, Literal to, const std::vector<Step>& premises) const {
  if (from == to) return Rewrite::unchanged(from);
  const auto implication = [&](Literal a, Literal b) {
    Clause clause = conditions_;
    clause.insert(clause.end(), {~a, b});
    return formulas_.entail(std::move(clause), premises);
  };
  return {from, to, implication(from, to), implication(to, from)};
}

Rewrite Rewriter::chain(const Rewrite& first, const Rewrite& second) const {
  if (!first.forward) return second;
  if (!second.forward) return first;
  return equate(first.from, second.to,
                {first.forward, second.forward, second.backward, first.backward});
}

Rewrite Rewriter::run(Literal literal) {
  if (literal.negated()) return ~run(~literal);
  if (const auto it = known_.find(literal.atom()); it != known_.end()) return it->second;
  if (++depth_ > kMaxDepth) throw LimitExceeded("a quantified formula nests more than 1000 deep");
  formulas_.budget().charge(20);
  const Rewrite result = rewrite(literal);
  --depth_;
  return known_[literal.atom()] = result;
}

/// Adds the clauses that define it.
std::optional<Gate> Rewriter::gate(Literal literal, std::vector<Step>& premises) const {
  if (formulas_.kind(literal) == Atom::Kind::kAnd) {
    formulas_.define(literal, premises);
    return Gate{true, Literal(literal.atom()), formulas_.inputs(literal)};
  }
  std::optional<Gate> found = encoding_ != nullptr ? encoding_->gate(literal.atom()) : std::nullopt;
  if (!found) return found;
  const Literal out = found->output;
  const std::vector<Literal>& in = found->inputs;
  std::vector<Clause> clauses{{out}};
  for (const Literal input : in) {
    clauses[0].push_back(~input);
    clauses.push_back({~out, input});
  }
  if (!found->is_conjunction)
    clauses = {
        {~out, ~in[0], in[1]}, {~out, in[0], in[2]}, {out, ~in[0], ~in[1]}, {out, in[0], ~in[2]}};
  for (Clause& clause : clauses)
    premises.emplace_back(std::move(clause), Step::GateClause{literal.atom()});
  return found;
}

Rewrite Rewriter::rewrite(Literal atom) {
  if (std::optional<Rewrite> replaced = replace(atom)) return std::move(*replaced);
  if (formulas_.kind(atom) == Atom::Kind::kExists) return quantifier(atom);
  if (formulas_.kind(atom) == Atom::Kind::kBetween && encoding_ != nullptr) return between(atom);
  std::vector<Step> premises;
  const std::optional<Gate> found = gate(atom, premises);
  if (!found) return Rewrite::unchanged(atom);
  Rewrite result;
  if (found->is_conjunction) {
    result = conjunction(found->output);
  } else {
    const std::vector<Literal>& in = found->inputs;
    const std::vector<Literal> halves{formulas_.any({~in[0], in[1]}),
                                      formulas_.any({in[0], in[2]})};
    const Literal both = formulas_.all(halves);
    for (const Literal part : {both, halves[0], halves[1]}) formulas_.define(part, premises);
    result = chain(equate(found->output, both, premises), run(both));
  }
  return found->output == atom ? result : ~result;
}

// Long chains of binary conjunctions are common, so they are opened without recursion.
Rewrite Rewriter::conjunction(Literal output) {
  std::vector<Step> premises;
  std::vector<Literal> inputs;
  std::set<Literal> seen;
  for (std::vector<Literal> pending{output}; !pending.empty();) {
    const Literal next = pending.back();
    pending.pop_back();
    if (!seen.insert(next).second) continue;
    std::vector<Step> clauses;
    if (const auto found = gate(next, clauses);
        found && found->is_conjunction && found->output == next) {
      pending.insert(pending.end(), found->inputs.begin(), found->inputs.end());
      premises.insert(premises.end(), clauses.begin(), clauses.end());
      continue;
    }
    const Rewrite part = run(next);
    premises.insert(premises.end(), {part.forward, part.backward});
    if (formulas_.is_conjunction(part.to)) formulas_.define(part.to, premises);
    for (const Literal input : formulas_.conjuncts(part.to)) inputs.push_back(input);
  }
  const Literal result = join(inputs, premises);
  // Propagation runs down the gates one way, and up them the other.
  const std::vector<Step> downwards = premises;
  premises.insert(premises.end(), downwards.rbegin(), downwards.rend());
  return equate(output, result, premises);
}

Literal Rewriter::join(const std::vector<Literal>& inputs, std::vector<Step>& premises) const {
  AtomTable& atoms = formulas_.atoms();
  std::set<Literal> kept;
  std::map<PolynomialId, Literal> signs;
  for (const Literal input : inputs) {
    if (input == kFalse || kept.contains(~input)) return kFalse;
    if (atoms[input].kind != Atom::Kind::kSign) {
      if (input != kTrue) kept.insert(input);
      continue;
    }
    Literal& known = signs.try_emplace(atoms[input].polynomial, input).first->second;
    if (known == input) continue;
    const Literal both =
        atoms.sign_literal(atoms[input].polynomial, atoms.signs(known) & atoms.signs(input));
    premises.emplace_back(Clause{~known, ~input, both}, Step::Psatz{});
    if (both == kFalse) return kFalse;
    for (const Literal part : {known, input})
      premises.emplace_back(Clause{~both, part}, Step::Psatz{});
    known = both;
  }
  for (const auto& entry : signs) kept.insert(entry.second);
  const Literal result = formulas_.all({kept.begin(), kept.end()});
  if (kept.size() > 1) formulas_.define(result, premises);
  return result;
}

/// The unknowns that are free in the literal before any rewriting.
const Unknowns& Rewriter::written_free(Literal root) {
  for (std::vector<Literal> pending{root}; !pending.empty();) {
    const Literal next = pending.back();
    const bool compound = formulas_.atoms()[next].is_compound();
    std::vector<Literal> inputs = compound ? formulas_.inputs(next) : std::vector<Literal>();
    const std::optional<Gate> gate = compound ? std::nullopt : encoding_->gate(next.atom());
    if (gate) inputs = gate->inputs;
    const std::size_t height = pending.size();
    for (const Literal input : inputs) {
      if (!written_free_.contains(input.atom())) pending.push_back(input);
    }
    if (pending.size() > height) continue;
    pending.pop_back();
    Unknowns free = compound || gate ? Unknowns() : formulas_.free(next);
    for (const Literal input : inputs) free = joined(free, written_free_.at(input.atom()));
    if (compound) free = without(free, formulas_.atoms().compound(next).bound);
    written_free_[next.atom()] = std::move(free);
  }
  return written_free_.at(root.atom());
}

// The new atom names the same term, so to the checker the two are one. It therefore depends on
// every unknown that the term does, even if the rewritten bounds have lost some.
Rewrite Rewriter::between(Literal from) {
  const Rewrite lower = run(formulas_.inputs(from)[0]);
  const Rewrite upper = run(formulas_.inputs(from)[1]);
  const Atom atom = formulas_.atoms()[from];
  const Literal to = formulas_.atoms().between(atom.term, atom.sign < 0, lower.to, upper.to);
  Rewrite same{from, to, {{~from, to}, Step::Resolution{}}, {{from, ~to}, Step::Resolution{}}};
  std::vector<Step> premises{same.forward, same.backward, lower.backward, upper.forward};
  formulas_.define(from, premises);
  formulas_.set_bounds(to.atom(), formulas_.entail({~lower.to, to}, premises),
                       formulas_.entail({~to, upper.to}, premises), written_free(from));
  return same;
}

Rewrite Rewriter::quantifier(Literal from) {
  const Compound& parts = formulas_.atoms().compound(from);
  const Rewrite body = run(parts.inputs[0]);
  const Unknowns bound = common(parts.bound, formulas_.free(body.to));
  const Literal to = formulas_.atoms().exists(bound, body.to);
  Rewrite result = Rewrite::unchanged(from);
  if (to != from) {
    std::vector<Step> premises{body.forward, body.backward};
    formulas_.define(from, premises);
    if (!bound.empty()) formulas_.define(to, premises);
    const auto implication = [&](Literal a, Literal b) {
      Clause clause = conditions_;
      clause.insert(clause.end(), {~a, b});
      return formulas_.entail(std::move(clause), premises);
    };
    // With nothing left to bind, the body may be the very literal that is to follow.
    Clause forward = conditions_;
    forward.insert(forward.end(), {~from, to});
    const Step backward = implication(body.to, from);
    result = {from, to,
              Step(std::move(forward),
                   Transfer{implication(body.from, to), Transfer::Generalisation{from}}),
              bound.empty() ? backward : formulas_.generalise(backward, to)};
  }
  const std::optional<Rewrite> reduced = bound.empty() ? std::nullopt : reduce(to);
  return reduced ? chain(chain(result, *reduced), run(reduced->to)) : result;
}

}  // namespace realcert::quantifiers
