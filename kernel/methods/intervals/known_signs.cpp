#include "kernel/methods/intervals/known_signs.hpp"

#include "kernel/methods/intervals/bernstein.hpp"

namespace realcert {

KnownSign KnownSigns::enclose(PolynomialId p) {
  if (crossed_) return {};
  SignSet signs = box_.rough_signs(p) == SignSet::kAny ? SignSet::kAny : box_.signs(p);
  Step lemma = signs == SignSet::kAny ? Step() : box_.short_lemma(p, ~signs);
  if (contains(signs, 0) && signs != SignSet::kZero && goal_.pool().total_degree(p) > 1) {
    const SignSet sharper = bernstein_signs(p, box_);
    if (sharper != signs && (sharper & signs) == sharper) {
      signs = sharper;
      lemma = box_.lemma(p, ~signs, true);
    }
  }
  return {signs, {goal_.atoms().sign_literal(p, signs), lemma}};
}

const KnownSign& KnownSigns::by_bounds(PolynomialId p) {
  if (const auto it = known_.find(p); it != known_.end()) return it->second;
  KnownSign known;
  if (!Box::is_bound(p, goal_.pool()) || goal_.signs(p) == SignSet::kAny) known = enclose(p);
  return known_[p] = std::move(known);
}

KnownSign KnownSigns::of(PolynomialId p) {
  const SignSet stated = goal_.signs(p);
  const Literal fact = goal_.atoms().sign_literal(p, stated);
  KnownSign bounded =
      stated == SignSet::kAny || !Box::is_bound(p, goal_.pool()) ? by_bounds(p) : enclose(p);
  const SignSet both = stated & bounded.signs;
  if (both == stated || both == SignSet::kEmpty) return {stated, {fact, {}}};
  if (both == bounded.signs) return bounded;
  const Literal literal = goal_.atoms().sign_literal(p, both);
  const Step lemma(Clause{~fact, ~bounded.reason.literal, literal}, Step::Psatz{});
  return {both, {literal, resolve_back(lemma, {&bounded.reason, 1})}};
}

}  // namespace realcert
