// Every bound here is a Bernstein form: a sum of products of gaps, which are not negative, with
// coefficients of one sign. The range of a term is the case of a product of two "variables".
#include "certs/replay/calculus/bounds.hpp"

#include <algorithm>

namespace realcert::replay {
namespace {

using enum SignSet;

std::optional<Rational> end_of(const std::optional<Bound>& bound) {
  return bound ? std::optional(bound->value) : std::nullopt;
}

bool is_closed(const std::optional<Bound>& bound) { return bound && contains(bound->gap.kind, 0); }

bool is_point(const Range& range) {
  return range.lower && range.upper && range.lower->value == range.upper->value;
}

Quantity nested_sum(Signs& signs, const std::vector<Quantity>& coefficients, const Quantity& u,
                    const Quantity& v) {
  Quantity total = coefficients.back();
  Quantity power = signs.constant(1);
  for (std::size_t i = coefficients.size() - 1; i-- > 0;) {
    power = signs.product(v, power);
    total = signs.sum({signs.product(coefficients[i], power), signs.product(u, total)});
  }
  return total;
}

/// A variable of a polynomial, the range of the term that it stands for, and the degree to use.
struct Axis {
  Variable variable;
  Range range;
  std::size_t degree = 0;
};

Quantity as_it_stands(Signs& signs, const Value& p, std::span<const Axis> axes) {
  if (p.is_constant()) return signs.constant(p.content);
  std::vector<Quantity> parts;
  for (const Value& part : p.coefficients(axes[0].variable))
    parts.push_back(as_it_stands(signs, part, axes.subspan(1)));
  return nested_sum(signs, parts, axes[0].range.x, signs.constant(1));
}

Quantity enclose(Signs& signs, const Value& p, std::span<const Axis> axes) {
  if (p.is_constant()) return signs.constant(p.content);
  const auto& [x, range, degree] = axes[0];
  std::vector<Value> parts = p.coefficients(x);
  if (parts.size() == 1) return enclose(signs, p, axes.subspan(1));
  const bool point = is_point(range);
  if (range.lower && range.upper && !point) parts.resize(degree + 1);
  if (range.lower || range.upper)
    parts = bernstein_coefficients(parts, end_of(range.lower),
                                   point ? std::nullopt : end_of(range.upper));
  std::vector<Quantity> coefficients;
  coefficients.reserve(parts.size());
  for (const Value& part : parts)
    coefficients.push_back(
        (point && !coefficients.empty() ? as_it_stands : enclose)(signs, part, axes.subspan(1)));
  if (point)
    return nested_sum(signs, coefficients,
                      signs.meet(range.lower.value().gap, range.upper.value().gap),
                      signs.constant(1));
  if (range.lower || range.upper) return bernstein_sum(signs, coefficients, range);
  for (std::size_t i = 0; i < coefficients.size(); ++i)
    coefficients[i] = signs.product(coefficients[i], signs.power(range.x, i));
  return signs.sum(coefficients);
}

/// A corner of a box. Its value is the sign alone if it is infinite.
struct Corner {
  Rational value;
  bool infinite = false;
};

std::vector<Corner> corners(const Range& range) {
  return {{range.lower ? range.lower->value : -1, !range.lower},
          {range.upper ? range.upper->value : 1, !range.upper}};
}

/// Gives the range those bounds that are finite. `prove` takes a side, 1 for the lower, and a
/// value.
template <class Prover>
Range bounded(Quantity x, const std::vector<Corner>& values, const Prover& prove) {
  Range range{{x.term, x.scale}};
  for (const int side : {1, -1}) {
    std::optional<Rational> best;
    bool finite = true;
    for (const auto& [value, infinite] : values) {
      finite = finite && (!infinite || value.sign() != -side);
      if (!infinite && (!best || (value - *best).sign() == -side)) best = value;
    }
    if (finite)
      (side > 0 ? range.lower : range.upper) = Bound{best.value(), prove(side, best.value())};
  }
  return range;
}

class TermRanges {
 public:
  explicit TermRanges(Signs& signs) : signs_(signs) {}

  Range power(const Range& base, std::uint32_t exponent) {
    if (exponent == 1) return base;
    std::vector<Corner> values = corners(base);
    const bool straddles = values[0].value.sign() < 0 && values[1].value.sign() > 0;
    for (Corner& corner : values) corner.value = corner.value.pow(exponent);
    if (straddles) values.push_back({0, false});
    const Quantity whole = signs_.power(base.x, exponent);
    return bounded(whole, values, [&](int side, const Rational& value) {
      if (straddles && side > 0 && exponent % 2 == 0) return Quantity(whole);
      const Value gap = (Value(Polynomial(kFirst, exponent)) - value) * Rational(side);
      const auto on = [&](const Range& part) {
        return enclose(signs_, gap, std::vector<Axis>{{kFirst, part, exponent}});
      };
      if (!straddles) return on(base);
      const Split parts = split(signs_, base, 0);
      return signs_.either(parts.formula, on(parts.above), on(parts.below));
    });
  }

