#include "kernel/logic/atom.hpp"

#include <algorithm>

#include "kernel/algebra/roots/sample.hpp"

namespace realcert {

void normalise(Clause& clause) {
  std::ranges::sort(clause);
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  std::erase(clause, kFalse);
}

bool is_tautology(const Clause& clause) {
  const auto opposite = [](Literal a, Literal b) { return a == ~b; };
  return !clause.empty() &&
         (clause.front() == kTrue || std::ranges::adjacent_find(clause, opposite) != clause.end());
}

AtomId AtomTable::add(const Atom& atom) {
  atoms_.push_back(atom);
  return AtomId(atoms_.size() - 1);
}

Literal AtomTable::term_literal(TermId term) {
  return Literal(add({Atom::Kind::kTerm, 0, term, {}, {}, 0}));
}

Literal AtomTable::sign_literal(PolynomialId p, SignSet signs) {
  if (p == PolynomialPool::kOne) return contains(signs, 1) ? kTrue : kFalse;
  for (std::size_t slot = 0; slot < 3; ++slot) {
    const int sign = static_cast<int>(slot) - 1;
    if (signs != only(sign) && signs != ~only(sign)) continue;
    AtomId& id = sign_atoms_[p][slot];
    if (id == AtomId()) id = add({Atom::Kind::kSign, sign, {}, p, {}, 0});
    return Literal(id, signs != only(sign));
  }
  return signs == SignSet::kAny ? kTrue : kFalse;
}

Literal AtomTable::sign_literal(const Scaled& p, SignSet signs) {
  if (p.content.is_zero()) return contains(signs, 0) ? kTrue : kFalse;
  return sign_literal(p.primitive, signs * only(p.content.sign()));
}

Literal AtomTable::root_literal(Variable x, int sign, PolynomialId p, std::uint32_t index) {
  AtomId& id = root_atoms_[{p, x, index, sign}];
  if (id == AtomId()) id = add({Atom::Kind::kRoot, sign, {}, p, x, index});
  return Literal(id);
}

Literal AtomTable::intern(Atom::Kind kind, Compound compound) {
  AtomId& id = compound_atoms_[{compound.inputs, compound.bound}];
  if (id == AtomId()) {
    id = add({kind, 0, {}, {}, {}, static_cast<std::uint32_t>(compounds_.size())});
    compounds_.push_back(std::move(compound));
  }
  return Literal(id);
}

Literal AtomTable::conjunction(std::vector<Literal> inputs) {
  std::ranges::sort(inputs);
  return intern(Atom::Kind::kAnd, {std::move(inputs), {}});
}

Literal AtomTable::exists(Unknowns bound, Literal body) {
  std::ranges::sort(bound);
  bound.erase(std::unique(bound.begin(), bound.end()), bound.end());
  return bound.empty() ? body : intern(Atom::Kind::kExists, {{body}, std::move(bound)});
}

Literal AtomTable::between(TermId term, bool universal, Literal certainly, Literal possibly) {
  compounds_.push_back({{certainly, possibly}, {}});
  return Literal(add({Atom::Kind::kBetween,
                      universal ? -1 : 1,
                      term,
                      {},
                      {},
                      static_cast<std::uint32_t>(compounds_.size() - 1)}));
}

bool AtomTable::holds(Literal literal, Sample& sample) const {
  const Atom& atom = (*this)[literal];
  if (atom.kind == Atom::Kind::kSign) return contains(signs(literal), sample.sign(atom.polynomial));
  const auto roots = sample.roots(atom.polynomial, atom.variable);
  if (atom.index >= roots->values.size()) return literal.negated();
  return contains(signs(literal),
                  sample.compare(sample.value(atom.variable), roots->values[atom.index]));
}

Literal compare_literal(Variable x, SignSet signs, const Rational& value, PolynomialPool& pool,
                        AtomTable& atoms) {
  return atoms.sign_literal(
      pool.intern(Polynomial(x) * value.denominator() - Polynomial(value.numerator())), signs);
}

}  // namespace realcert
