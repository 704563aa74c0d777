#include "kernel/logic/definitions.hpp"

#include "kernel/algebra/roots/sample.hpp"

namespace realcert {
namespace {

/// t = a^(p/q) has t^q = a^p, and is not negative if q is even.
TermId power_equation(TermTable& terms, TermId t) {
  using enum Operator;
  const TermId base = terms[t].arguments[0];
  const Rational exponent = terms[terms[t].arguments[1]].value;
  const Rational degree(exponent.denominator());
  const TermId left = terms.apply(kPower, {t, terms.number(degree)});
  const TermId right = terms.apply(kPower, {base, terms.number(exponent.abs() * degree)});
  const TermId equation =
      exponent.sign() > 0
          ? terms.apply(kEqual, {left, right})
          : terms.apply(kEqual, {terms.apply(kMultiply, {left, right}), terms.number(1)});
  if (!(degree / 2).is_integer()) return equation;
  return terms.apply(kAnd, {terms.apply(kGreaterEqual, {t, terms.number(0)}), equation});
}

std::vector<Real> roots_of_object(const TermTable& terms, TermId term, PolynomialPool& pool) {
  const Variable x(0);
  return Sample(pool).roots(pool.intern(polynomial_of_object(terms, term, x)).primitive, x)->values;
}

/// The widest (m/2^n, (m + 1)/2^n], with n natural, that holds one root and neither neighbour.
std::pair<Rational, Rational> dyadic_interval(const std::vector<Real>& roots, std::size_t index,
                                              Budget& budget) {
  const auto at_most = [&](std::size_t i, const Rational& bound) {
    return compare(roots[i], bound, budget) <= 0;
  };
  Rational upper = 1;
  while (!at_most(index, upper) || at_most(index, -upper)) upper = upper * upper * 2;
  Rational lower = -upper;
  const auto has_neighbour = [&] {
    return (index > 0 && !at_most(index - 1, lower)) ||
           (index + 1 < roots.size() && at_most(index + 1, upper));
  };
  while (upper - lower > 1 || has_neighbour()) {
    const Rational middle = (lower + upper) / 2;
    (at_most(index, middle) ? upper : lower) = middle;
  }
  return {lower, upper};
}

TermId isolated_root(TermTable& terms, TermId t, Budget& budget) {
  using enum Operator;
  const std::vector<TermId> arguments = terms[t].arguments;
  const auto index = static_cast<std::size_t>(terms[arguments[0]].value.to_double());
  PolynomialPool pool(budget);
  const auto [lower, upper] = dyadic_interval(roots_of_object(terms, t, pool), index - 1, budget);
  std::vector<TermId> summands;
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    const TermId monomial = terms.apply(kPower, {t, terms.number(static_cast<long>(i) - 1)});
    summands.push_back(terms.apply(kMultiply, {arguments[i], monomial}));
  }
  return terms.apply(kAnd, {terms.apply(kEqual, {terms.apply(kAdd, summands), terms.number(0)}),
                            terms.apply(kLess, {terms.number(lower), t}),
                            terms.apply(kLessEqual, {t, terms.number(upper)})});
}

TermId condition_of(TermTable& terms, const Unspecified& where) {
  if (where.relation == Operator::kTrue) return terms.apply(Operator::kTrue);
  return terms.apply(where.relation, {where.argument, terms.number(0)});
}

/// The remainder a - b*t lies from 0 to below |b|.
TermId quotient_bounds(TermTable& terms, TermId t, TermId a, TermId b) {
  using enum Operator;
  const auto make = [&](Operator what, auto... parts) { return terms.apply(what, {parts...}); };
  const TermId product = make(kMultiply, b, t);
  const TermId negative = make(kLess, b, terms.number(0));
  const TermId if_negative = make(kLess, a, make(kSubtract, product, b));
  const TermId below = make(kIte, negative, if_negative, make(kLess, a, make(kAdd, product, b)));
  return make(kAnd, make(kLessEqual, product, a), below);
}

}  // namespace

