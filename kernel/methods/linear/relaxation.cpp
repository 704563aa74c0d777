// Forgetting how monomials relate only adds solutions, so a conflict is a true one. By Farkas'
// lemma it comes with multipliers under which the literals' polynomials add up to a constant of the
// wrong sign, and that is a Psatz identity.
#include "kernel/methods/linear/relaxation.hpp"

#include <algorithm>

namespace realcert {
namespace {

Literal literal_of(std::size_t reason) { return Literal(AtomId(reason / 2), reason % 2 != 0); }

}  // namespace

void Relaxation::follow(Trail& trail) {
  backtrack(0);
  trail_ = &trail;
  for (AtomState& state : state_) state.tracked = {};
  for (std::vector<AtomId>& atoms : atoms_of_) atoms.clear();
}

std::size_t Relaxation::number(Monomial monomial) {
  const std::size_t result = monomials_(monomial);
  if (result == unknowns_.size()) unknowns_.push_back(tableau_.add_unknown());
  return result;
}

Relaxation::Column Relaxation::column_of(const Polynomial& form) {
  if (form.size() == 1) return unknowns_[number(form.monomial(0))];
  const auto [it, added] = sums_.try_emplace(pool_.intern(form).primitive);
  if (!added) return it->second;
  Tableau::Row row;
  for (std::size_t i = 0; i < form.size(); ++i) {
    const std::size_t monomial = number(form.monomial(i));
    row.emplace_back(unknowns_[monomial], form.coefficient(i));
  }
  std::ranges::sort(row, {}, &Tableau::Row::value_type::first);
  return it->second = tableau_.add_sum(std::move(row));
}

void Relaxation::track(Literal literal) {
  if (atoms_[literal].kind != Atom::Kind::kSign) return;
  AtomState& state = state_[literal.atom()];
  const bool is_new = !state.tracked[0] && !state.tracked[1];
  state.tracked[literal.value % 2] = true;
  if (!is_new) return;
  if (state.scale.is_zero()) {
    const Polynomial& p = pool_[atoms_[literal].polynomial];
    const Integer constant = p.monomial(p.size() - 1).empty() ? p.coefficient(p.size() - 1) : 0;
    Polynomial form = p - Polynomial(constant);
    state.scale = form.make_primitive();
    state.root = Rational(-constant, state.scale);
    state.column = column_of(form);
  }
  atoms_of_.resize(std::max(atoms_of_.size(), state.column + 1));
  atoms_of_[state.column].push_back(literal.atom());
}

Step Relaxation::lemma(const Tableau::Conflict& conflict) {
  pool_.budget().charge(10 + 4 * conflict.size());
  Integer common = 1;
  for (const auto& entry : conflict)
    common = lcm(common, state_[literal_of(entry.first).atom()].scale);
  Clause clause;
  Step::Psatz identity;
  Rational constant;
  for (const auto& [reason, multiplier] : conflict) {
    const Literal literal = literal_of(reason);
    const AtomState& state = state_[literal.atom()];
    clause.push_back(~literal);
    identity.push_back({multiplier * (common / state.scale), {{atoms_[literal].polynomial, 1}}});
    constant = constant + Rational(multiplier * common) * state.root;
  }
  if (constant.sign() != 0) identity.push_back({constant.numerator(), {}});
  return {std::move(clause), std::move(identity)};
}

// Each implication is stored as a clause, so it is found here only once.
void Relaxation::imply(Literal literal) {
  const AtomState& known = state_[literal.atom()];
  const SignSet signs = atoms_.signs(literal);
  pool_.budget().charge(atoms_of_[known.column].size() / 4);
  for (const AtomId atom : atoms_of_[known.column]) {
    if (trail_->is_assigned(atom)) continue;
    const Rational& root = state_[atom].root;
    const SignSet left = known.root == root ? signs : signs + only(known.root < root ? -1 : 1);
    const bool holds = contains(left, atoms_[atom].sign);
    if (holds && left != only(atoms_[atom].sign)) continue;
    const Literal implied(atom, !holds);
    const Step step = lemma({{literal.value, 1}, {(~implied).value, -1}});
    trail_->propagate_first(trail_->add(
        std::make_unique<StoredClause>(StoredClause{{implied, ~literal}, step, true, 0})));
  }
}

Step Relaxation::propagate() {
  for (const std::size_t end = trail_->literals().size(); marks_.size() < end;) {
    const Literal literal = trail_->literals()[marks_.size()];
    marks_.push_back(tableau_.mark());
    if (!is_tracked(literal) || atoms_.signs(literal) == SignSet::kNonZero) continue;
    const AtomState& state = state_[literal.atom()];
    if (const auto conflict =
            tableau_.restrict(state.column, atoms_.signs(literal), state.root, literal.value))
      return lemma(*conflict);
    if (tableau_.mark() != marks_.back()) imply(literal);
  }
  return {};
}

Step Relaxation::check() {
  const std::optional<Tableau::Conflict> conflict = tableau_.check();
  return conflict ? lemma(*conflict) : Step();
}

void Relaxation::backtrack(std::size_t literals) {
  if (literals >= marks_.size()) return;
  tableau_.backtrack(marks_[literals]);
  marks_.resize(literals);
}

bool Relaxation::holds(Literal literal) {
  const AtomState& state = state_[literal.atom()];
  return contains(atoms_.signs(literal), tableau_.value(state.column).compare({state.root, 0}));
}

std::vector<std::pair<Variable, Rational>> Relaxation::variable_values() const {
  std::vector<std::pair<Variable, Rational>> result;
  for (std::size_t i = 1; i < monomials_.size(); ++i) {
    const Monomial monomial = monomials_.monomial(i);
    if (degree_of(monomial) == 1) result.emplace_back(monomial[0].variable, value(i));
  }
  return result;
}

bool Relaxation::satisfies(Literal literal) {
  const AtomState& state = state_[literal.atom()];
  return contains(atoms_.signs(literal), (solution_[state.column] - state.root).sign());
}

std::optional<Rational> Relaxation::bound(std::size_t monomial, int side) const {
  const std::optional<Tableau::Bound>& end = tableau_.bound(unknowns_[monomial], side);
  return end ? std::optional(end->limit.real) : std::nullopt;
}

}  // namespace realcert
