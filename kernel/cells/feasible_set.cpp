#include "kernel/cells/feasible_set.hpp"

#include <algorithm>

namespace realcert {
namespace {

/// Compares two lower ends (`inward` is 1) or two upper ends (-1): positive if `a` is the tighter.
int compare_ends(const RealBound& a, const RealBound& b, int inward, const Sample& sample) {
  if (!a.value || !b.value) return static_cast<int>(!b.value) - static_cast<int>(!a.value);
  const int order = inward * sample.compare(*a.value, *b.value);
  return order != 0 ? order : static_cast<int>(b.closed) - static_cast<int>(a.closed);
}

}  // namespace

FeasibleSet::FeasibleSet(Literal literal, Variable x, const AtomTable& atoms, Sample& sample) {
  const Atom& atom = atoms[literal];
  const SignSet allowed = atoms.signs(literal);
  const auto roots = sample.roots(atom.polynomial, x);
  std::span<const Real> cuts = roots->values;
  std::span<const int> signs = roots->signs;
  if (atom.kind == Atom::Kind::kRoot) {
    static constexpr std::array<int, 2> kSides = {-1, 1};
    if (atom.index >= cuts.size()) {
      if (literal.negated()) intervals_.emplace_back();
      return;
    }
    cuts = cuts.subspan(atom.index, 1);
    signs = kSides;
  }
  const bool closed = realcert::contains(allowed, 0);
  if (realcert::contains(allowed, signs[0])) intervals_.emplace_back();
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    const bool before = realcert::contains(allowed, signs[i]);
    const bool after = realcert::contains(allowed, signs[i + 1]);
    if (before && after && closed) continue;
    const RealBound end{cuts[i], closed};
    if (before) intervals_.back().upper = end;
    if (after) intervals_.push_back({end, {}, false});
    if (!before && !after && closed) intervals_.push_back({end, end, true});
  }
}

FeasibleSet FeasibleSet::intersect(const FeasibleSet& other, const Sample& sample) const {
  FeasibleSet result;
  result.intervals_.clear();
  auto a = intervals_.begin();
  auto b = other.intervals_.begin();
  while (a != intervals_.end() && b != other.intervals_.end()) {
    const auto starts = compare_ends(a->lower, b->lower, 1, sample) >= 0 ? a : b;
    const bool a_ends = compare_ends(a->upper, b->upper, -1, sample) >= 0;
    const auto ends = a_ends ? a++ : b++;
    if (&*starts == &*ends) {
      result.intervals_.push_back(*starts);
      continue;
    }
    const RealBound& lower = starts->lower;
    const RealBound& upper = ends->upper;
    const int order = lower.value && upper.value ? sample.compare(*lower.value, *upper.value) : -1;
    if (order < 0 || (order == 0 && lower.closed && upper.closed)) {
      result.intervals_.push_back({lower, upper, order == 0});
    }
  }
  return result;
}

bool FeasibleSet::contains(const Real& value, const Sample& sample) const {
  return std::ranges::any_of(intervals_, [&](const Interval& interval) {
    const auto& [lower, upper, is_point] = interval;
    return (!lower.value || sample.compare(value, *lower.value) >= (lower.closed ? 0 : 1)) &&
           (!upper.value || sample.compare(*upper.value, value) >= (upper.closed ? 0 : 1));
  });
}

Real FeasibleSet::middle(const Real& member, const Sample& sample) const {
  Budget& budget = sample.pool().budget();
  for (const auto& [lower, upper, is_point] : intervals_) {
    if (upper.value && sample.compare(*upper.value, member) < (upper.closed ? 0 : 1)) continue;
    if (is_point || !lower.value || !upper.value) break;
    const Rational from = enclose(*lower.value, 30, budget).second;
    const Rational to = enclose(*upper.value, 30, budget).first;
    if (from >= to) break;
    return simplest_rational({(from * 3 + to) / 4, false}, {(from + to * 3) / 4, false}, budget);
  }
  return member;
}

Real FeasibleSet::nearest(const Rational& value, const Sample& sample) const {
  Budget& budget = sample.pool().budget();
  const auto is_above = [&](const Interval& interval) {
    return interval.lower.value && sample.compare(*interval.lower.value, value) >= 0;
  };
  const auto offset = [&](const Interval& interval) {
    const RealBound& end = is_above(interval) ? interval.lower : interval.upper;
    return enclose(end.value.value(), 40, budget).first - value;
  };
  Interval best =
      std::ranges::min(intervals_, {}, [&](const Interval& i) { return offset(i).abs(); });
  if (best.is_point) return best.lower.value.value();
  const int side = is_above(best) ? 1 : -1;
  const Rational gap = offset(best).abs();
  const Rational reach = gap.sign() == 0 ? 1 : gap * 4 + (value.abs() + gap + 1) / (1L << 36);
  const RealBound limit{value + reach * side, true};
  RealBound& far = side > 0 ? best.upper : best.lower;
  if (compare_ends(limit, far, -side, sample) > 0) far = limit;
  return simplest_rational(best.lower, best.upper, budget);
}

bool FeasibleSet::is_finite() const { return std::ranges::all_of(intervals_, &Interval::is_point); }

Real FeasibleSet::pick(const Sample& sample) const {
  std::optional<Rational> best;
  for (const Interval& interval : intervals_) {
    if (interval.is_point && !interval.lower.value.value().is_rational()) continue;
    Rational candidate = interval.is_point ? interval.lower.value.value().rational()
                                           : simplest_rational(interval.lower, interval.upper,
                                                               sample.pool().budget());
    const auto complexity = [](const Rational& q) {
      return std::tuple(Rational(q.denominator()), q.abs(), q.sign() < 0);
    };
    if (!best || complexity(candidate) < complexity(*best)) best = std::move(candidate);
  }
  return best ? Real(std::move(*best)) : intervals_.front().lower.value.value();
}

}  // namespace realcert
