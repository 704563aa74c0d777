// Sums, constant factors and identities collapse into one `linear_combination`. Only products of
// hypotheses and squares get lines of their own.
#include <algorithm>

#include "certs/replay/lean/tactics.hpp"
#include "certs/replay/lean/vocabulary.hpp"

namespace realcert::replay::lean {
namespace {

using enum SignSet;

// In nodes. A longer sum is stated by its value.
constexpr std::size_t kLongTerm = 60;

/// As Lean reads it, with a > b as b < a.
std::string relation_of(Expr atom) {
  return atom->op == Op::kLess || atom->op == Op::kGreater ? "<" : "≤";
}

/// The value of a term that a premise needlessly shows to be positive, or not to be zero.
std::optional<Rational> constant_of(Expr term, bool positive) {
  const Value& value = value_of(term);
  const bool fits = value.is_constant() && (positive ? value.content.sign() > 0 : !value.is_zero());
  return fits ? std::optional(value.content) : std::nullopt;
}

/// With a for a - 0, and -a for 0 - a.
Expr without_zeros(Expr term) {
  if (term->arguments.empty() || !term->is_arithmetic()) return term;
  const Expr zero = term->table->number(0);
  std::vector<Expr> parts;
  for (const Expr part : term->arguments) parts.push_back(without_zeros(part));
  if (term->op == Op::kSubtract && parts[1] == zero) return parts[0];
  if (term->op == Op::kSubtract && parts[0] == zero) return make(Op::kNegate, parts[1]);
  return term->table->make(term->op, parts);
}

}  // namespace

Expr Tactics::shortened(Expr formula) {
  const std::optional<Condition> condition = condition_of(formula);
  if (!condition || condition->rule != Rule::kNone || condition->signs == kNonZero) return formula;
  const std::size_t size = tree_size(condition->difference, 100 * kLongTerm);
  const auto is_ring = [](Expr part) {
    if (part->op == Op::kDivide) return part[1]->free.empty();
    return part->op == Op::kReal || part->is_arithmetic();
  };
  Expr term = condition->difference;
  if (!std::ranges::all_of(subexpressions({term}), is_ring)) return formula;
  const Expr expanded = formula->table->polynomial(value_of(term));
  const bool expands =
      size >= 100 * kLongTerm || (size >= kLongTerm && tree_size(expanded, size) < size);
  term = expands ? expanded : without_zeros(term);
  return condition->signs == kZero ? is_zero(term) : make(formula->op, formula[0], term);
}

Combination Tactics::single(const std::string& proof, Expr formula) {
  const SignSet signs = condition_of(formula).value().signs;
  if (signs == kNonZero) return {{}, Combination::Part{atomic(proof), false, Value(1)}};
  if (formula->op != Op::kNot) return {{{proof, signs == kZero, Value(1)}}};
  return {{{phrase("from not " + relation_of(formula[0]), {atomic(proof)}), false, Value(1)}}};
}

Combination Tactics::combine(Theorem step) {
  if (const auto known = find(step->conclusion)) return single(*known, step->conclusion);
  if (is_lemma(step)) {
    const auto [proof, stated] = cite(step);
    return single(have(stated, proof), stated);
  }
  if (step->inference == Inference::kIdentity || step->inference == Inference::kPositive) return {};
  if (step->inference == Inference::kCut) {
    promise(step->premises[0]);
    return combine(step->premises[1]);
  }
  if (const auto sum = combine_parts(step)) return *sum;
  return single(prove(step), step->conclusion);
}

std::optional<Combination> Tactics::combine_parts(Theorem step) {
  const RuleFamily family = family_of(step->rule);
  const auto premise = [&](std::size_t i) { return combine(step->premises[i]); };
  if (step->has_rule({Rule::kForward, Rule::kBackward})) {
    const bool restates = family_of(step->premises[0]->rule) == RuleFamily::kComparison;
    return restates ? std::optional(premise(1)) : std::nullopt;
  }
  if (family == RuleFamily::kRestating) return premise(0);
  if (family == RuleFamily::kSum) {
    Combination sum = premise(0);
    return sum += premise(1);
  }
  if (step->has_rule({Rule::kZeroMul, Rule::kMulZero}))
    return premise(0) * value_of(step->terms[step->rule == Rule::kZeroMul ? 1 : 0]);
  const bool positive = step->conclusion->op == Op::kLess || step->conclusion->op == Op::kLessEqual;
  if (family == RuleFamily::kCancelling) {
    const std::optional<Rational> divisor = constant_of(step->terms[0], positive);
    if (divisor) return combine(step->premises.back()) * Value(1 / *divisor);
  }
  if (family != RuleFamily::kProduct) return std::nullopt;
  for (const std::size_t i : {0UL, 1UL}) {
    if (const auto factor = constant_of(step->terms[i], positive))
      return premise(1 - i) * Value(*factor);
  }
  return positive ? std::optional(product(step)) : std::nullopt;
}

Combination Tactics::product(Theorem step) {
  std::vector<std::string> proofs;
  std::vector<Expr> factors;
  for (Theorem premise : step->premises) {
    const bool weakened = premise->rule == Rule::kPosNonneg;
    if (weakened) premise = premise->premises[0];
    const Expr stated = shortened(premise->conclusion);
    std::string proof = stated == premise->conclusion
                            ? prove(premise)
                            : have(stated, by_combination(stated, combine(premise)));
    proofs.push_back(atomic(weakened ? phrase("pos_nonneg", {atomic(proof)}) : proof));
    factors.push_back(stated[1]);
  }
  const Expr stated = make(step->conclusion->op, step->conclusion[0], factors[0] * factors[1]);
  const std::optional<std::string> known = find(stated);
  return single(known ? *known : have(stated, phrase(name_of(step->rule), proofs)), stated);
}

std::optional<std::string> Tactics::contradiction(Theorem step) {
  const bool strict = step->rule == Rule::kIrreflexive;
  const bool unequal = step->rule == Rule::kAbsurd &&
                       step->premises[0]->inference == Inference::kIdentity &&
                       step->terms[0][0] != step->terms[0][1];
  if (!strict && !unequal) return std::nullopt;
  Expressions& table = *step->conclusion->table;
  Combination sum = combine(step->premises[strict ? 0 : 1]);
  sum += combine(step->premises[strict ? 1 : 0]) * Value(-1);
  if (strict) return phrase("irreflexive", {"(by " + sum.tactic(syntax_, table, false) + ")"});
  const Combination::Part denial = sum.unequal.value();
  return denial.proof + " (by " +
         (sum * Value(-1 / denial.multiplier.content)).tactic(syntax_, table, true) + ")";
}

std::string Tactics::by_combination(Expr formula, const Combination& sum) {
  Expressions& table = *formula->table;
  const SignSet signs = condition_of(formula).value().signs;
  if (signs == kNonZero) {
    const std::string name = fresh();
    const Combination::Part denial = sum.unequal.value();
    Combination rest{{{name, true, Value(1)}}};
    rest += sum * Value(-1);
    return "fun " + name + " => " + denial.proof + " (by " +
           (rest * Value(1 / denial.multiplier.content)).tactic(syntax_, table, true) + ")";
  }
  // Lean reads a > b as b < a.
  const Op mirror = formula->op == Op::kLess ? Op::kGreater : Op::kGreaterEqual;
  const bool ordered = formula->op == Op::kLess || formula->op == Op::kLessEqual;
  for (const Expr same : {formula, ordered ? make(mirror, formula[1], formula[0]) : formula}) {
    if (sum.parts.size() == 1 && find(same) == sum.parts[0].proof) return sum.parts[0].proof;
  }
  if (sum.parts.empty() && signs == kZero) return "by ring";
  const std::string proof = "by " + sum.tactic(syntax_, table, signs == kZero);
  return formula->op == Op::kNot ? phrase("to not " + relation_of(formula[0]), {atomic(proof)})
                                 : proof;
}

}  // namespace realcert::replay::lean
