#include "certs/stream/bridge.hpp"

namespace realcert {

Literal Bridge::copy(AtomId id, Side& from, Side& to) {
  const Atom atom = from.atoms[id];
  if (atom.kind == Atom::Kind::kTrue) return kTrue;
  if (atom.kind == Atom::Kind::kTerm) return to.atoms.term_literal(atom.term);
  if (atom.is_arithmetic()) {
    const PolynomialId p = to.pool.intern(from.pool[atom.polynomial]).primitive;
    return atom.kind == Atom::Kind::kSign
               ? to.atoms.sign_literal(p, only(atom.sign))
               : to.atoms.root_literal(atom.variable, atom.sign, p, atom.index);
  }
  Compound parts = from.atoms.compound(Literal(id));
  for (Literal& input : parts.inputs) input = carry(input, from, to);
  if (atom.kind == Atom::Kind::kAnd) return to.atoms.conjunction(std::move(parts.inputs));
  for (Unknown& x : parts.bound) {
    if (!x.is_real()) x = Unknown(carry(Literal(x.atom()), from, to).atom());
  }
  return to.atoms.exists(std::move(parts.bound), parts.inputs[0]);
}

Literal Bridge::carry(Literal literal, Side& from, Side& to) {
  auto it = from.images.find(literal.atom());
  if (it == from.images.end()) {
    const Literal image = copy(literal.atom(), from, to);
    it = from.images.emplace(literal.atom(), image).first;
    to.images.emplace(image.atom(), Literal(literal.atom()));
  }
  return literal.negated() ? ~it->second : it->second;
}

Clause Bridge::send(Clause clause) {
  for (Literal& literal : clause) literal = send(literal);
  return clause;
}

Clause Bridge::receive(Clause clause) {
  for (Literal& literal : clause) literal = receive(literal);
  return clause;
}

Step Bridge::send_hypothesis(const Step& hypothesis) {
  Step sent(send(hypothesis.clause()), Step::Hypothesis{});
  hypotheses_.emplace(sent.identity(), std::pair(sent, hypothesis));
  return sent;
}

Step Bridge::receive(const Step& step) {
  if (!step.hypothetical())
    return {receive(step.clause()), std::make_shared<const Foreign>(Foreign{tables_, step})};
  const auto* premises = std::get_if<Step::Resolution>(&step.reason());
  if (premises == nullptr) return hypotheses_.at(step.identity()).second;
  Step::Resolution received;
  for (const Step& premise : *premises) received.push_back(receive(premise));
  return {receive(step.clause()), std::move(received)};
}

}  // namespace realcert
