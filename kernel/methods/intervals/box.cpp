#include "kernel/methods/intervals/box.hpp"

#include <algorithm>

#include "kernel/support/faults.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

template <class T, class Convert, class RangeOf>
SignSet signs_of_terms(const Polynomial& p, const Convert& convert, const RangeOf& range_of) {
  Interval<T> sum = Interval<T>::point(T{});
  for (std::size_t i = 0; i < p.size(); ++i) {
    Interval<T> term = Interval<T>::point(convert(p.coefficient(i)));
    for (const Power& power : p.monomial(i))
      term = term * range_of(power.variable).pow(power.exponent);
    sum = sum + term;
    if (sum.lower.infinite != 0 && sum.upper.infinite != 0) break;
  }
  if (injected(Fault::kRoundInward)) sum.lower.closed = sum.upper.closed = false;
  return sum.signs();
}

Ticks operations(const Polynomial& p) {
  Ticks count = p.size();
  for (std::size_t i = 0; i < p.size(); ++i) count += p.monomial(i).size();
  return count;
}

}  // namespace

Box::Box(const Goal& goal) : Box(goal.workspace()) {
  for (const Fact& fact : goal.facts()) {
    if (!is_bound(fact.polynomial, pool())) continue;
    goal.budget().charge(10);
    const Polynomial& p = pool()[fact.polynomial];
    const Rational root =
        p.size() == 1 ? Rational(0) : Rational(-p.coefficient(1), p.coefficient(0));
    const End<Rational> end{0, root, contains(fact.signs, 0)};
    for (const int side : {-1, 1}) {
      if (!contains(fact.signs, side) && exact(p.top_variable()).end(side).wider(end, side))
        set(p.top_variable(), side, end, fact.literal);
    }
  }
}

const Box::Range& Box::range(Variable x) const {
  static const Range kWholeLine;
  const auto it = std::ranges::lower_bound(ranges_, x, {}, &std::pair<Variable, Range>::first);
  return it != ranges_.end() && it->first == x ? it->second : kWholeLine;
}

void Box::set(Variable x, int side, End<Rational> end, Literal literal) {
  auto it = std::ranges::lower_bound(ranges_, x, {}, &std::pair<Variable, Range>::first);
  if (it == ranges_.end() || it->first != x) it = ranges_.emplace(it, x, Range{});
  it->second.rough.end(side) = {end.infinite, end.value.to_double(), end.closed};
  it->second.exact.end(side) = std::move(end);
  it->second.literals.at(side < 0 ? 0 : 1) = literal;
}

Literal Box::set(Variable x, int side, End<Rational> end) {
  const SignSet signs = end.closed ? ~only(side) : only(-side);
  const Literal literal = compare_literal(x, signs, end.value, pool(), workspace_->atoms);
  set(x, side, std::move(end), literal);
  return literal;
}

Step Box::crossing() const {
  for (const auto& [x, range] : ranges_) {
    if (!range.exact.empty()) continue;
    return {Clause{~range.literals[0], ~range.literals[1]},
            Step::Enclosure{workspace_->atoms[range.literals[0]].polynomial, false}};
  }
  return {};
}

SignSet Box::signs(PolynomialId p) const {
  pool().budget().charge(10 + 12 * operations(pool()[p]));
  return signs_of_terms<Rational>(
      pool()[p], [](const Integer& c) { return Rational(c); },
      [this](Variable x) -> const auto& { return exact(x); });
}

SignSet Box::rough_signs(PolynomialId p) const {
  pool().budget().charge(2 + operations(pool()[p]));
  return signs_of_terms<double>(
      pool()[p], [](const Integer& c) { return c.to_double(); },
      [this](Variable x) -> const auto& { return rough(x); });
}

Step Box::lemma(PolynomialId p, SignSet denied, bool bernstein) const {
  Clause clause{~workspace_->atoms.sign_literal(p, denied)};
  for (const Power& power : pool().degrees(p)) {
    for (const Literal literal : range(power.variable).literals) clause.push_back(~literal);
  }
  return {std::move(clause), Step::Enclosure{p, bernstein}};
}

Step Box::short_lemma(PolynomialId p, SignSet denied) const {
  if (pool().degrees(p).size() * pool()[p].size() > tuning::boxes::kMaxWork)
    return lemma(p, denied, false);
  Box wide(*workspace_);
  for (const Power& power : pool().degrees(p))
    wide.ranges_.emplace_back(power.variable, range(power.variable));
  for (auto& [x, range] : wide.ranges_) {
    for (const int side : {-1, 1}) {
      if (range.exact.end(side).infinite != 0) continue;
      const End<double> kept = std::exchange(range.rough.end(side), {side, 0, false});
      if ((wide.rough_signs(p) & denied) == SignSet::kEmpty) {
        wide.set(x, side, {side, 0, false}, kTrue);
      } else {
        range.rough.end(side) = kept;
      }
    }
  }
  return ((wide.signs(p) & denied) == SignSet::kEmpty ? wide : *this).lemma(p, denied, false);
}

}  // namespace realcert