  Range product(const Range& a, const Range& b) {
    std::vector<Corner> values;
    for (const Corner& left : corners(a)) {
      for (const Corner& right : corners(b)) {
        const Rational value = left.value * right.value;
        values.push_back({value, value.sign() != 0 && (left.infinite || right.infinite)});
      }
    }
    return bounded(signs_.product(a.x, b.x), values, [&](int side, const Rational& value) {
      const Value gap = (Value(Polynomial(kFirst) * Polynomial(kSecond)) - value) * Rational(side);
      // Either order may be the one that shows that the bound is not attained.
      Quantity first = enclose(signs_, gap, std::vector<Axis>{{kFirst, a, 1}, {kSecond, b, 1}});
      if (first.kind == kPositive) return first;
      const Quantity second =
          enclose(signs_, gap, std::vector<Axis>{{kSecond, b, 1}, {kFirst, a, 1}});
      return second.kind == kPositive || first.kind == kAny ? second : first;
    });
  }

  /// p if the bounds on that side of its terms show a sign.
  std::optional<Quantity> sum(const Polynomial& p, const std::map<Variable, Range>& box, int side) {
    std::vector<Quantity> gaps;
    Rational total;
    for (std::size_t i = 0; i < p.size(); ++i) {
      const Rational coefficient(p.coefficient(i));
      std::optional<Range> range;
      for (const auto& [x, exponent] : p.monomial(i)) {
        const Range factor = power(box.at(x), exponent);
        range = range ? product(*range, factor) : factor;
      }
      if (!range) {
        total = total + coefficient;
        continue;
      }
      const std::optional<Bound>& bound = coefficient.sign() == side ? range->lower : range->upper;
      if (!bound) return std::nullopt;
      total = total + coefficient * bound->value;
      gaps.push_back(bound->gap * (coefficient.abs() * side));
    }
    if (total.sign() == -side) return std::nullopt;
    gaps.push_back(signs_.constant(total));
    return signs_.sum(gaps);
  }

