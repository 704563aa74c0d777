#include "kernel/methods/intervals/contractor.hpp"

#include <algorithm>
#include <deque>

#include "kernel/methods/methods.hpp"
#include "kernel/support/faults.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

using Rough = Interval<double>;

/// The quotients of `dividend` by the non-zero numbers of a divisor that has one sign.
std::optional<Rough> quotient(const Rough& dividend, const Rough& divisor) {
  const SignSet signs = divisor.signs();
  const bool zero_possible = contains(signs, 0) && contains(dividend.signs(), 0);
  if (zero_possible || contains(signs, -1) == contains(signs, 1)) return std::nullopt;
  const auto invert = [&](const End<double>& end) -> End<double> {
    if (end.infinite != 0) return {0, 0, false};
    if (end.value == 0) return {contains(signs, 1) ? 1 : -1, 0, false};
    return {0, 1 / end.value, end.closed};
  };
  return dividend * Rough{invert(divisor.upper), invert(divisor.lower)};
}

/// The numbers of `current` whose power is in `powers`, or an interval around them.
Rough roots(const Rough& powers, std::uint32_t exponent, const Rough& current) {
  const auto root = [exponent](End<double> end) {
    end.value = std::copysign(std::pow(std::abs(end.value), 1.0 / exponent), end.value);
    return end;
  };
  if (exponent % 2 != 0) return {root(powers.lower), root(powers.upper)};
  if (powers.upper.sign() < 0) return {};
  const End<double> outer = root(powers.upper);
  if (powers.lower.sign() < 0) return {-outer, outer};
  const End<double> inner = root(powers.lower);
  if (Rough{current.lower, -inner}.empty()) return {inner, outer};
  if (Rough{inner, current.upper}.empty()) return {-outer, -inner};
  return {-outer, outer};
}

/// How much a new end cuts off, if that is worth a step.
std::optional<double> gain(const Rough& current, int side, const End<double>& end, double share) {
  const End<double>& old = current.end(side);
  if (end.infinite != 0 || !(std::abs(end.value) < tuning::contraction::kLargest) ||
      !old.wider(end, side))
    return std::nullopt;
  const End<double>& opposite = current.end(-side);
  const double size = std::max(std::abs(end.value), tuning::contraction::kNarrowest);
  const double left = opposite.infinite != 0 ? size : std::abs(end.value - opposite.value);
  if (old.infinite != 0) return left;
  const double cut = std::abs(end.value - old.value);
  const bool pins =
      opposite.infinite == 0 &&
      left <= tuning::contraction::kNarrowest * tuning::contraction::kNarrowest * size && cut > 0;
  const bool gives_sign = end.value == 0;
  if (!pins && !gives_sign &&
      (cut < share * (cut + left) || cut < tuning::contraction::kNarrowest * std::max(size, 1.0)))
    return std::nullopt;
  return std::min(cut, left);
}

Rational simplest_between(double a, double b) {
  return simplest_rational({Rational::from_double(std::min(a, b)), true},
                           {Rational::from_double(std::max(a, b)), true});
}

}  // namespace

Contractor::Contractor(const Goal& goal) : pool_(goal.pool()) {
  for (const Fact& fact : goal.facts()) {
    if (Box::is_bound(fact.polynomial, pool_) && fact.signs != SignSet::kNonZero) continue;
    for (const Power& power : pool_.degrees(fact.polynomial))
      uses_[power.variable].push_back(constraints_.size());
    constraints_.push_back(fact);
  }
}

Step Contractor::justify(const Fact& constraint, const Box& box) const {
  return at_root_ ? box.short_lemma(constraint.polynomial, constraint.signs)
                  : box.lemma(constraint.polynomial, constraint.signs, false);
}

bool Contractor::confirm(const Fact& constraint, Variable x, int side, const End<Rational>& end,
                         Box& box, std::vector<Implication>& trail) {
  Interval<Rational> rest = box.exact(x);
  rest.end(side) = end;
  if (rest.empty() || !box.exact(x).end(side).wider(end, side)) return false;
  const End<Rational> opposite = box.exact(x).end(-side);
  const Literal opposite_literal = box.literal(x, -side);
  const Literal in_slice = box.set(x, -side, {0, end.value, !end.closed});
  const bool refuted = injected(Fault::kRoundInward) ||
                       (box.signs(constraint.polynomial) & constraint.signs) == SignSet::kEmpty;
  if (refuted) trail.push_back({~in_slice, justify(constraint, box)});
  box.set(x, -side, opposite, opposite_literal);
  if (!refuted) return false;
  box.set(x, side, end, ~in_slice);
  narrowed_.push_back(x);
  return true;
}

