// Case splits. Each adds a clause, and leaves the cases to the lazy search.
#include <algorithm>

#include "kernel/methods/methods.hpp"

namespace realcert::methods {
namespace {

/// The signs in `signs`, one literal for each, follow from those signs together.
Step by_sign(PolynomialId p, SignSet signs, AtomTable& atoms) {
  Clause clause{~atoms.sign_literal(p, signs)};
  for (const int sign : {-1, 0, 1}) {
    if (contains(signs, sign)) clause.push_back(atoms.sign_literal(p, only(sign)));
  }
  return {std::move(clause), Step::Psatz{}};
}

bool split_each(Goal& goal, std::initializer_list<SignSet> relations) {
  bool changed = false;
  for (const Fact& fact : goal.facts()) {
    if (std::ranges::find(relations, fact.signs) == relations.end()) continue;
    goal.exchange(fact, by_sign(fact.polynomial, fact.signs, goal.atoms()));
    changed = true;
  }
  return changed;
}

bool split_product(Goal& goal, const Fact& fact, const std::vector<Factor>& factors) {
  AtomTable& atoms = goal.atoms();
  if (fact.is_equation()) {
    Clause clause{~fact.literal};
    for (const Factor& f : factors)
      clause.push_back(atoms.sign_literal(f.polynomial, SignSet::kZero));
    goal.exchange(
        fact, {std::move(clause), Step::Psatz{Product::of({-1, fact.polynomial}), {1, factors}}});
    return true;
  }
  const auto unknown = std::ranges::find_if(factors, [&](const Factor& f) {
    const SignSet signs = goal.signs(f.polynomial);
    return signs != SignSet::kZero &&
           (contains(signs, 0) || (signs == SignSet::kNonZero && f.exponent % 2 != 0));
  });
  if (unknown == factors.end()) return false;
  return goal.learn(by_sign(unknown->polynomial, SignSet::kAny, atoms));
}

}  // namespace

bool split_weak(Goal& goal) {
  return split_each(goal, {SignSet::kNonNegative, SignSet::kNonPositive});
}

bool split_unequal(Goal& goal) { return split_each(goal, {SignSet::kNonZero}); }

bool split_factors(Goal& goal) {
  bool changed = false;
  for (const Fact& fact : goal.facts()) {
    const std::vector<Factor>& factors = goal.pool().factors(fact.polynomial);
    if (factors[0].polynomial != fact.polynomial && !goal.closed())
      changed = split_product(goal, fact, factors) || changed;
  }
  return changed;
}

}  // namespace realcert::methods