 private:
  static constexpr Variable kFirst{0};
  static constexpr Variable kSecond{1};
  Signs& signs_;
};

void tighten(std::optional<Bound>& bound, const Bound& other, int side) {
  const int order = bound ? (other.value - bound->value).sign() : side;
  if (order == side || (order == 0 && other.gap.kind == kPositive)) bound = other;
}

std::map<Variable, Range> box_of(Signs& signs, const Assumptions& assumed, const Polynomial& p) {
  std::map<Variable, Range> box;
  const auto range_of = [&](Variable x) -> Range& {
    return box.try_emplace(x, Range{{signs.table().variable(x)}}).first->second;
  };
  for (const Power& power : p.degrees()) range_of(power.variable);
  for (const auto& [id, line] : assumed.all()) {
    const std::vector<Power>& degrees = signs.pool().degrees(id);
    if (degrees.size() != 1 || degrees[0].exponent != 1) continue;
    const std::vector<Value> parts = line.value().coefficients(degrees[0].variable);
    const Bound bound{-parts[0].content / parts[1].content, line * (1 / parts[1].content)};
    Range& range = range_of(degrees[0].variable);
    if (!contains(line.signs(), -1)) tighten(range.lower, bound, 1);
    if (!contains(line.signs(), 1)) tighten(range.upper, {bound.value, bound.gap * -1}, -1);
  }
  return box;
}

}  // namespace

Split split(Signs& signs, const Range& range, const Rational& value) {
  const Value gap = range.x.value() - value;
  const Expr formula = is_positive(signs.table().polynomial(gap.primitive));
  const auto assumed = [&](Expr side) {
    return equal_to(signs.read(signs.proof().assume(side)), gap);
  };
  return {formula,
          {range.x, Bound{value, assumed(formula)}, range.upper},
          {range.x, range.lower, Bound{value, assumed(~formula) * -1}}};
}

std::vector<Value> bernstein_coefficients(const std::vector<Value>& parts,
                                          const std::optional<Rational>& lower,
                                          const std::optional<Rational>& upper) {
  using Form = std::vector<Value>;
  // Times a*v + b*u, where a form lists its coefficients by the power of u.
  const auto times = [](const Form& form, const Rational& a, const Rational& b) {
    Form result(form.size() + 1);
    for (std::size_t i = 0; i < form.size(); ++i) {
      result[i] = result[i] + form[i] * a;
      result[i + 1] = form[i] * b;
    }
    return result;
  };
  const bool finite = lower && upper;
  const Rational unit = finite ? 1 / (*upper - *lower) : 1;
  const Rational slope = finite ? *upper * unit : Rational(lower ? 1 : -1);
  Form result{parts.back()};
  Form one{Rational(1)};
  for (std::size_t k = parts.size() - 1; k-- > 0;) {
    result = times(result, (lower ? *lower : upper.value()) * unit, slope);
    one = times(one, unit, finite ? unit : 0);
    for (std::size_t i = 0; i < one.size(); ++i) result[i] = result[i] + one[i] * parts[k];
  }
  return result;
}

Quantity bernstein_sum(Signs& signs, const std::vector<Quantity>& coefficients,
                       const Range& range) {
  if (!range.lower || !range.upper)
    return nested_sum(signs, coefficients, (range.lower ? range.lower : range.upper).value().gap,
                      signs.constant(1));
  const Quantity& u = range.lower->gap;
  const Quantity& v = range.upper->gap;
  Quantity plain = nested_sum(signs, coefficients, u, v);
  if (plain.kind != kNonNegative || contains(coefficients.front().kind, 0) ||
      contains(coefficients.back().kind, 0))
    return plain;
  // Both ends are closed, and the gaps cannot both vanish.
  const Expr at_lower = is_zero(u.term);
  const Quantity width = signs.constant(range.upper->value - range.lower->value);
  const Quantity no_gap = equal_to(signs.read(signs.proof().assume(at_lower)), u.value());
  const Quantity some_gap = signs.meet(u, signs.read(signs.proof().assume(~at_lower)));
  const Theorem other = signs.prove(is_positive(v.term), signs.sum({width, no_gap * -1}));
  return signs.either(at_lower,
                      nested_sum(signs, coefficients, u, {v.term, v.scale, kPositive, other}),
                      nested_sum(signs, coefficients, some_gap, v));
}

bool shows_sign(const Value& p, Variable x, const std::optional<Rational>& lower,
                const std::optional<Rational>& upper) {
  if (!lower && !upper) return p.is_constant();
  const std::vector<Value> parts = bernstein_coefficients(p.coefficients(x), lower, upper);
  const int sign = parts.front().content.sign();
  return sign != 0 && !parts.back().is_zero() &&
         std::ranges::none_of(parts, [sign](const Value& c) { return c.content.sign() == -sign; });
}

Rational middle(const std::optional<Rational>& lower, const std::optional<Rational>& upper) {
  if (!lower && !upper) return 0;
  if (!upper) return lower->sign() < 0 ? 0 : lower->floor() * 2 + 1;
  if (!lower) return -middle(-*upper, std::nullopt);
  const Rational quarter = (*upper - *lower) / 4;
  return simplest_rational({*lower + quarter, true}, {*upper - quarter, true});
}

Quantity sign_without_root(Signs& signs, const Value& p, const Range& range) {
  const Variable x = range.x.term->variable;
  signs.pool().budget().charge(1);
  if (shows_sign(p, x, end_of(range.lower), end_of(range.upper)))
    return enclose(signs, p, std::vector<Axis>{{x, range, p.primitive.degree(x)}});
  // A quadratic without any root is a square and a constant.
  if (const std::vector<Value> c = p.coefficients(x); c.size() == 3) {
    const Rational rest = c[0].content - c[1].content.pow(2) / (c[2].content * 4);
    if (rest.sign() == c[2].content.sign())
      return signs.sum({signs.power(signs.unknown(p.derivative(x)), 2) * (1 / (c[2].content * 4)),
                        signs.constant(rest)});
  }
  const Split parts = split(signs, range, middle(end_of(range.lower), end_of(range.upper)));
  return signs.either(parts.formula, sign_without_root(signs, p, parts.above),
                      sign_without_root(signs, p, parts.below));
}

Theorem refute_on_box(Signs& signs, const Assumptions& assumed, const Polynomial& p,
                      bool bernstein) {
  if (assumed.contradiction() != nullptr) return assumed.contradiction();
  const std::map<Variable, Range> box = box_of(signs, assumed, p);
  for (const auto& [x, range] : box) {
    if (!range.lower || !range.upper) continue;
    const Quantity width = signs.sum({range.lower->gap, range.upper->gap});
    if (!contains(width.signs(), width.value().content.sign())) return signs.refute(width);
  }
  std::vector<Quantity> found;
  if (bernstein) {
    std::vector<Axis> axes;
    for (const auto& [x, degree] : p.degrees()) axes.push_back({x, box.at(x), degree});
    std::stable_partition(axes.begin(), axes.end(), [](const Axis& axis) {
      const Range& range = axis.range;
      return (range.lower || range.upper) && !is_closed(range.lower) && !is_closed(range.upper);
    });
    found.push_back(enclose(signs, Value(p), axes));
  } else {
    for (const int side : {1, -1}) {
      if (const auto bound = TermRanges(signs).sum(p, box, side)) found.push_back(*bound);
    }
  }
  Quantity left = assumed.of(Value(p));
  for (const Quantity& q : found) {
    left = signs.meet(left, q);
    if (left.kind == kEmpty) return left.fact;
  }
  throw Unreplayable("an interval bound that no Bernstein form shows");
}

}  // namespace realcert::replay
