// A test point is a term, or a variable that a lemma or a `nudge` shows to exist. The contradiction
// holds at it as at any x, and the facts prove each of its hypotheses there (Weispfenning 1997).
#include "certs/replay/cells/test_points.hpp"

#include <algorithm>

#include "kernel/algebra/polynomials/multivariate.hpp"

namespace realcert::replay {
namespace {

using enum SignSet;

/// Whether a `nudge` can show that the formula, or else its negation, holds on an open set of x.
bool is_open(Expr formula, Expr x, bool holds) {
  if (!formula.has(x)) return true;
  if (formula->is_comparison())
    return !contains(condition_of(holds ? formula : ~formula).value().signs, 0);
  if (formula->op == Op::kNot) return is_open(formula[0], x, !holds);
  if (formula->op == Op::kExists) return holds && is_open(formula[1], x, holds);
  return formula->op == Op::kAnd && is_open(formula[0], x, holds) && is_open(formula[1], x, holds);
}

/// The limit is x + side * e, or side / e, for a small e > 0. A polynomial there is, up to a power
/// of e, c0 + e * (c1 + e * (...)). What it needs of e holds at e = 0 and is an open condition.
class Limit {
 public:
  Limit(Signs& signs, const std::vector<Theorem>& facts, Expr x, int side, bool far)
      : signs_(signs),
        proof_(signs.proof()),
        table_(signs.table()),
        assumed_(signs, facts),
        facts_(facts),
        x_(x),
        e_(table_.variable("e")),
        point_(far        ? table_.variable("far")
               : side > 0 ? x + e_
                          : x - e_),
        side_(side),
        far_(far) {}

  Theorem move(Theorem general) {
    if (assumed_.contradiction() != nullptr) return assumed_.contradiction();
    Theorem result = proof_.instance(general, {{x_, point_}});
    for (const Expr formula : general->hypotheses) {
      const bool assumed = std::ranges::count(facts_, formula, &Deduction::conclusion) > 0;
      if (formula->free.empty() || (assumed && !formula.has(x_))) continue;
      const Expr moved = substitute(formula, {{x_, point_}});
      if (assumed && !far_ && is_open(formula, x_, true)) {
        const Theorem same = proof_.identity(x_, substitute(point_, {{e_, table_.number(0)}}));
        require(moved, proof_.rewrite(same, proof_.assume(formula)));
      } else if (formula->op == Op::kAnd && formula[0]->op == Op::kHasRoot) {
        result = proof_.cut(off_root(moved), result);
      } else {
        result = proof_.cut(by_signs(formula, moved), result);
      }
    }
    const Theorem positive = proof_.assume(is_positive(e_));
    if (far_) {
      const Theorem inverse =
          proof_.rule(Rule::kLinearRoot, {proof_.rule(Rule::kPosNonzero, {positive})},
                      {table_.number(-side_), point_});
      result = proof_.choose(inverse, result);
    }
    const Expr body = positive->conclusion & table_.conjunction(conditions_);
    const std::size_t count = std::max<std::size_t>(conditions_.size(), 1) + 1;
    const Theorem small = proof_.analysis(Inference::kNudge, make(Op::kExists, e_, body),
                                          {conjoin(proof_, at_zero_)});
    for (const Theorem part : conjuncts(proof_, proof_.assume(body), count))
      result = proof_.cut(part, result);
    return proof_.choose(small, result);
  }

 private:
  Theorem require(Expr condition, Theorem at_zero) {
    conditions_.push_back(condition);
    at_zero_.push_back(at_zero);
    return proof_.assume(condition);
  }

  Expr at_zero(Expr formula) { return substitute(formula, {{e_, table_.number(0)}}); }

  /// x is on the root, which the point has passed.
  Theorem off_root(Expr moved) {
    const std::vector<Theorem> on =
        conjuncts(proof_, proof_.assume(moved[0] & equal(x_, moved[1][1])), 2);
    const Quantity e = signs_.read(proof_.assume(is_positive(e_)));
    const Theorem past = signs_.prove(moved[1], signs_.sum({signs_.read(on[1]), e * side_}));
    return proof_.rule(Rule::kBoth, {on[0], past});
  }

