// Branch and prune: contract the box, refute it by a Bernstein form, or halve it.
//
// Around a solution, or a point that only just fails to be one, no box is ever refuted. So the
// search goes first into the half that looks most like holding one, and gives up at a depth limit.
// The boxes on that path suggest witnesses.
#include <algorithm>
#include <numeric>

#include "kernel/methods/intervals/bernstein.hpp"
#include "kernel/methods/intervals/combination.hpp"
#include "kernel/methods/intervals/contractor.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/methods/witness.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

/// Where to split an interval, and where to sample it.
double middle(const Interval<double>& range) {
  if (range.bounded()) return std::midpoint(range.lower.value, range.upper.value);
  if (range.lower.sign() < 0 && range.upper.sign() > 0) return 0;
  return range.lower.infinite == 0 ? std::max(1.0, 4 * range.lower.value)
                                   : std::min(-1.0, 4 * range.upper.value);
}

Rational short_middle(const Box& box, Variable x) {
  const Interval<Rational>& range = box.exact(x);
  if (range.lower.sign() < 0 && range.upper.sign() > 0 && !range.bounded()) return 0;
  if (!range.bounded()) {
    const int side = range.lower.infinite == 0 ? 1 : -1;
    return side * std::max(Rational(1), 4 * range.end(-side).value.abs()).floor();
  }
  const Rational margin = (range.upper.value - range.lower.value) * 7 / 16;
  return simplest_rational({range.lower.value + margin, true}, {range.upper.value - margin, true});
}

class BoxSearch {
 public:
  BoxSearch(Goal& goal, bool combines)
      : goal_(goal),
        pool_(goal.pool()),
        contractor_(goal),
        variables_(goal.variables()),
        combines_(combines),
        max_depth_(std::min(tuning::boxes::kMaxDepth, tuning::boxes::kSplitsPerVariable *
                                                          variables_.size() * (combines ? 2 : 1))) {
  }

  /// The lemma that the box holds no solution. Nothing if the search found one, or gave up.
  Step refute(Box box, std::optional<Variable> changed, std::size_t depth) {
    goal_.budget().charge(30 + 8 * variables_.size());
    std::vector<Implication> trail;
    Step conflict = contractor_.contract(box, trail, changed);
    if (!conflict) conflict = prune(box);
    if (!conflict && combines_)
      conflict = refute_by_combination(contractor_.constraints(), box, goal_.atoms());
    if (!conflict) conflict = branch(box, depth);
    return conflict ? resolve_back(conflict, trail) : conflict;
  }

 private:
  Step prune(const Box& box) const {
    for (const Fact& fact : contractor_.constraints()) {
      if (pool_.total_degree(fact.polynomial) == 1 || fact.signs == SignSet::kNonZero) continue;
      if ((bernstein_signs(fact.polynomial, box,
                           fact.signs == SignSet::kZero ? SignSet::kEmpty : fact.signs) &
           fact.signs) == SignSet::kEmpty)
        return box.lemma(fact.polynomial, fact.signs, true);
    }
    return {};
  }

  /// How far the constraints are from holding at the middle of the box, each against its terms.
  double violation(const Box& box, bool with_equations) const {
    double worst = -1;
    for (const Fact& fact : contractor_.constraints()) {
      if (fact.signs == SignSet::kNonZero || (fact.is_equation() && !with_equations)) continue;
      const Polynomial& p = pool_[fact.polynomial];
      goal_.budget().charge(p.size());
      double sum = 0;
      double size = 1e-300;
      for (std::size_t i = 0; i < p.size(); ++i) {
        double term = p.coefficient(i).to_double();
        for (const Power& power : p.monomial(i))
          term *= power_of(middle(box.rough(power.variable)), power.exponent);
        sum += term;
        size += std::abs(term);
      }
      worst = std::max(worst, (contains(fact.signs, sign_of(sum)) ? -1 : 1) * std::abs(sum) / size);
    }
    return worst;
  }

