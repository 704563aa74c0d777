// A sign other than 0 comes from a Bernstein form in the latest coordinate, whose coefficients are
// in earlier ones. A zero comes from a gcd, as in the checker. Existence is the intermediate value
// theorem, which needs a change of sign and not an isolating interval.
#include "certs/replay/lowering/witness.hpp"

#include <algorithm>

namespace realcert::replay {
namespace {

Value at(const Polynomial& p, Variable x, const Rational& value) {
  return bernstein_coefficients(Value(p).coefficients(x), value, std::nullopt)[0];
}

}  // namespace

Polynomial AlgebraicPoint::trim(Polynomial p, Variable x) {
  while (!p.is_zero() && sign(p.leading_coefficient(x)) == 0) p = p.reductum(x);
  return p;
}

Expr AlgebraicPoint::root(const Value& p, Expr x, std::size_t index) {
  PolynomialPool& pool = signs_.pool();
  const Expr variable = signs_.table().variable("root");
  const Variable own = variable->variable;
  const Expr renamed = substitute(signs_.table().polynomial(p.primitive), {{x, variable}});
  const PolynomialId id = pool.intern(value_of(renamed).primitive).primitive;
  const Real value = sample_.roots(id, own)->values.at(index);
  if (value.is_rational()) return signs_.table().number(value.rational());
  sample_.push(own, value);
  Polynomial definition;
  for (const Factor& factor : pool.factors(id)) {
    if (sample_.sign(factor.polynomial) == 0) definition = trim(pool[factor.polynomial], own);
  }
  while (sign(definition.derivative(own)) == 0) definition = definition.derivative(own);
  definition.make_primitive();
  coordinates_[own] = {variable, std::move(definition), {}};
  return variable;
}

Evaluation AlgebraicPoint::evaluation() {
  const auto signs = [this](const Value& p) {
    const auto known = [this](const Power& power) { return sample_.has(power.variable); };
    return std::ranges::all_of(p.primitive.degrees(), known) ? only(sign(p)) : SignSet::kAny;
  };
  return signs_.evaluation(signs, [this](const Value& p) { return prove(p); });
}

Expr AlgebraicPoint::equation(const Coordinate& number) const {
  return is_zero(signs_.table().polynomial(number.definition));
}

Quantity AlgebraicPoint::zero_coefficients(const Polynomial& p, Variable x) {
  std::vector<Quantity> terms;
  for (const Value& part : Value(p).coefficients(x))
    terms.push_back(
        signs_.product(zero(part), signs_.power({signs_.table().variable(x)}, terms.size())));
  return signs_.sum(terms);
}

Quantity AlgebraicPoint::zero(const Value& p) {
  if (p.is_zero()) return signs_.constant(0);
  const Variable x = p.primitive.top_variable();
  const Coordinate& number = coordinates_.at(x);
  Polynomial divisor = number.definition;
  for (Polynomial next = trim(p.primitive, x); !next.is_zero();) {
    divisor = std::exchange(next, trim(pseudo_divide(divisor, next, x).remainder, x));
    divisor.make_primitive();
  }
  const Value lead(divisor.leading_coefficient(x));
  Quantity common = signs_.read(signs_.proof().assume(equation(number)));
  if (divisor.degree(x) == number.definition.degree(x)) {
    divisor = number.definition;
  } else {
    // The root is simple, so the cofactor of the gcd does not vanish there.
    const auto [cofactor, rest, exponent] = pseudo_divide(number.definition, divisor, x);
    const Quantity multiple = signs_.product(signs_.power(signs_.unknown(lead), exponent), common);
    common = signs_.divide(signs_.sum({multiple, zero_coefficients(rest, x) * -1}),
                           nonzero(Value(cofactor)), Value(divisor));
  }
  const auto [quotient, rest, exponent] = pseudo_divide(p.primitive, divisor, x);
  const Quantity multiple = signs_.sum(
      {signs_.product(signs_.unknown(Value(quotient)), common), zero_coefficients(rest, x)});
  return signs_.divide(multiple,
                       signs_.power(nonzero(Value(divisor.leading_coefficient(x))), exponent), p);
}

const std::pair<Rational, Rational>& AlgebraicPoint::bounds(Coordinate& number, long precision) {
  const Rational step = Rational::power_of_two(-precision);
  const Real& value = sample_.value(number.variable->variable);
  auto [lower, upper] = enclose(value, precision + 8, signs_.pool().budget());
  for (long more = 16; upper - lower > step; more *= 2)
    std::tie(lower, upper) = enclose(value, precision + more, signs_.pool().budget());
  return number.bounds
      .try_emplace(precision, (-(-lower / step).floor() - 1) * step,
                   ((upper / step).floor() + 1) * step)
      .first->second;
}

Quantity AlgebraicPoint::nonzero(const Value& p) {
  if (p.is_constant()) return signs_.constant(p.content);
  const Variable x = p.primitive.top_variable();
  Coordinate& number = coordinates_.at(x);
  Proof& proof = signs_.proof();
  const Polynomial lead = number.definition.leading_coefficient(x);
  if (p.primitive.degree(x) >= number.definition.degree(x) && lead.is_constant()) {
    const auto [quotient, rest, exponent] = pseudo_divide(p.primitive, number.definition, x);
    const Quantity multiple = signs_.product(signs_.unknown(Value(quotient)),
                                             signs_.read(proof.assume(equation(number))));
    return equal_to(signs_.sum({multiple, nonzero(Value(rest))}), p);
  }
  for (long precision = 0;; precision += 1 + precision / 2) {
    const auto& [lower, upper] = bounds(number, precision);
    const std::vector<Value> parts = bernstein_coefficients(p.coefficients(x), lower, upper);
    if (std::ranges::any_of(parts, [&](const Value& c) { return sign(c) != sign(p); })) continue;
    std::vector<Quantity> coefficients;
    coefficients.reserve(parts.size());
    for (const Value& part : parts) coefficients.push_back(nonzero(part));
    const auto gap = [&](Expr a, Expr b) { return signs_.read(proof.assume(less(a, b))); };
    const Expr own = number.variable;
    return bernstein_sum(signs_, coefficients,
                         {{own},
                          Bound{lower, gap(signs_.table().number(lower), own)},
                          Bound{upper, gap(own, signs_.table().number(upper))}});
  }
}

Theorem AlgebraicPoint::close(Coordinate& number, Theorem theorem) {
  Proof& proof = signs_.proof();
  Expressions& table = signs_.table();
  const Expr x = number.variable;
  const auto sign_at = [&](const Rational& end) {
    return sign(at(number.definition, x->variable, end));
  };
  Rational lower;
  Rational upper;
  for (long precision = number.bounds.empty() ? 0 : number.bounds.rbegin()->first;; ++precision) {
    std::tie(lower, upper) = bounds(number, precision);
    for (const auto& [coarser, ends] : number.bounds) {
      lower = std::max(lower, ends.first);
      upper = std::min(upper, ends.second);
    }
    if (sign_at(lower) * sign_at(upper) < 0) break;
  }
  const Expr a = table.number(lower);
  const Expr b = table.number(upper);
  const Expr body = table.conjunction({less(a, x), less(x, b), equation(number)});
  const std::vector<Theorem> facts = conjuncts(proof, proof.assume(body), 3);
  const auto follows = [&](Expr formula, Theorem tightest, const Rational& slack) {
    if (theorem->assumes(formula) && slack.sign() != 0)
      theorem = proof.cut(
          signs_.prove(formula, signs_.sum({signs_.read(tightest), signs_.constant(slack)})),
          theorem);
  };
  for (const auto& [precision, ends] : number.bounds) {
    follows(less(table.number(ends.first), x), facts[0], lower - ends.first);
    follows(less(x, table.number(ends.second)), facts[1], ends.second - upper);
  }
  for (const Theorem fact : facts) theorem = proof.cut(fact, theorem);

  const Expr left = substitute(equation(number)[0], {{x, a}});
  const Expr right = substitute(equation(number)[0], {{x, b}});
  const Theorem changes =
      signs_.prove(less(left * right, table.number(0)),
                   signs_.product(nonzero(value_of(left)), nonzero(value_of(right))));
  const Theorem existence = proof.analysis(Inference::kRoot, make(Op::kExists, x, body),
                                           {signs_.prove(less(a, b), signs_.constant(1)), changes});
  return proof.choose(existence, theorem);
}

Theorem AlgebraicPoint::close(Theorem theorem) {
  for (auto it = coordinates_.rbegin(); it != coordinates_.rend(); ++it)
    theorem = close(it->second, theorem);
  return theorem;
}

}  // namespace realcert::replay