TermId definition_of(TermTable& terms, TermId term, Budget& budget) {
  using enum Operator;
  const Operator op = terms[term].op;
  const std::vector<TermId> arguments = terms[term].arguments;
  const TermId zero = terms.number(0);
  const TermId a = arguments.front();
  const TermId b = arguments.back();
  const auto make = [&](Operator what, auto... parts) { return terms.apply(what, {parts...}); };
  const auto is = [&](TermId value) { return make(kEqual, term, value); };
  const auto quotient = [&] { return make(kEqual, make(kMultiply, term, b), a); };
  switch (op) {
    case kIte: return make(kIte, a, is(arguments[1]), is(b));
    case kAbs: return make(kIte, make(kLess, a, zero), is(make(kSubtract, a)), is(a));
    case kMin: return make(kIte, make(kLess, a, b), is(a), is(b));
    case kMax: return make(kIte, make(kLess, a, b), is(b), is(a));
    case kSqrt: {
      const TermId square = make(kEqual, make(kMultiply, term, term), a);
      return make(kIte, make(kLess, a, zero), is(zero),
                  make(kAnd, make(kGreaterEqual, term, zero), square));
    }
    case kApply: return make(Operator::kTrue);
    case kFloor: {
      const TermId below = make(kLess, a, make(kAdd, term, terms.number(1)));
      return make(kAnd, make(kLessEqual, term, a), below);
    }
    case kQuotient: {
      const TermId bounds = quotient_bounds(terms, term, a, b);
      return make(kIte, make(kEqual, b, zero), is(zero), bounds);
    }
    case kRootObject: return isolated_root(terms, term, budget);
    case kDivide:
    case kDivideTotal: {
      const TermId at_zero = op == kDivide ? make(Operator::kTrue) : is(zero);
      return make(kIte, make(kEqual, b, zero), at_zero, quotient());
    }
    default: {
      const TermId equation = power_equation(terms, term);
      const std::optional<Unspecified> where = unspecified_where(terms, term);
      if (!where) return equation;
      return make(kIte, condition_of(terms, *where), make(Operator::kTrue), equation);
    }
  }
}

std::optional<Unspecified> unspecified_where(const TermTable& terms, TermId term) {
  using enum Operator;
  const std::vector<TermId>& arguments = terms[term].arguments;
  if (terms[term].op == kDivide) return Unspecified{arguments[1], kEqual};
  if (terms[term].op == kApply) return Unspecified{arguments[0], Operator::kTrue};
  if (terms[term].op != kPower) return std::nullopt;
  const Rational& exponent = terms[arguments[1]].value;
  const bool negative = exponent.sign() < 0;
  if (Rational(exponent.denominator(), 2).is_integer())
    return Unspecified{arguments[0], negative ? kLessEqual : kLess};
  if (negative) return Unspecified{arguments[0], kEqual};
  return std::nullopt;
}

std::string unknown_function(const TermTable& terms, TermId term) {
  const Term& node = terms[term];
  if (node.op == Operator::kApply)
    return (node.is_integer ? "int " : "real ") + std::to_string(node.arguments.size()) + " " +
           node.name;
  return node.op == Operator::kPower ? terms[node.arguments[1]].value.to_string() : "/";
}

std::vector<TermId> arguments_of_function(const TermTable& terms, TermId term) {
  const Term& node = terms[term];
  return node.op == Operator::kApply ? node.arguments : std::vector{node.arguments[0]};
}

TermId congruence(TermTable& terms, TermId first, TermId second) {
  using enum Operator;
  const TermId a = condition_of(terms, unspecified_where(terms, first).value());
  const TermId b = condition_of(terms, unspecified_where(terms, second).value());
  const std::vector<TermId> left = arguments_of_function(terms, first);
  const std::vector<TermId> right = arguments_of_function(terms, second);
  std::vector<TermId> conditions{a, b};
  for (std::size_t i = 0; i < left.size(); ++i)
    conditions.push_back(terms.apply(kEqual, {left[i], right[i]}));
  const TermId alike = terms.apply(kAnd, std::move(conditions));
  return terms.apply(kImplies, {alike, terms.apply(kEqual, {first, second})});
}

Polynomial polynomial_of_object(const TermTable& terms, TermId term, Variable x) {
  const std::vector<TermId>& arguments = terms[term].arguments;
  Polynomial p;
  for (std::size_t i = arguments.size() - 1; i > 0; --i)
    p = p * Polynomial(x) + Polynomial(terms[arguments[i]].value.numerator());
  return p;
}

bool root_exists(const TermTable& terms, TermId term) {
  Budget budget;
  PolynomialPool pool(budget);
  const auto count = static_cast<long>(roots_of_object(terms, term, pool).size());
  return terms[terms[term].arguments[0]].value <= count;
}

}  // namespace realcert
