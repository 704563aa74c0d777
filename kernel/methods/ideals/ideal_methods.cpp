// The methods that rest on a Gröbner basis of the equations.
//
// A polynomial differs from its remainder by a member of the ideal, which vanishes wherever the
// equations hold. So the two have one sign there, and the quotients of the division are the Psatz
// identity that says so.
#include <algorithm>

#include "kernel/methods/ideals/basis.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

bool has_equation(const Goal& goal) {
  return std::ranges::any_of(goal.facts(), &Fact::is_equation);
}

/// The literal on the remainder of its polynomial, and the lemma that leads there.
Implication reduced(Literal literal, Reduction reduction, const Basis& basis, const Goal& goal) {
  AtomTable& atoms = goal.atoms();
  const Scaled remainder = goal.pool().intern(std::move(reduction.remainder));
  const Literal image = atoms.sign_literal(remainder, atoms.signs(literal));
  reduction.multiples.push_back(Product::of({-reduction.scale, atoms[literal].polynomial}));
  reduction.multiples.push_back(Product::of(remainder));
  reduction.denials.insert(reduction.denials.end(), {~literal, image});
  return {image,
          basis.from_equations({std::move(reduction.denials), std::move(reduction.multiples)})};
}

bool refute_constant_fact(Goal& goal, Basis& basis) {
  if (basis.contradiction()) return goal.learn(basis.contradiction());
  for (const Fact& fact : goal.facts()) {
    if (fact.is_equation()) continue;
    const Polynomial& p = goal.pool()[fact.polynomial];
    const Polynomial remainder = basis.divide(p).remainder;
    if (remainder.is_constant() && !contains(fact.signs, remainder.constant().sign()))
      return goal.learn(reduced(fact.literal, basis.reduce(p), basis, goal).step);
  }
  return false;
}

/// From x^k = q: the lemma that x is one of the real k-th roots of q, if those are rational.
Step take_root(Variable x, std::uint32_t k, const Rational& q, Basis& basis, const Goal& goal) {
  PolynomialPool& pool = goal.pool();
  AtomTable& atoms = goal.atoms();
  const bool even = k % 2 == 0;
  const std::optional<Rational> root = q.abs().exact_root(k);
  const bool impossible = even && q.sign() < 0;
  if (!root && !impossible) return {};

  const PolynomialId power =
      pool.intern(Polynomial(x, k) * q.denominator() - Polynomial(q.numerator())).primitive;
  const Literal differs = atoms.sign_literal(power, SignSet::kNonZero);
  const Implication holds{~differs, reduced(differs, basis.reduce(pool[power]), basis, goal).step};
  // Interval arithmetic is exact on x^k - q, on each piece of the line that the roots leave.
  std::vector<Rational> roots;
  if (!impossible) roots.push_back(even ? -*root : q.sign() * *root);
  if (!impossible && even && q.sign() > 0) roots.push_back(*root);
  Clause clause{differs};
  Step::Resolution premises;
  Literal past_previous = kTrue;
  for (const Rational& r : roots) {
    const Literal below = compare_literal(x, SignSet::kNegative, r, pool, atoms);
    const Literal above = compare_literal(x, SignSet::kPositive, r, pool, atoms);
    clause.push_back(compare_literal(x, SignSet::kZero, r, pool, atoms));
    premises.emplace_back(Clause{differs, ~past_previous, ~below}, Step::Enclosure{power, false});
    premises.emplace_back(Clause{below, clause.back(), above}, Step::Psatz{});
    past_previous = above;
  }
  premises.emplace_back(Clause{differs, ~past_previous}, Step::Enclosure{power, false});
  // If the power is one of the goal's own equations, its lemma is a tautology.
  const Step lemma(std::move(clause), std::move(premises));
  return goal.signs(power) == SignSet::kZero ? lemma : resolve_back(lemma, {&holds, 1});
}

}  // namespace

// The equations as they stand often reduce a fact already, and a whole basis can be far dearer.
bool ideal(Goal& goal) {
  if (!has_equation(goal)) return false;
  Basis basis(goal, Basis::elimination_order(goal), MonomialOrder::kGradedReverse);
  basis.complete(0);
  if (refute_constant_fact(goal, basis)) return true;
  basis.complete();
  return refute_constant_fact(goal, basis);
}

bool rewrite(Goal& goal) {
  if (!has_equation(goal)) return false;
  Basis basis(goal, Basis::elimination_order(goal), MonomialOrder::kGradedReverse);
  basis.complete_within(tuning::ideals::kPartialBasis);
  if (basis.contradiction()) return goal.learn(basis.contradiction());
  return goal.rewrite([&](Literal literal) -> std::optional<Implication> {
    const PolynomialId p = goal.atoms()[literal].polynomial;
    if (goal.signs(p) == SignSet::kZero) return std::nullopt;
    Reduction reduction = basis.reduce(goal.pool()[p]);
    if (reduction.multiples.empty()) return std::nullopt;
    return reduced(literal, std::move(reduction), basis, goal);
  });
}

bool eliminate(Goal& goal) {
  if (std::ranges::count_if(goal.facts(), &Fact::is_equation) < 2) return false;
  Basis basis(goal, Basis::elimination_order(goal), MonomialOrder::kLexicographic);
  basis.complete();
  if (basis.contradiction()) return goal.learn(basis.contradiction());
  std::vector<Step> clauses;
  std::set<Literal> kept;
  for (const Implication& element : basis.reduced_elements()) {
    kept.insert(element.literal);
    if (element.step) clauses.push_back(goal.strip(element.step));
  }
  if (clauses.empty()) return false;
  for (const Step& step : goal.clauses()) {
    const Literal first = step.clause()[0];
    const bool equation = step.clause().size() == 1 && goal.atoms()[first].is_arithmetic() &&
                          goal.atoms().signs(first) == SignSet::kZero;
    if (!equation || kept.contains(first)) clauses.push_back(step);
  }
  goal.reset(clauses);
  return true;
}

bool radical(Goal& goal) {
  if (!has_equation(goal)) return false;
  Basis basis(goal, Basis::elimination_order(goal), MonomialOrder::kGradedReverse);
  basis.complete_within(tuning::ideals::kPartialBasis);
  if (basis.contradiction()) return goal.learn(basis.contradiction());
  std::vector<Step> lemmas;
  for (const Variable x : goal.variables()) {
    const Power highest{x, tuning::ideals::kMaxRadicalPower};
    if (basis.is_standard({&highest, 1})) continue;
    // x^k is `value` times `power`, which stays reduced.
    Polynomial power(Integer(1));
    Rational value = 1;
    for (std::uint32_t k = 1;
         k <= tuning::ideals::kMaxRadicalPower && power.size() <= tuning::ideals::kMaxRadicalPower;
         ++k) {
      Division division = basis.divide(power * Polynomial(x));
      power = std::move(division.remainder);
      value = power.is_zero() ? 0 : value * Rational(power.make_primitive(), division.scale);
      if (!power.is_constant()) continue;
      if (Step lemma = take_root(x, k, value, basis, goal)) lemmas.push_back(std::move(lemma));
      break;
    }
  }
  bool changed = false;
  for (const Step& lemma : lemmas) changed = goal.learn(lemma) || changed;
  return changed;
}

}  // namespace realcert::methods