  Theorem by_signs(Expr formula, Expr moved) {
    const std::optional<Condition> condition = condition_of(formula);
    if (!condition) throw Unreplayable("a limit beside an indexed root");
    const Value& p = value_of(condition->difference);
    std::vector<Value> parts = p.coefficients(x_->variable);
    const std::size_t degree = parts.size() - 1;
    Value derivative = p;
    for (std::size_t i = 0; i <= degree; ++i) {
      if (!far_) parts[i] = derivative;
      derivative =
          derivative.derivative(x_->variable) * Value(1 / Rational(static_cast<long>(i) + 1));
      if (i % 2 != 0) parts[i].content = parts[i].content * side_;
    }
    if (far_) std::ranges::reverse(parts);
    Quantity result = series(parts);
    if (far_ && degree > 0) {
      const Value& wanted = value_of(condition_of(moved).value().difference);
      const Quantity scale = signs_.power(signs_.read(proof_.assume(is_positive(e_))), degree);
      const Quantity inverse =
          signs_.read(proof_.assume(is_zero(e_ * point_ + table_.number(-side_))));
      const Value rest = scale.value() * wanted - result.value();
      const Value cofactor(exact_quotient(rest.primitive, inverse.value().primitive), rest.content);
      result = signs_.divide(
          signs_.sum({result, signs_.product(signs_.unknown(cofactor), inverse)}), scale, wanted);
    }
    if ((equal_to(result, value_of(condition_of(moved).value().difference)).signs() &
         ~condition->signs) != kEmpty)
      throw Unreplayable("a limit that the signs of the derivatives do not show");
    return signs_.prove(moved, result);
  }

  Quantity series(std::span<const Value> parts) {
    Quantity first = assumed_.of(parts[0]);
    if (parts.size() == 1) return first;
    const Quantity e = signs_.read(proof_.assume(is_positive(e_)));
    Value whole;
    for (auto it = parts.rbegin(); it != parts.rend(); ++it) whole = *it + e.value() * whole;
    const Expr term = table_.polynomial(whole.primitive * Integer(sign_of(first, whole)));
    if (!contains(first.kind, 0)) {
      const Expr claim = first.kind == kPositive ? is_positive(term) : ~is_zero(term);
      return equal_to(signs_.read(require(claim, signs_.prove(at_zero(claim), first))), whole);
    }
    const Quantity tail = signs_.product(e, series(parts.subspan(1)));
    Quantity plain = signs_.sum({first, tail});
    if (plain.kind != kAny || contains(tail.kind, 0)) return plain;
    // Whichever of the two decides, it is not zero.
    const Expr vanishes = is_zero(first.term);
    const Expr both = ~vanishes & is_zero(term);
    const Theorem assumed = proof_.assume(at_zero(both));
    const Theorem at_start =
        signs_.prove(~is_zero(at_zero(term)), signs_.read(proof_.rule(Rule::kLeft, {assumed})));
    const Theorem never = require(
        ~both,
        proof_.deny(at_zero(both), proof_.absurd(proof_.rule(Rule::kRight, {assumed}), at_start)));
    const Theorem clash =
        proof_.rule(Rule::kBoth, {proof_.assume(~vanishes), proof_.assume(both[1])});
    const Quantity no_first = equal_to(signs_.read(proof_.assume(vanishes)), first.value());
    return signs_.either(vanishes, signs_.sum({no_first, tail}),
                         signs_.read(proof_.deny(both[1], proof_.absurd(clash, never))));
  }

  /// The sign that makes the primitive part of the series positive where its first term is.
  static int sign_of(const Quantity& first, const Value& whole) {
    return whole.is_zero() ? 1 : first.scale.sign() * whole.content.sign();
  }

  Signs& signs_;
  Proof& proof_;
  Expressions& table_;
  Assumptions assumed_;
  const std::vector<Theorem>& facts_;
  Expr x_;
  Expr e_;
  Expr point_;
  int side_;
  bool far_;
  std::vector<Expr> conditions_;
  std::vector<Theorem> at_zero_;
};

}  // namespace

Theorem move_to_root(Signs& signs, Theorem general, const std::vector<Theorem>& facts, Expr x,
                     const Value& p, int side) {
  Proof& proof = signs.proof();
  Expressions& table = signs.table();
  const Assumptions assumed(signs, facts);
  if (assumed.contradiction() != nullptr) return assumed.contradiction();
  std::vector<Expr> c;
  for (const Value& part : (p * Rational(side)).coefficients(x->variable))
    c.push_back(table.polynomial(part));
  const auto given = [&](Expr formula) {
    return signs.prove(formula, assumed.of(value_of(condition_of(formula)->difference)));
  };
  std::vector<Theorem> premises{given(~is_zero(c.back()))};
  if (c.size() == 3)
    premises.push_back(given(at_most(table.number(0), make(Op::kPower, c[1], table.number(2)) -
                                                          table.number(4) * (c[2] * c[0]))));
  const Theorem existence = c.size() == 3 ? proof.rule(Rule::kQuadraticRoot, premises, {x})
                                          : proof.rule(Rule::kLinearRoot, premises, {c[0], x});
  const Assumptions there(signs,
                          conjuncts(proof, proof.assume(existence->conclusion[1]), c.size() - 1));
  Evaluation evaluation = signs.evaluation([&](const Value& q) { return there.of(q).signs(); },
                                           [&](const Value& q) { return there.of(q); });
  return proof.choose(existence, evaluation.discharge(general));
}

Theorem move_to_limit(Signs& signs, Theorem general, const std::vector<Theorem>& facts, Expr x,
                      int side, bool far) {
  return Limit(signs, facts, x, side, far).move(general);
}

}  // namespace realcert::replay
