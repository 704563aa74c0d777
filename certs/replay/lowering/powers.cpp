#include "certs/replay/lowering/powers.hpp"

namespace realcert::replay {
namespace {

std::string name_of_power(const mpq_class& exponent) {
  std::string name = exponent < 0 ? "power_minus_" : "power_";
  name += mpz_class(abs(exponent.get_num())).get_str();
  return exponent.get_den() == 1 ? name : name + "_over_" + exponent.get_den().get_str();
}

}  // namespace

RationalPower::RationalPower(Proof& proof, const mpq_class& exponent)
    : proof_(proof),
      exponent_(exponent),
      function_(proof.table().function(name_of_power(exponent), 1)),
      other_(proof.table().function("some_" + function_->text, 1)),
      base_(proof.table().variable("base")),
      value_(proof.table().variable("value")) {}

Expr RationalPower::unspecified(Expr base) const {
  const Expr zero = proof_.table().number(0);
  if (exponent_.get_den() % 2 != 0) return exponent_ < 0 ? is_zero(base) : Expr();
  return exponent_ < 0 ? at_most(base, zero) : less(base, zero);
}

Expr RationalPower::raised(Expr base, const mpz_class& exponent) const {
  return make(Op::kPower, base, proof_.table().number(std::abs(exponent.get_si())));
}

Expr RationalPower::plainly_raised(Expr base, const mpz_class& exponent) const {
  return abs(exponent) == 1 ? base : raised(base, exponent);
}

Expr RationalPower::equation(Expr left, Expr right) const {
  Expressions& table = proof_.table();
  const Expr same = exponent_ > 0 ? equal(left, right) : equal(left * right, table.number(1));
  if (exponent_.get_den() % 2 != 0) return same;
  return make(Op::kGreaterEqual, value_, table.number(0)) & same;
}

Expr RationalPower::plain_equation() const {
  return equation(plainly_raised(value_, exponent_.get_den()),
                  plainly_raised(base_, exponent_.get_num()));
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
  const Expr left = raised(value_, exponent_.get_den());
  const Expr right = raised(base_, exponent_.get_num());
  const Expr place = table.variable("place");
  Theorem fact = apply_law(function_);
  if (exponent_.get_den() == 1)
    fact = proof_.replace(stating(place, plainly_raised(base_, exponent_.get_num())), place,
                          proof_.identity(left, value_), fact);
  if (abs(exponent_.get_num()) == 1)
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
