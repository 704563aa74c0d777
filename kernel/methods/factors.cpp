// Canonical forms: a literal keeps only those factors of its polynomial whose sign is in doubt.
//
// The sign of a product is the product of the signs, so a factor of known strict sign only turns a
// relation round or leaves it. The factorisation itself is the Psatz identity that proves this.
#include "kernel/methods/intervals/known_signs.hpp"
#include "kernel/methods/methods.hpp"

namespace realcert::methods {
namespace {

/// A product that is not zero has no factor that is.
bool learn_nonzero_factors(Goal& goal) {
  bool changed = false;
  for (const Fact& fact : goal.facts()) {
    const std::vector<Factor>& factors = goal.pool().factors(fact.polynomial);
    if (!fact.is_strict() || factors[0].polynomial == fact.polynomial) continue;
    for (const Factor& f : factors) {
      // For an odd power in an inequality, the literal that is left says so already.
      if (f.exponent % 2 != 0 && fact.signs != SignSet::kNonZero) continue;
      const Literal nonzero = goal.atoms().sign_literal(f.polynomial, SignSet::kNonZero);
      const Step::Psatz identity{Product::of({-1, fact.polynomial}), {1, factors}};
      changed = goal.learn({Clause{~fact.literal, nonzero}, identity}) || changed;
    }
  }
  return changed;
}

std::optional<Implication> cancel(Literal literal, Goal& goal, KnownSigns& known) {
  PolynomialPool& pool = goal.pool();
  AtomTable& atoms = goal.atoms();
  const PolynomialId p = atoms[literal].polynomial;
  const SignSet allowed = atoms.signs(literal);
  const std::vector<Factor>& factors = pool.factors(p);
  // A fact that the bounds imply is left in place, since other methods may have use for it.
  const bool is_fact = goal.signs(p) == allowed;
  const KnownSign whole = known.by_bounds(p);
  if ((whole.signs & allowed) == SignSet::kEmpty) {
    return Implication{
        kFalse,
        resolve_back({Clause{~literal, ~whole.reason.literal}, Step::Psatz{}}, {&whole.reason, 1})};
  }
  if (!is_fact && (whole.signs & allowed) == whole.signs) return Implication{kTrue, {}};
  if (factors[0].polynomial == p) return std::nullopt;

  // Only whether the product vanishes matters to an equation or its negation.
  const bool unsigned_relation = allowed == SignSet::kZero || allowed == SignSet::kNonZero;
  Clause clause{~literal};
  std::vector<Implication> reasons;
  Product cancelled{1, {}};
  Polynomial rest(Integer(1));
  int sign = 1;
  for (const auto& [f, exponent] : factors) {
    const KnownSign about = known.of(f);
    const bool definite = about.signs == SignSet::kPositive || about.signs == SignSet::kNegative;
    std::uint32_t dropped = 0;
    if (about.signs == SignSet::kZero || definite ||
        (about.signs == SignSet::kNonZero && unsigned_relation)) {
      dropped = exponent;
    } else if (about.signs == SignSet::kNonZero) {
      dropped = exponent - exponent % 2;
    }
    rest = rest * pool[f].pow(exponent - dropped);
    if (dropped == 0) continue;
    if (about.signs == SignSet::kZero) sign = 0;
    if (about.signs == SignSet::kNegative && dropped % 2 != 0) sign = -sign;
    cancelled.factors.push_back({f, dropped});
    clause.push_back(~about.reason.literal);
    if (about.reason.step) reasons.push_back(about.reason);
  }
  if (cancelled.factors.empty()) return std::nullopt;
  const PolynomialId left = pool.intern(std::move(rest)).primitive;
  const Literal image = atoms.sign_literal(Scaled{sign, left}, allowed);
  clause.push_back(image);
  const Step lemma(std::move(clause),
                   Step::Psatz{Product::of({-1, p}), std::move(cancelled).times(left)});
  return Implication{image, resolve_back(lemma, reasons)};
}

}  // namespace

bool cancel_factors(Goal& goal) {
  const bool learned = learn_nonzero_factors(goal);
  if (goal.closed()) return true;
  KnownSigns known(goal);
  return goal.rewrite([&](Literal literal) { return cancel(literal, goal, known); }) || learned;
}

}  // namespace realcert::methods
