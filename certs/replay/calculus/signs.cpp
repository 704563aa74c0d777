#include "certs/replay/calculus/signs.hpp"

#include <algorithm>

namespace realcert::replay {
namespace {

using enum SignSet;

bool within(SignSet a, SignSet b) { return (a & b) == a; }

bool is_number(Expr term, std::string_view digits) {
  return term->op == Op::kNumber && term->text == digits;
}

bool is_unit(const Quantity& q) { return is_number(q.term, "1") && q.kind == kPositive; }
bool is_nothing(const Quantity& q) { return is_number(q.term, "0") && q.kind == kZero; }

/// The rules whose conclusion has one kind of sign.
struct SignRules {
  Rule same;
  Rule product;
  Rule cancel;
};

SignRules rules_for(SignSet kind) {
  using enum Rule;
  switch (kind) {
    case kPositive: return {kSamePos, kMulPos, kCancelPos};
    case kNonNegative: return {kSameNonneg, kMulNonneg, kCancelNonneg};
    case kZero: return {kSameZero, kMulZero, kCancelZero};
    default: return {kSameNonzero, kMulNonzero, kRightNonzero};
  }
}

Rule comparison_rule(Op op, bool negated) {
  switch (op) {
    case Op::kLess: return negated ? Rule::kNotLess : Rule::kLess;
    case Op::kLessEqual: return negated ? Rule::kNotAtMost : Rule::kAtMost;
    case Op::kGreater: return negated ? Rule::kNotGreater : Rule::kGreater;
    case Op::kGreaterEqual: return negated ? Rule::kNotAtLeast : Rule::kAtLeast;
    default: return negated ? Rule::kNotEqual : Rule::kEqual;
  }
}

}  // namespace

Quantity operator*(Quantity q, const Rational& factor) {
  q.scale = q.scale * factor;
  return q;
}

Quantity equal_to(Quantity q, const Value& value) {
  const Value& own = value_of(q.term);
  if (own.primitive != value.primitive || own.is_zero() != value.is_zero())
    throw std::logic_error("two polynomials are not multiples of each other");
  if (!value.is_zero()) q.scale = value.content / own.content;
  return q;
}

std::optional<Condition> condition_of(Expr formula) {
  const bool negated = formula->op == Op::kNot;
  const Expr atom = negated ? formula[0] : formula;
  if (!atom->is_comparison()) return std::nullopt;
  const Rule rule = comparison_rule(atom->op, negated);
  if (atom->op == Op::kEqual) {
    const SignSet signs = negated ? kNonZero : kZero;
    if (is_number(atom[1], "0")) return Condition{atom[0], signs};
    return Condition{atom[0] - atom[1], signs, rule};
  }
  const bool rising = atom->op == Op::kLess || atom->op == Op::kLessEqual;
  const bool strict = atom->op == Op::kLess || atom->op == Op::kGreater;
  const SignSet signs = strict != negated ? kPositive : kNonNegative;
  if (rising && !negated && is_number(atom[0], "0")) return Condition{atom[1], signs};
  return Condition{rising != negated ? atom[1] - atom[0] : atom[0] - atom[1], signs, rule};
}

Quantity Signs::constant(const Rational& value) {
  if (value.sign() != 0) return {table().number(1), value, kPositive, proof_.positive(1)};
  const Expr zero = table().number(0);
  return {zero, 1, kZero, proof_.identity(zero, zero)};
}

Quantity Signs::unknown(const Value& value) {
  if (value.is_constant()) return constant(value.content);
  return {table().polynomial(value.primitive), value.content};
}

Quantity Signs::read(Theorem fact) {
  const Expr formula = fact->conclusion;
  const Condition condition = condition_of(formula).value();
  if (condition.rule != Rule::kNone) {
    const Expr atom = formula->op == Op::kNot ? formula[0] : formula;
    fact = proof_.rule(Rule::kForward, {proof_.rule(condition.rule, {}, atom->arguments), fact});
  }
  return {condition.difference, 1, condition.signs, fact};
}

Theorem Signs::weaken(const Quantity& q, SignSet kind) {
  if (q.kind == kind) return q.fact;
  if (!within(q.kind, kind)) throw std::logic_error("a sign is not weaker than the one known");
  if (kind == kNonZero) return proof_.rule(Rule::kPosNonzero, {q.fact});
  return proof_.rule(q.kind == kZero ? Rule::kZeroNonneg : Rule::kPosNonneg, {q.fact});
}

// The term of a result depends only on the terms of its operands, so that the branches of a case
// split share one identity.
Quantity Signs::product(const Quantity& a, const Quantity& b) {
  if (is_unit(a) || is_nothing(b)) return b * a.scale;
  if (is_unit(b) || is_nothing(a)) return a * b.scale;
  Quantity result{a.term * b.term, a.scale * b.scale, a.kind * b.kind};
  if (a.kind == kZero) {
    result.fact = proof_.rule(Rule::kZeroMul, {a.fact}, {b.term});
  } else if (b.kind == kZero) {
    result.fact = proof_.rule(Rule::kMulZero, {b.fact}, {a.term});
  } else if (result.kind != kAny) {
    result.fact = proof_.rule(rules_for(result.kind).product,
                              {weaken(a, result.kind), weaken(b, result.kind)});
  }
  return result;
}

Quantity Signs::power(const Quantity& base, unsigned long exponent) {
  if (exponent == 0) return constant(1);
  if (exponent % 2 != 0) return product(base, power(base, exponent - 1));
  const Quantity root = power(base, exponent / 2);
  if (root.kind == kZero || is_unit(root)) return product(root, root);
  const bool strict = within(root.kind, kNonZero);
  const Theorem fact = strict ? proof_.rule(Rule::kSquarePos, {weaken(root, kNonZero)})
                              : proof_.rule(Rule::kSquare, {}, {root.term});
  return {fact->conclusion[1], root.scale * root.scale, strict ? kPositive : kNonNegative, fact};
}

/// Moves a factor from the scale into the term.
Quantity Signs::times(const Integer& factor, const Quantity& q) {
  Quantity number{table().number(Rational(factor)), 1 / Rational(factor)};
  if (factor.sign() > 0) number = {number.term, number.scale, kPositive, proof_.positive(factor)};
  return product(number, q);
}

// By halves, so that no long polynomial is added to again and again.
Quantity Signs::add(std::span<const Quantity> parts) {
  if (parts.size() == 1) return parts[0];
  const Quantity a = add(parts.first((parts.size() + 1) / 2));
  const Quantity b = add(parts.subspan((parts.size() + 1) / 2));
  Quantity result{a.term + b.term, a.scale, a.kind + b.kind};
  const auto by = [&](Rule rule, SignSet left, SignSet right) {
    result.fact = proof_.rule(rule, {weaken(a, left), weaken(b, right)});
  };
  if (result.kind == kPositive && a.kind == kPositive) {
    by(Rule::kAddPosNonneg, kPositive, kNonNegative);
  } else if (result.kind == kPositive) {
    by(Rule::kAddNonnegPos, kNonNegative, kPositive);
  } else if (result.kind == kNonZero) {
    by(a.kind == kZero ? Rule::kAddZeroNonzero : Rule::kAddNonzeroZero, a.kind, b.kind);
  } else if (result.kind != kAny) {
    by(result.kind == kZero ? Rule::kAddZero : Rule::kAddNonneg, result.kind, result.kind);
  }
  return result;
}

Quantity Signs::sum(std::vector<Quantity> parts) {
  std::erase_if(parts, is_nothing);
  if (parts.empty()) return constant(0);
  Integer top = 0;
  Integer bottom = 1;
  int side = 1;
  for (const Quantity& part : parts) {
    top = gcd(top, part.scale.numerator());
    bottom = lcm(bottom, part.scale.denominator());
    if (part.kind != kZero) side = part.scale.sign();
  }
  const Rational unit = Rational(top, bottom) * side;
  for (Quantity& part : parts) part = times((part.scale / unit).numerator(), part);
  return add(parts);
}

Theorem Signs::restate(const Quantity& q, Expr term, SignSet kind) {
  if (q.term == term) return weaken(q, kind);
  const Value& wanted = value_of(term);
  Quantity source = equal_to(wanted.is_constant() ? constant(wanted.content) : q, wanted);
  // Now denominator * term = numerator * source.term. Where the kind has no side, a minus goes to
  // the factor about which the rules ask nothing.
  const int side = kind == kNonZero ? source.scale.sign() : 1;
  const Integer factor = source.scale.denominator() * side;
  source = times(source.scale.numerator() * side, source);
  const Expr multiple = factor.is_one() ? term : table().number(Rational(factor)) * term;
  Theorem fact = weaken(source, kind);
  if (source.term != multiple)
    fact = proof_.rule(rules_for(kind).same, {fact, proof_.identity(source.term, multiple)});
  if (factor.is_one()) return fact;
  if (kind == kNonZero) return proof_.rule(Rule::kRightNonzero, {fact});
  const Quantity divisor = times(factor, constant(1));
  return proof_.rule(rules_for(kind).cancel,
                     {weaken(divisor, kind == kZero ? kNonZero : kPositive), fact});
}

Quantity Signs::divide(const Quantity& whole, const Quantity& divisor, const Value& quotient) {
  if (quotient.is_constant()) return constant(quotient.content);
  if (value_of(divisor.term).is_constant()) return equal_to(whole, quotient);
  const SignSet kind = whole.kind;
  const bool sided = kind == kPositive || kind == kNonNegative;
  const int side =
      sided ? value_of(whole.term).content.sign() * value_of(divisor.term).content.sign() : 1;
  const Expr term = table().polynomial(quotient.primitive * Integer(side));
  const Theorem fact = restate(whole, divisor.term * term, kind);
  return {term, quotient.content * side, kind,
          kind == kNonZero ? proof_.rule(Rule::kRightNonzero, {fact})
                           : proof_.rule(rules_for(kind).cancel,
                                         {weaken(divisor, sided ? kPositive : kNonZero), fact})};
}

Quantity Signs::meet(const Quantity& a, const Quantity& b) {
  Quantity other = equal_to(b, a.value());
  const SignSet common = a.signs() & other.signs();
  if (common == a.signs()) return a;
  if (common == other.signs()) return other;
  if (common == kEmpty) return {a.term, a.scale, kEmpty, refute(sum({a, other * -1}))};
  if (common == kZero) {
    const Quantity left = times(a.scale.abs().numerator() * other.scale.denominator(), a);
    const Quantity right = times(other.scale.abs().numerator() * a.scale.denominator(), other);
    const Theorem cancel = proof_.identity(left.term + right.term, table().number(0));
    return {left.term, left.scale, kZero,
            proof_.rule(Rule::kPinch, {left.fact, right.fact, cancel})};
  }
  const Quantity& weak = a.kind == kNonZero ? other : a;
  const Theorem unequal = restate(a.kind == kNonZero ? a : other, weak.term, kNonZero);
  return {weak.term, weak.scale, kPositive, proof_.rule(Rule::kStrict, {weak.fact, unequal})};
}

Quantity Signs::either(Expr formula, const Quantity& if_true, const Quantity& if_false) {
  const Quantity other = equal_to(if_false, if_true.value());
  Quantity result = if_true.kind == kZero ? other : if_true;
  result.kind = (if_true.signs() | other.signs()) * only(result.scale.sign());
  result.fact = result.kind == kAny
                    ? nullptr
                    : proof_.cases(formula, restate(if_true, result.term, result.kind),
                                   restate(other, result.term, result.kind));
  return result;
}

Theorem Signs::prove(Expr formula, const Quantity& q) {
  const Condition condition = condition_of(formula).value();
  const Theorem fact = restate(q, condition.difference, condition.signs);
  if (condition.rule == Rule::kNone) return fact;
  const Expr atom = formula->op == Op::kNot ? formula[0] : formula;
  return proof_.rule(Rule::kBackward, {proof_.rule(condition.rule, {}, atom->arguments), fact});
}

Theorem Signs::refute(const Quantity& q) {
  if (q.kind == kEmpty) return q.fact;
  if (!value_of(q.term).is_zero()) return refute(sum({q, constant(-q.value().content)}));
  const Theorem vanishes = proof_.identity(q.term, table().number(0));
  return q.kind == kPositive ? proof_.rule(Rule::kIrreflexive, {q.fact, vanishes})
                             : proof_.absurd(vanishes, q.fact);
}

Evaluation Signs::evaluation(const std::function<SignSet(const Value&)>& signs,
                             const std::function<Quantity(const Value&)>& prover,
                             const std::function<Theorem(Expr)>& existence) {
  const auto given = [signs, existence](Expr formula) {
    if (formula->op == Op::kHasRoot && existence && existence(formula) != nullptr)
      return existence(formula)->conclusion == formula ? 1 : -1;
    if (!formula->is_comparison()) return 0;
    const Condition condition = condition_of(formula).value();
    const Value& value = value_of(condition.difference);
    const SignSet possible = value.is_constant() ? only(value.content.sign()) : signs(value);
    if (within(possible, condition.signs)) return 1;
    return within(possible, ~condition.signs) ? -1 : 0;
  };
  const auto justify = [this, given, prover, existence](Expr formula) {
    if (formula->op == Op::kHasRoot) return existence(formula);
    const Value& value = value_of(condition_of(formula).value().difference);
    return prove(given(formula) > 0 ? formula : ~formula,
                 value.is_constant() ? constant(value.content) : prover(value));
  };
  return {proof_, given, justify};
}

Quantity by_coefficients(Signs& signs, const Value& p, Expr x,
                         const std::function<Quantity(const Value&)>& coefficient) {
  std::vector<Quantity> terms;
  for (const Value& part : p.coefficients(x->variable))
    terms.push_back(signs.product(coefficient(part), signs.power({x}, terms.size())));
  return signs.sum(terms);
}

Assumptions::Assumptions(Signs& signs, const std::vector<Theorem>& facts) : signs_(signs) {
  for (const Theorem fact : facts) {
    if (contradiction_ != nullptr) return;
    if (fact->conclusion == ~signs.table().truth(true))
      contradiction_ = signs.proof().absurd(signs.proof().rule(Rule::kTruth), fact);
    if (!condition_of(fact->conclusion)) continue;
    const Quantity stated = signs.read(fact);
    const Value& value = value_of(stated.term);
    if (value.is_constant()) {
      if (!contains(stated.kind, value.content.sign())) contradiction_ = signs.refute(stated);
      continue;
    }
    const Quantity q = equal_to(stated, Value(value.primitive));
    const auto [it, added] = known_.emplace(signs.pool().intern(value.primitive).primitive, q);
    if (!added) it->second = signs.meet(it->second, q);
    if (it->second.kind == kEmpty) contradiction_ = it->second.fact;
  }
}

Quantity Assumptions::of(const Value& value) const {
  const auto it = known_.find(signs_.pool().intern(value.primitive).primitive);
  return it == known_.end() ? signs_.unknown(value) : it->second * value.content;
}

}  // namespace realcert::replay
