// The interval rule: on the box that a false clause assumes, a polynomial has none of the signs
// that it is assumed to have.
#include <algorithm>

#include "certs/checker/rules.hpp"
#include "certs/checker/signs.hpp"

namespace realcert::checker {
namespace {

struct End {
  /// -1 or 1 for an infinite end, which is open and has the value 0.
  int infinite = 0;
  mpq_class value;
  bool closed = false;

  int sign() const { return infinite != 0 ? infinite : sgn(value); }
};

/// Never empty.
struct Interval {
  End lower{-1, 0, false};
  End upper{1, 0, false};
};

using Box = std::map<Variable, Interval>;

/// Whether a lets in more than b, as a lower end (`side` -1) or an upper end (1).
bool wider(const End& a, const End& b, int side) {
  const int order = a.infinite != b.infinite ? a.infinite - b.infinite : cmp(a.value, b.value);
  return order != 0 ? order * side > 0 : a.closed && !b.closed;
}

Interval hull(const std::vector<End>& ends) {
  Interval result{ends[0], ends[0]};
  for (const End& end : ends) {
    if (wider(end, result.lower, -1)) result.lower = end;
    if (wider(end, result.upper, 1)) result.upper = end;
  }
  return result;
}

/// Two lower ends, or two upper ends.
End operator+(const End& a, const End& b) {
  if (a.infinite != 0 || b.infinite != 0) return a.infinite != 0 ? a : b;
  return {0, a.value + b.value, a.closed && b.closed};
}

// A product is zero as soon as one factor is, whatever the other.
End operator*(const End& a, const End& b) {
  if (a.sign() * b.sign() == 0)
    return {0, 0, (a.sign() == 0 && a.closed) || (b.sign() == 0 && b.closed)};
  if (a.infinite != 0 || b.infinite != 0) return {a.sign() * b.sign(), 0, false};
  return {0, a.value * b.value, a.closed && b.closed};
}

Interval operator*(const Interval& a, const Interval& b) {
  return hull({a.lower * b.lower, a.lower * b.upper, a.upper * b.lower, a.upper * b.upper});
}

Interval power(const Interval& base, unsigned long exponent) {
  std::vector<End> ends{base.lower, base.upper};
  for (End& end : ends) {
    if (exponent % 2 == 0) end.infinite = std::abs(end.infinite);
    for (mpz_class* part : {&end.value.get_num(), &end.value.get_den()})
      *part = power(Polynomial(*part), exponent).constant();
  }
  if (base.lower.sign() < 0 && base.upper.sign() > 0) ends.push_back({0, 0, true});
  return hull(ends);
}

/// [terms] The sum of the ranges of the terms of p, each times `factor`. A nested form would be
/// sharper, but would depend on the order of the variables.
Interval range(const Polynomial& p, const Box& box, const Interval& factor) {
  if (p.is_constant()) return factor * hull({{0, p.constant(), true}});
  Interval sum = range(p.parts()[0], box, factor);
  for (std::size_t i = 1; i < p.parts().size(); ++i) {
    if (p.parts()[i].is_zero()) continue;
    const Interval term = range(p.parts()[i], box, factor * power(box.at(p.top()), i));
    sum = {sum.lower + term.lower, sum.upper + term.upper};
  }
  return sum;
}

Signs signs_in(const Interval& range) {
  const End zero{0, 0, true};
  Signs result;
  if (range.lower.sign() < 0) result.insert(-1);
  if (range.upper.sign() > 0) result.insert(1);
  if (!wider(zero, range.lower, -1) && !wider(zero, range.upper, 1)) result.insert(0);
  return result;
}

/// Variables with their degrees in the whole polynomial.
using Degrees = std::vector<std::pair<Variable, std::size_t>>;

/// Those with a finite end and no closed one come first. Beyond that, the order does not matter.
Degrees degrees_of(const Polynomial& p, const Box& box) {
  Degrees degrees;
  std::size_t size = 1;
  for (const Variable x : p.variables()) {
    const std::size_t count = p.coefficients(x).size();
    expect((size *= count) <= kMaxBernsteinCoefficients, "a Bernstein form is too large");
    degrees.insert(degrees.begin(), {x, count - 1});
  }
  std::stable_partition(degrees.begin(), degrees.end(), [&](const auto& entry) {
    const auto& [lower, upper] = box.at(entry.first);
    return lower.infinite * upper.infinite == 0 && !lower.closed && !upper.closed;
  });
  return degrees;
}

// [bernstein] p is a sum of coefficients times functions of x that are positive inside the
// interval. At a closed end all of those vanish but one, which stays positive.
Signs bernstein_signs(const Polynomial& p, const Box& box, Degrees::const_iterator next,
                      Degrees::const_iterator end) {
  if (next == end) return {sgn(p.constant())};
  const auto [x, degree] = *next++;
  const auto& [lower, upper] = box.at(x);
  std::vector<Polynomial> parts = p.coefficients(x);
  parts.resize(degree + 1);
  bool first_alone = true;
  bool last_alone = false;
  if (lower.infinite != 0 && upper.infinite != 0) {
    for (std::size_t i = 1; i <= degree; i += 2) {
      if (!parts[i].is_zero()) return {-1, 0, 1};
    }
  } else {
    const auto finite = [](const End& e) {
      return e.infinite != 0 ? std::nullopt : std::optional(e.value);
    };
    map_to_half_line(parts, finite(lower), finite(upper));
    first_alone = upper.infinite == 0 ? upper.closed : lower.closed;
    last_alone = upper.infinite == 0 && lower.closed;
  }
  Signs result{0};
  bool zero_at_an_end = false;
  for (std::size_t i = 0; i <= degree && result.size() < 3; ++i) {
    const Signs part = bernstein_signs(parts[i], box, next, end);
    result = sum_signs(result, part);
    if ((i == 0 && first_alone) || (i == degree && last_alone))
      zero_at_an_end = zero_at_an_end || part.contains(0);
  }
  if (zero_at_an_end) result.insert(0);
  return result;
}

/// The bounds on the variables of p. Nothing if they leave no point.
std::optional<Box> assumed_box(const Assumptions& assumed, const Facts& facts, PolynomialId p) {
  Box box;
  for (const Variable x : facts.variables(p)) box[x] = {};
  for (const auto& [id, signs] : assumed.all()) {
    const Polynomial& line = facts[id];
    if (facts.variables(id).size() != 1 || line.parts().size() != 2) continue;
    // The leading coefficient is positive.
    const End root{0, -mpq_class(line.parts()[0].constant()) / line.parts()[1].constant(),
                   signs.contains(0)};
    auto& [lower, upper] = box[line.top()];
    if (!signs.contains(-1) && wider(lower, root, -1)) lower = root;
    if (!signs.contains(1) && wider(upper, root, 1)) upper = root;
    if (lower.infinite != 0 || upper.infinite != 0) continue;
    if (cmp(lower.value, upper.value) >= (lower.closed && upper.closed ? 1 : 0))
      return std::nullopt;
  }
  return box;
}

}  // namespace

void check_interval(const Meaning& meaning, const Facts& facts, const Clause& clause,
                    PolynomialId p, bool bernstein) {
  const Assumptions assumed(meaning, clause);
  const std::optional<Box> box = assumed_box(assumed, facts, p);
  if (assumed.impossible() || !box) return;
  Signs possible;
  if (bernstein) {
    const Degrees degrees = degrees_of(facts[p], *box);
    possible = bernstein_signs(facts[p], *box, degrees.begin(), degrees.end());
  } else {
    possible = signs_in(range(facts[p], *box, hull({{0, 1, true}})));
  }
  for (const int sign : assumed.of(p))
    require(!possible.contains(sign), "the bounds allow the polynomial a sign that is assumed");
}

}  // namespace realcert::checker
