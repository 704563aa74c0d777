// RAHD's simple Positivstellensatz. Even exponents, and the signs of variables, can give all terms
// of a polynomial one sign. Then either its fact is false, or every term must vanish.
#include "kernel/methods/methods.hpp"

#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

bool inspect(Goal& goal, const Fact& fact) {
  PolynomialPool& pool = goal.pool();
  AtomTable& atoms = goal.atoms();
  const Polynomial& p = pool[fact.polynomial];
  if (p.total_degree() == 1 && p.size() == 1) return false;
  std::map<Variable, PolynomialId> variables;
  for (const Power& power : pool.degrees(fact.polynomial))
    variables[power.variable] = pool.intern(Polynomial(power.variable)).primitive;

  Clause clause{~fact.literal};
  Step::Psatz identity;
  SignSet sum = SignSet::kZero;
  for (std::size_t i = 0; i < p.size(); ++i) {
    goal.budget().charge(3 + 2 * p.monomial(i).size());
    Product& term = identity.emplace_back(Product{p.coefficient(i), {}});
    SignSet signs = only(term.coefficient.sign());
    for (const auto& [x, exponent] : p.monomial(i)) {
      const SignSet known = goal.signs(variables[x]);
      term.factors.push_back({variables[x], exponent});
      signs = signs * power_signs(known, exponent);
      if (power_signs(known, exponent) != power_signs(SignSet::kAny, exponent))
        clause.push_back(~atoms.sign_literal(variables[x], known));
    }
    sum = sum + signs;
    if (sum == SignSet::kAny && p.size() > 1) return false;
  }
  identity.push_back(Product::of({-1, fact.polynomial}));
  const SignSet left = sum & fact.signs;
  if (left == SignSet::kEmpty) return goal.learn({std::move(clause), std::move(identity)});
  if (left != SignSet::kZero || sum == SignSet::kZero) return false;

  bool changed = false;
  for (std::size_t i = 0; i < p.size() && p.size() <= tuning::squares::kMaxVanishingTerms; ++i) {
    Clause vanishes = clause;
    bool known = false;
    for (const Factor& f : identity[i].factors) {
      vanishes.push_back(atoms.sign_literal(f.polynomial, SignSet::kZero));
      known = known || goal.signs(f.polynomial) == SignSet::kZero;
    }
    changed = (!known && goal.learn({std::move(vanishes), identity})) || changed;
  }
  return changed;
}

}  // namespace

bool parity(Goal& goal) {
  bool changed = false;
  for (const Fact& fact : goal.facts())
    changed = (!goal.closed() && inspect(goal, fact)) || changed;
  return changed;
}

}  // namespace realcert::methods