  bool try_middle(const Box& box) {
    Guess guess;
    for (const Variable x : variables_) guess.values.emplace_back(x, short_middle(box, x));
    for (const Fact& fact : goal_.facts()) guess.literals.push_back(fact.literal);
    return follow_guess(goal_, guess);
  }

  /// The variable over whose range the undecided constraints vary most. Unbounded ones take turns.
  std::optional<Variable> choose(const Box& box) {
    std::map<Variable, double> scores;
    for (const Fact& fact : contractor_.constraints()) {
      const SignSet possible = box.rough_signs(fact.polynomial);
      if ((possible & fact.signs) == possible) continue;
      const Polynomial& p = pool_[fact.polynomial];
      std::map<Variable, double> spread;
      double total = 1e-300;
      for (std::size_t i = 0; i < p.size(); ++i) {
        goal_.budget().charge(1 + p.monomial(i).size());
        double size = std::abs(p.coefficient(i).to_double());
        for (const Power& power : p.monomial(i))
          size *= power_of(magnitude(box.rough(power.variable)), power.exponent);
        for (const auto& [x, exponent] : p.monomial(i)) {
          const Interval<double>& range = box.rough(x);
          const double width = range.bounded()
                                   ? (range.upper.value - range.lower.value) / magnitude(range)
                                   : std::ldexp(2.0, -splits_[x]);
          spread[x] += size * exponent * width;
          total += size * exponent * width;
        }
      }
      for (const auto& [x, amount] : spread) scores[x] += amount / total;
    }
    std::optional<Variable> best;
    for (const auto& [x, score] : scores) {
      const Interval<Rational>& range = box.exact(x);
      if (range.bounded() && range.lower.value == range.upper.value) continue;
      if (!best || score > scores[*best]) best = x;
    }
    return best;
  }

  static double magnitude(const Interval<double>& range) {
    return std::max(
        {std::abs(range.lower.value), std::abs(range.upper.value), range.bounded() ? 1e-300 : 1.0});
  }

  Step branch(const Box& box, std::size_t depth) {
    const std::optional<Variable> x = depth < max_depth_ ? choose(box) : std::nullopt;
    // Solving equations exactly is dear, so that waits for a few of the boxes on the way down.
    const bool promising =
        violation(box, true) <= 0 ||
        (depth > deepest_ && depth % variables_.size() == 0 && violation(box, false) <= 0);
    deepest_ = std::max(deepest_, depth);
    if (((promising || !x) && try_middle(box)) || !x) return {};

    const Rational cut = short_middle(box, *x);
    std::array<Box, 2> halves{box, box};
    const Literal below = halves[0].set(*x, 1, {0, cut, false});
    halves[1].set(*x, -1, {0, cut, true}, ~below);
    const std::size_t first = violation(halves[1], true) < violation(halves[0], true) ? 1 : 0;
    const Literal in_first = first == 0 ? below : ~below;

    ++splits_[*x];
    Step result = refute(std::move(halves.at(first)), x, depth + 1);
    if (result && std::ranges::binary_search(result.clause(), ~in_first)) {
      const Implication in_second{~in_first, result};
      result = refute(std::move(halves.at(1 - first)), x, depth + 1);
      if (result) result = resolve_back(result, {&in_second, 1});
    }
    --splits_[*x];
    return result;
  }

  Goal& goal_;
  PolynomialPool& pool_;
  Contractor contractor_;
  std::vector<Variable> variables_;
  bool combines_;
  std::size_t max_depth_;
  std::size_t deepest_ = 0;
  /// On the path to the present box.
  std::map<Variable, int> splits_;
};

bool search_boxes(Goal& goal, bool combines) {
  const Box box(goal);
  if (const Step crossing = box.crossing()) return goal.learn(crossing);
  if (goal.variables().empty()) return false;
  const Step lemma = BoxSearch(goal, combines).refute(box, std::nullopt, 0);
  return lemma ? goal.learn(lemma) : goal.closed();
}

}  // namespace

bool branch_and_prune(Goal& goal) { return search_boxes(goal, false); }
bool branch_and_combine(Goal& goal) { return search_boxes(goal, true); }

}  // namespace realcert::methods
