#include "kernel/methods/quantifiers/linear_projection.hpp"

#include <algorithm>

#include "kernel/methods/linear/farkas.hpp"

namespace realcert::quantifiers {
namespace {

/// A literal that holds at the sample, as far as it has been rewritten.
struct Constraint {
  Literal literal;
  /// It has the sign 0, or else is positive or not negative.
  Polynomial polynomial;
  SignSet signs = SignSet::kAny;
  Rational value;
  /// The polynomial is the sum of these multiples of the literal's and of the equations'.
  Multiples parts;
};

std::optional<Constraint> constraint_of(Formulas& formulas, Literal literal, Sample& sample) {
  const Atom& atom = formulas.atoms()[literal];
  if (atom.kind != Atom::Kind::kSign || formulas.pool().total_degree(atom.polynomial) > 1)
    return std::nullopt;
  const Polynomial& p = formulas.pool()[atom.polynomial];
  Rational value;
  for (std::size_t i = 0; i < p.size(); ++i) {
    const Real factor =
        p.monomial(i).empty() ? Real(Rational(1)) : sample.value(p.monomial(i)[0].variable);
    if (!factor.is_rational()) return std::nullopt;
    value = value + factor.rational() * Rational(p.coefficient(i));
  }
  SignSet signs = formulas.atoms().signs(literal);
  if (signs == SignSet::kNonZero) signs = only(value.sign());
  const int side = contains(signs, -1) ? -1 : 1;
  return Constraint{literal, p * side, signs * only(side), value * side, {{literal, side}}};
}

Integer slope(const Polynomial& p, Variable x) {
  for (std::size_t i = 0; i < p.size() && !p.monomial(i).empty(); ++i) {
    if (p.monomial(i)[0].variable == x) return p.coefficient(i);
  }
  return 0;
}

/// The polynomial whose root x is to be, with its value at the sample. Nothing if x does not occur.
std::optional<std::pair<Polynomial, Rational>> choose(const std::vector<Constraint>& constraints,
                                                      Variable x) {
  std::array<const Constraint*, 2> nearest{};
  const auto distance = [x](const Constraint& c) {
    return std::pair(c.value / Rational(slope(c.polynomial, x)).abs(), contains(c.signs, 0));
  };
  for (const Constraint& c : constraints) {
    const int side = slope(c.polynomial, x).sign();
    if (side == 0) continue;
    if (c.signs == SignSet::kZero) return std::pair(c.polynomial, c.value);
    const Constraint*& best = nearest.at(side > 0 ? 0 : 1);
    if (best == nullptr || distance(c) < distance(*best)) best = &c;
  }
  for (const Constraint* c : nearest) {
    if (c != nullptr && contains(c->signs, 0)) return std::pair(c->polynomial, c->value);
  }
  const auto [lower, upper] = nearest;
  if (lower != nullptr && upper != nullptr) {
    const Integer left = -slope(upper->polynomial, x);
    const Integer right = slope(lower->polynomial, x);
    return std::pair(lower->polynomial * left - upper->polynomial * right,
                     lower->value * Rational(left) - upper->value * Rational(right));
  }
  const Constraint* only_one = lower != nullptr ? lower : upper;
  if (only_one == nullptr) return std::nullopt;
  return std::pair(only_one->polynomial - Polynomial(Integer(1)), only_one->value - 1);
}

void substitute(Constraint& c, Variable x, Literal equation, const Polynomial& p,
                const Rational& value) {
  const Integer lead = slope(p, x);
  const Rational ratio(slope(c.polynomial, x), lead);
  if (ratio.sign() == 0) return;
  const Rational scale(ratio.denominator());
  c.polynomial = c.polynomial * ratio.denominator() - p * ratio.numerator();
  c.value = (c.value - ratio * value) * scale;
  for (auto& part : c.parts) part.second = part.second * scale;
  c.parts.emplace_back(equation, -ratio * scale);
}

}  // namespace

Step project_linearly(Formulas& formulas, const Step& valid, const Unknowns& variables,
                      Sample& sample) {
  PolynomialPool& pool = formulas.pool();
  AtomTable& atoms = formulas.atoms();
  Clause clause;
  std::vector<Constraint> constraints;
  for (const Literal literal : valid.clause()) {
    if (!meet(formulas.free(literal), variables)) {
      clause.push_back(literal);
      continue;
    }
    std::optional<Constraint> constraint = constraint_of(formulas, ~literal, sample);
    if (!constraint) return {};
    constraints.push_back(std::move(*constraint));
  }

  std::vector<std::pair<Variable, Literal>> equations;
  for (const Unknown unknown : variables) {
    const Variable x = unknown.variable();
    pool.budget().charge(10 * constraints.size());
    const auto root = choose(constraints, x);
    if (!root) continue;
    const Scaled p = pool.intern(root->first);
    const Literal equation = atoms.sign_literal(p.primitive, SignSet::kZero);
    equations.emplace_back(x, equation);
    clause.push_back(~equation);
    const Rational value = root->second / Rational(p.content);
    for (Constraint& c : constraints) substitute(c, x, equation, pool[p.primitive], value);
  }

  Step::Resolution premises;
  for (Constraint& c : constraints) {
    const Scaled p = pool.intern(std::move(c.polynomial));
    const Literal image = atoms.sign_literal(p, c.signs);
    c.parts[0].first = ~c.literal;
    if (image != kTrue) c.parts.emplace_back(image, -Rational(p.content));
    premises.push_back(farkas_lemma(c.parts, pool, atoms));
    clause.push_back(~image);
  }
  premises.push_back(valid);
  Step lemma(clause, std::move(premises));
  for (const auto& [x, equation] : equations) {
    const PolynomialId p = atoms[equation].polynomial;
    pool.budget().charge(clause.size());
    lemma = Step(other_than(lemma, ~equation),
                 Transfer{lemma, Transfer::Root{x, slope(pool[p], x).sign(), p}});
  }
  return lemma;
}

}  // namespace realcert::quantifiers