// The bound itself is tried if it is a short rational, since tight problems need it exactly.
void Contractor::narrow(const Fact& constraint, const Power& power, const Rough& allowed, Box& box,
                        std::vector<Implication>& trail) {
  constexpr double kRounding = 1e-13;
  const Variable x = power.variable;
  const Rough proposed = roots(allowed, power.exponent, box.rough(x));
  for (const int side : {-1, 1}) {
    const End<double>& end = proposed.end(side);
    const std::optional<double> room =
        gain(box.rough(x), side, end,
             at_root_ ? tuning::contraction::kRootGain : tuning::contraction::kBranchGain);
    if (!room) continue;
    pool_.budget().charge(150);
    const double error = kRounding * std::abs(end.value);
    if (at_root_ || end.value == 0) {
      const Rational tight = simplest_between(end.value - error, end.value + error);
      if (tight.bits() <= tuning::contraction::kShort &&
          confirm(constraint, x, side, {0, tight, end.closed}, box, trail))
        continue;
    }
    const double slack = (injected(Fault::kRoundInward) ? -1 : 1) *
                         std::max(tuning::contraction::kSlack * *room, 1e3 * error);
    confirm(constraint, x, side,
            {0, simplest_between(end.value + side * slack / 16, end.value + side * slack), true},
            box, trail);
  }
}

Step Contractor::revise(const Fact& constraint, Box& box, std::vector<Implication>& trail) {
  const Polynomial& p = pool_[constraint.polynomial];
  const auto term = [&](std::size_t i, const Power* except) {
    Rough product = Rough::point(p.coefficient(i).to_double());
    for (const Power& power : p.monomial(i)) {
      if (&power != except) product = product * box.rough(power.variable).pow(power.exponent);
    }
    return product;
  };
  std::vector<Rough> terms;
  std::vector<Rough> after(p.size() + 1, Rough::point(0));
  for (std::size_t i = 0; i < p.size(); ++i) {
    pool_.budget().charge(2 + p.monomial(i).size());
    terms.push_back(term(i, nullptr));
  }
  for (std::size_t i = p.size(); i-- > 0;) after[i] = after[i + 1] + terms[i];

  // Rounding can hide that a sum just reaches zero, or just fails to.
  const double noise = 1e-12 * (std::abs(after[0].lower.value) + std::abs(after[0].upper.value) +
                                std::abs(p.coefficient(p.size() - 1).to_double()));
  const auto nearly_out = [&](int side) {
    const End<double>& end = after[0].end(side);
    return !contains(constraint.signs, -side) && end.infinite == 0 && side * end.value <= noise;
  };
  const bool suspect = nearly_out(-1) || nearly_out(1) || after[0].signs() == SignSet::kZero;
  if (suspect && (box.signs(constraint.polynomial) & constraint.signs) == SignSet::kEmpty)
    return justify(constraint, box);

  Rough before = -Rough::with_signs(constraint.signs);
  for (std::size_t i = 0; i < p.size(); before = before + terms[i++]) {
    const Rough allowed = -(before + after[i + 1]);
    if (!terms[i].lower.wider(allowed.lower, -1) && !terms[i].upper.wider(allowed.upper, 1))
      continue;
    for (const Power& power : p.monomial(i)) {
      pool_.budget().charge(3 + p.monomial(i).size());
      if (const std::optional<Rough> powers = quotient(allowed, term(i, &power)))
        narrow(constraint, power, *powers, box, trail);
    }
  }
  return {};
}

Step Contractor::contract(Box& box, std::vector<Implication>& trail,
                          std::optional<Variable> changed) {
  at_root_ = !changed;
  std::deque<std::size_t> queue;
  std::vector<bool> queued(constraints_.size());
  const auto enqueue = [&](std::size_t i) {
    if (!queued[i]) queue.push_back(i);
    queued[i] = true;
  };
  for (std::size_t i = 0; at_root_ && i < constraints_.size(); ++i) enqueue(i);
  narrowed_.clear();
  if (changed) narrowed_.push_back(*changed);
  for (std::size_t left = tuning::contraction::kRevisionsPerConstraint * constraints_.size();
       left > 0; --left) {
    for (const Variable x : std::exchange(narrowed_, {})) std::ranges::for_each(uses_[x], enqueue);
    if (queue.empty()) break;
    const std::size_t next = queue.front();
    queue.pop_front();
    queued[next] = false;
    if (Step conflict = revise(constraints_[next], box, trail)) return conflict;
  }
  return {};
}

bool methods::contract(Goal& goal) {
  const Box before(goal);
  if (const Step crossing = before.crossing()) return goal.learn(crossing);
  Box box = before;
  std::vector<Implication> trail;
  if (const Step conflict = Contractor(goal).contract(box, trail))
    return goal.learn(resolve_back(conflict, trail));

  // Only the last bound on each side is kept, in place of the one that it improves.
  std::vector<Step> units;
  std::map<Literal, Step> proved;
  for (const Implication& implication : trail) {
    std::vector<Implication> earlier;
    for (const Literal literal : implication.step.clause()) {
      if (const auto it = proved.find(~literal); it != proved.end())
        earlier.push_back({it->first, it->second});
    }
    proved[implication.literal] = goal.strip(resolve_back(implication.step, earlier));
  }
  std::vector<Literal> outdated;
  for (const Variable x : goal.variables()) {
    for (const int side : {-1, 1}) {
      if (box.literal(x, side) == before.literal(x, side)) continue;
      units.push_back(proved.at(box.literal(x, side)));
      outdated.push_back(before.literal(x, side));
    }
  }
  for (const Step& step : goal.clauses()) {
    if (step.clause().size() > 1 || std::ranges::find(outdated, step.clause()[0]) == outdated.end())
      units.push_back(step);
  }
  if (!trail.empty()) goal.reset(units);
  return !trail.empty();
}

}  // namespace realcert
