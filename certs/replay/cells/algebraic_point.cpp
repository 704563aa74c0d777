// A sign other than 0 comes from a Bernstein form in the latest coordinate, whose coefficients are
// in earlier ones. A zero comes from a gcd, as in the checker. Existence is the intermediate value
// theorem, which needs a change of sign and not an isolating interval.
#include "certs/replay/cells/algebraic_point.hpp"

#include <algorithm>

namespace realcert::replay {
namespace {

Value at(const Polynomial& p, Variable x, const Rational& value) {
  return bernstein_coefficients(Value(p).coefficients(x), value, std::nullopt)[0];
}

}  // namespace

Polynomial AlgebraicPoint::trim(Polynomial p, Variable x) {
  for (Variable above = x; !p.is_constant();) {
    const std::vector<Power> degrees = p.degrees();
    const auto next = std::ranges::lower_bound(degrees, above, {}, &Power::variable);
    if (next == degrees.begin()) break;
    above = std::prev(next)->variable;
    const Polynomial& definition = coordinates_.at(above).definition;
    if (definition.leading_coefficient(above).is_constant())
      p = pseudo_divide(p, definition, above).remainder;
  }
  while (!p.is_zero() && sign(p.leading_coefficient(x)) == 0) p = p.reductum(x);
  if (!p.is_zero()) p.make_primitive();
  return p;
}

const std::vector<Expr>& AlgebraicPoint::roots(const Value& p, Expr x) {
  Expressions& table = signs_.table();
  const auto renamed = [&](Expr variable) {
    const Expr term = substitute(table.polynomial(p.primitive), {{x, variable}});
    return signs_.pool().intern(value_of(term).primitive).primitive;
  };
  const PolynomialId key = renamed(table.unknown());
  if (roots_.contains(key)) return roots_.at(key);
  std::vector<Expr> terms;
  if (p.primitive.degree(x->variable) > 0) {
    const auto found = sample_.roots(key, table.unknown()->variable);
    for (const Real& value : found->values) {
      const Expr term =
          value.is_rational() ? table.number(value.rational()) : table.variable("root");
      terms.push_back(value.is_rational() ? term : add_root(renamed(term), term, value));
    }
  }
  return roots_[key] = std::move(terms);
}

Expr AlgebraicPoint::add_root(PolynomialId id, Expr variable, const Real& value) {
  PolynomialPool& pool = signs_.pool();
  const Variable own = variable->variable;
  sample_.push(own, value);
  Polynomial definition;
  for (const Factor& factor : pool.factors(id)) {
    if (sample_.sign(factor.polynomial) == 0) definition = trim(pool[factor.polynomial], own);
  }
  while (sign(definition.derivative(own)) == 0) definition = definition.derivative(own);
  definition.make_primitive();
  coordinates_[own] = {variable, std::move(definition), {}, {}, {}};
  return variable;
}

const RootTable& AlgebraicPoint::table(Expr f) {
  if (!tables_.contains(f)) tables_.emplace(f, prove_table(*this, f));
  return tables_.at(f);
}

bool AlgebraicPoint::nullifies(Expr f) {
  const std::vector<Value> parts = value_of(f).coefficients(signs_.table().unknown()->variable);
  return std::ranges::all_of(parts, [this](const Value& c) { return sign(c) == 0; });
}

Real AlgebraicPoint::value(Expr term) {
  return term->op == Op::kReal ? sample_.value(term->variable) : Real(value_of(term).content);
}

Theorem AlgebraicPoint::root_in(const Value& p) {
  for (const Power& power : p.primitive.degrees()) {
    const Expr term = signs_.table().variable(power.variable);
    if (term->op == Op::kRoot) return table(term[1]).equations.at(std::stoul(term[2]->text));
  }
  return nullptr;
}

// An indexed root occurs only as a summand, which its equation replaces.
int AlgebraicPoint::sign(const Value& p) {
  const Theorem equation = root_in(p);
  if (equation == nullptr) return p.content.sign() * sign(p.primitive);
  const Expr sides = equation->conclusion;
  return sign(p - p.coefficients(sides[0]->variable).at(1) * value_of(sides[0] - sides[1]));
}

Quantity AlgebraicPoint::prove(const Value& p) {
  const Theorem equation = root_in(p);
  if (equation == nullptr) return sign(p) == 0 ? zero(p) : nonzero(p);
  const Rational factor = p.coefficients(equation->conclusion[0]->variable).at(1).content;
  const Quantity summand = signs_.read(equation) * factor;
  return signs_.sum({summand, prove(p - summand.value())});
}

bool AlgebraicPoint::knows(Expr term) {
  if (term->op != Op::kRoot && term->op != Op::kHasRoot) return sample_.has(term->variable);
  if (!std::ranges::all_of(term->free, [this](Expr x) { return knows(x); })) return false;
  return term->op == Op::kHasRoot ||
         (!nullifies(term[1]) && std::stoul(term[2]->text) < table(term[1]).equations.size());
}

Theorem AlgebraicPoint::prove_has_root(Expr claim) {
  const Expr f = claim[1];
  if (!nullifies(f)) return has_root(signs_.proof(), table(f).count, std::stoul(claim[2]->text));
  const auto known = [this](const Value& c) { return prove(c); };
  const Theorem vanishes =
      signs_.prove(is_zero(f), by_coefficients(signs_, value_of(f), claim[0], known));
  return signs_.proof().analysis(Inference::kNullified, ~claim, {vanishes});
}

Evaluation AlgebraicPoint::evaluation() {
  const auto signs = [this](const Value& p) {
    const auto known = [this](const Power& x) {
      return knows(signs_.table().variable(x.variable));
    };
    return std::ranges::all_of(p.primitive.degrees(), known) ? only(sign(p)) : SignSet::kAny;
  };
  const auto existence = [this](Expr claim) {
    return knows(claim) ? prove_has_root(claim) : nullptr;
  };
  return signs_.evaluation(
      signs, [this](const Value& p) { return prove(p); }, existence);
}

Expr AlgebraicPoint::equation(const Coordinate& number) const {
  return is_zero(signs_.table().polynomial(number.definition));
}

Quantity AlgebraicPoint::zero_coefficients(const Polynomial& p, Variable x) {
  return by_coefficients(signs_, Value(p), signs_.table().variable(x),
                         [this](const Value& c) { return zero(c); });
}

Quantity AlgebraicPoint::zero(const Value& p) {
  if (p.is_zero()) return signs_.constant(0);
  const Variable x = p.primitive.top_variable();
  Coordinate& number = coordinates_.at(x);
  if (number.vanishing.fact == nullptr) {
    number.divisor = number.definition;
    number.vanishing = signs_.read(signs_.proof().assume(equation(number)));
  }
  Polynomial gcd = number.divisor;
  for (Polynomial next = trim(pseudo_divide(p.primitive, gcd, x).remainder, x); !next.is_zero();)
    gcd = std::exchange(next, trim(pseudo_divide(gcd, next, x).remainder, x));
  if (gcd.degree(x) < number.divisor.degree(x)) {
    // The root is simple, so the cofactor of the gcd does not vanish there.
    const auto [cofactor, rest, exponent] = pseudo_divide(number.divisor, gcd, x);
    const Quantity lead = signs_.unknown(Value(gcd.leading_coefficient(x)));
    const Quantity multiple = signs_.product(signs_.power(lead, exponent), number.vanishing);
    number.vanishing = signs_.divide(signs_.sum({multiple, zero_coefficients(rest, x) * -1}),
                                     nonzero(Value(cofactor)), Value(gcd));
    number.divisor = gcd;
  }
  const auto [quotient, rest, exponent] = pseudo_divide(p.primitive, gcd, x);
  const Quantity multiple =
      signs_.sum({signs_.product(signs_.unknown(Value(quotient)), number.vanishing),
                  zero_coefficients(rest, x)});
  return signs_.divide(multiple, signs_.power(nonzero(Value(gcd.leading_coefficient(x))), exponent),
                       p);
}

std::pair<Rational, Rational> AlgebraicPoint::enclosure(Expr term, long precision) {
  const Rational step = Rational::power_of_two(-precision);
  const Real number = value(term);
  auto [lower, upper] = enclose(number, precision + 8, signs_.pool().budget());
  for (long more = 16; upper - lower > step; more *= 2)
    std::tie(lower, upper) = enclose(number, precision + more, signs_.pool().budget());
  return {(-(-lower / step).floor() - 1) * step, ((upper / step).floor() + 1) * step};
}

const std::pair<Rational, Rational>& AlgebraicPoint::bounds(Coordinate& number, long precision) {
  return number.bounds.try_emplace(precision, enclosure(number.variable, precision)).first->second;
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
  auto assumed = number.bounds;
  std::erase_if(assumed, [&](const auto& entry) {
    return !theorem->assumes(less(table.number(entry.second.first), x)) &&
           !theorem->assumes(less(x, table.number(entry.second.second)));
  });
  Rational lower;
  Rational upper;
  for (long precision = assumed.empty() ? 0 : assumed.rbegin()->first;; ++precision) {
    std::tie(lower, upper) = bounds(number, precision);
    for (const auto& [coarser, ends] : assumed) {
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
  for (const auto& [precision, ends] : assumed) {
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
  for (auto it = coordinates_.rbegin(); it != coordinates_.rend(); ++it) {
    const auto is_about = [&](Expr formula) { return formula.has(it->second.variable); };
    if (std::ranges::any_of(theorem->hypotheses, is_about)) theorem = close(it->second, theorem);
  }
  return theorem;
}

}  // namespace realcert::replay
