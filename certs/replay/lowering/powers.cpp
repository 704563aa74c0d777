#include "certs/replay/lowering/powers.hpp"

namespace realcert::replay {
namespace {

std::string name_of_power(long numerator, long denominator) {
  const std::string name =
      (numerator < 0 ? "power_minus_" : "power_") + std::to_string(std::abs(numerator));
  return denominator == 1 ? name : name + "_over_" + std::to_string(denominator);
}

}  // namespace

RationalPower::RationalPower(Proof& proof, const Rational& exponent)
    : proof_(proof),
      numerator_(exponent.numerator().to_long().value()),
      denominator_(exponent.denominator().to_long().value()),
      function_(proof.table().function(name_of_power(numerator_, denominator_), 1)),
      other_(proof.table().function("some_" + function_->text, 1)),
      base_(proof.table().variable("base")),
      value_(proof.table().variable("value")) {}

Expr RationalPower::unspecified(Expr base) const {
  const Expr zero = proof_.table().number(0);
  if (denominator_ % 2 != 0) return numerator_ < 0 ? is_zero(base) : Expr();
  return numerator_ < 0 ? at_most(base, zero) : less(base, zero);
}

Expr RationalPower::raised(Expr base, long exponent) const {
  return make(Op::kPower, base, proof_.table().number(std::abs(exponent)));
}

Expr RationalPower::plainly_raised(Expr base, long exponent) const {
  return std::abs(exponent) == 1 ? base : raised(base, exponent);
}

Expr RationalPower::equation(Expr left, Expr right) const {
  Expressions& table = proof_.table();
  const Expr same = numerator_ > 0 ? equal(left, right) : equal(left * right, table.number(1));
  if (denominator_ % 2 != 0) return same;
  return make(Op::kGreaterEqual, value_, table.number(0)) & same;
}

Expr RationalPower::plain_equation() const {
  return equation(plainly_raised(value_, denominator_), plainly_raised(base_, numerator_));
}

Expr RationalPower::law_of(Expr function) const {
  Expr body = make(Op::kIff, equal(value_, applied(function, {base_})), plain_equation());
  if (const Expr outside = unspecified(base_)) body = make(Op::kImplies, ~outside, body);
  return quantify(Op::kForall, {base_, value_}, body);
}

Theorem RationalPower::apply_law(Expr function) const {
  const Theorem body =
      proof_.specialise(proof_.specialise(proof_.assume(law_of(function)), base_), value_);
  const Expr outside = unspecified(base_);
  return outside ? proof_.rule(Rule::kApply, {body, proof_.assume(~outside)}) : body;
}

Theorem RationalPower::definition(Expr base, Expr x) const {
  Expressions& table = proof_.table();
  const Expr is_power = equal(value_, applied(function_, {base_}));
  const auto stating = [&](Expr left, Expr right) {
    return make(Op::kIff, is_power, equation(left, right));
  };
  // The checker writes an exponent of 1 too.
  const Expr left = raised(value_, denominator_);
  const Expr right = raised(base_, numerator_);
  const Expr place = table.variable("place");
  Theorem fact = apply_law(function_);
  if (denominator_ == 1)
    fact = proof_.replace(stating(place, plainly_raised(base_, numerator_)), place,
                          proof_.identity(left, value_), fact);
  if (std::abs(numerator_) == 1)
    fact = proof_.replace(stating(left, place), place, proof_.identity(right, base_), fact);

  if (const Expr outside = unspecified(base_)) {
    const Expr specified = equation(left, right);
    const Expr linked = make(Op::kImplies, outside, is_power) &
                        table.make(Op::kIf, {outside, table.truth(true), specified});
    fact = proof_.suppose(~outside, fact);
    const Expr step = make(Op::kImplies, fact->conclusion, make(Op::kIff, is_power, linked));
    fact =
        proof_.rule(Rule::kApply, {tautology(proof_, step, {outside, is_power, specified}), fact});
  }
  return proof_.instance(fact, {{base_, base}, {value_, x}});
}

Theorem RationalPower::inherit_law(const std::function<Theorem(Expr)>& agree) const {
  const Expr place = proof_.table().variable("place");
  const Expr pattern = make(Op::kIff, equal(value_, place), plain_equation());
  const Theorem fact = proof_.replace(pattern, place, agree(base_), apply_law(other_));
  return proof_.generalise(base_,
                           proof_.generalise(value_, proof_.suppose(~unspecified(base_), fact)));
}

}  // namespace realcert::replay
