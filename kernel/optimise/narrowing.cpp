// Local search expects a minimum, and one refutation just below it mostly confirms that. Where it
// is wrong, the question has a better solution, from which the search starts again. Bisection
// covers what local search cannot reach, and an elimination what no finite number of steps would:
// an infimum that is not attained. Each round gives all of these more ticks.
//
// The cost is the objective, negated for a maximum.
#include "kernel/optimise/narrowing.hpp"

#include <algorithm>

#include "kernel/optimise/guess.hpp"
#include "kernel/optimise/recognition.hpp"
#include "kernel/qe/intervals.hpp"

namespace realcert::optimise {
namespace {

/// The greatest power of 10 that is at most x, which is positive.
Rational power_of_ten_below(const Rational& x) {
  Rational power = Rational(10).pow(magnitude_of(x) * 30103 / 100000 + 1);
  while (power > x) power = power / 10;
  return power;
}

class Narrowing {
 public:
  Narrowing(Inquiry& inquiry, const Claims& claims, const Rational& precision)
      : inquiry_(inquiry),
        claims_(claims),
        side_(claims.objective().maximal ? -1 : 1),
        precision_(precision),
        width_(precision.sign() > 0 ? precision * 99 / 100 : Rational(10).pow(-12)) {}

  Narrowed run(Result solution) && {
    first_ = best_ = assess(std::move(solution));
    std::string reason;
    try {
      reason = take_rounds();
    } catch (const Halted& limit) {
      reason = limit.what();
    }
    const bool is_done = is_exact() || (suffices() && !reason.starts_with("internal error"));
    return conclude(is_done ? "" : reason);
  }

 private:
  struct Solution {
    Result result;
    /// At least its cost, and just that if it is a short rational.
    Rational cost;
  };
  struct Bound {
    Result proof;
    /// At most the cost of the value.
    Rational cost;
    ClosedForm value;
    bool strict = false;
  };

  ClosedForm value_of(const Rational& cost) const { return ClosedForm::of(cost * side_); }
  /// Rationals around the cost of a value, much closer than the width.
  std::pair<Rational, Rational> costs_of(const Real& value, Budget& budget) const {
    const Rational size = enclose(value, 4, budget).first.abs() + 1;
    const auto [lower, upper] =
        enclose(value, 16 + magnitude_of(size) - std::min(0L, magnitude_of(grid(size))), budget);
    return side_ > 0 ? std::pair(lower, upper) : std::pair(-upper, -lower);
  }
  /// Bounds near a cost are multiples of this. A small cost gets as many digits as 1 would.
  Rational grid(const Rational& cost) const {
    return power_of_ten_below(
        width_ / 8 *
        (cost.abs() < width_ ? 1 : std::clamp(cost.abs(), Rational(1, 1000), Rational(1))));
  }
  bool is_integer() const { return claims_.terms()[claims_.objective().term].is_integer; }
  bool is_exact() const { return attained_ || approached_ || unbounded_; }
  bool is_precise() const { return bound_ && best_.cost - bound_->cost <= width_; }
  bool suffices() const { return is_precise() && precision_.sign() > 0; }

  Solution assess(Result result) const {
    Attempt& attempt = *result.attempt;
    const Real value =
        attempt.model().value(attempt.import(claims_.terms(), claims_.objective().term));
    Rational cost = costs_of(value, attempt.budget()).second;
    const Rational step = grid(cost) / 10;
    if (!value.is_rational() || cost.denominator().bits() > step.bits() + 8)
      cost = -(-cost / step).floor() * step;
    return {std::move(result), cost};
  }

  void improve(Result result) {
    Solution next = assess(std::move(result));
    if (next.cost >= best_.cost) return;
    best_ = std::move(next);
    is_polished_ = false;
    drop_beaten_expectation();
    take_stock();
  }

  void drop_beaten_expectation() {
    if (expected_ && expected_->cost > best_.cost + width_) expected_.reset();
  }

  void note_bound(Result proof, const ClosedForm& value, bool strict) {
    bound_ = {std::move(proof), costs_of(number_of(value, budget_), budget_).first, value, strict};
    take_stock();
  }

  void take_stock() {
    if (bound_ && bound_->value == value_of(best_.cost)) attained_ = best_.result;
    const auto text = [this](const Rational& cost) {
      return to_decimal(cost * side_, 12, budget_);
    };
    std::string news = (side_ > 0 ? "at most " : "at least ") + text(best_.cost);
    if (bound_)
      news = "from " + text(side_ > 0 ? bound_->cost : best_.cost) + " to " +
             text(side_ > 0 ? best_.cost : bound_->cost);
    inquiry_.set_news(std::move(news));
  }

  /// Returns why it gave up, if it did.
  std::string take_rounds() {
    take_stock();
    for (ticks_ = tuning::optimum::kFirstTicks;; ticks_ *= tuning::optimum::kGrowth) {
      const std::size_t cut_short = inquiry_.cut_short();
      open_.clear();
      is_polished_ = false;
      const bool has_ended = tighten();
      if (!is_exact() && is_precise()) try_value(recognised());
      if (!is_exact() && (!suffices() || !expected_)) try_elimination();
      if (is_exact() || suffices()) return "";
      if (has_ended && inquiry_.cut_short() == cut_short) return "incomplete";
    }
  }

  /// Returns false if it has only used up its ticks.
  bool tighten() {
    const Ticks end = inquiry_.spent() + (tuning::optimum::kTightShare + 2) * ticks_;
    bool may_be_tight = true;
    bool may_be_close = true;
    for (long gallops = 0; !is_exact() && !is_precise();) {
      if (inquiry_.spent() > end) return false;
      if (!is_polished_) polish();
      if (expected_ && expected_->exact && expected_->exact->is_rational())
        try_value(expected_->exact);
      if (is_exact() || is_precise()) break;
      // A loose bound comes first, in case the time runs out.
      if (may_be_tight && (bound_ || gallops > 0) && (expected_ || is_integer())) {
        const Rational cost = expected_ ? std::min(expected_->cost, best_.cost) : best_.cost;
        const Rational just_below = ((cost / grid(cost)).floor() - 2) * grid(cost);
        const Ticks ticks = (bound_ ? tuning::optimum::kTightShare : 2) * ticks_;
        may_be_tight = ask_below(is_integer() ? best_.cost : just_below, ticks) != Answer::kUnknown;
        if (is_exact() || is_precise()) break;
        if (!is_polished_) polish();
      }
      if (!bound_ && ++gallops == 2) try_unbounded();
      if (is_exact() || (gallops > tuning::optimum::kMostGallops && !is_bounded_)) break;
      const bool is_bold = expected_ && may_be_close;
      if (ask_below(bound_ ? midway(is_bold) : far_below(gallops), ticks_) != Answer::kUnknown)
        continue;
      // A looser bound is easier to show.
      if (bound_ ? !is_bold : gallops >= tuning::optimum::kMostGallops) break;
      may_be_close = !bound_;
    }
    return true;
  }

  /// A bold one is much nearer to the solution than to the bound.
  Rational midway(bool is_bold) const {
    const Rational gap = best_.cost - bound_.value().cost;
    if (is_integer()) return best_.cost - (gap / 2).floor();
    const Rational distance = gap / (is_bold ? 64 : 3);
    return simplest_rational({best_.cost - 2 * distance, true}, {best_.cost - distance, true});
  }

  Rational far_below(long gallops) const {
    return (best_.cost - (1 + best_.cost.abs()) *
                             Rational::power_of_two(
                                 (1L << std::min(gallops, tuning::optimum::kMostGallops)) - 3))
        .floor();
  }

  Answer ask_below(const Rational& cost, Ticks ticks) {
    if (bound_ && cost <= bound_->cost) return Answer::kUnsat;
    Result result = inquiry_.decide(claims_.bound(value_of(cost)), ticks);
    const Answer answer = result.answer;
    if (answer == Answer::kSat) {
      improve(std::move(result));
    } else if (answer == Answer::kUnsat) {
      note_bound(std::move(result), value_of(cost), false);
    }
    return answer;
  }

  /// A solution at which the objective reaches the value, and the hints hold.
  Result follow(const Statement& hints, const ClosedForm& value) {
    Statement all = claims_.reached(value);
    all.insert(all.end(), hints.begin(), hints.end());
    return inquiry_.decide(all, ticks_ / 2);
  }

  void polish() {
    Attempt& attempt = *best_.result.attempt;
    const Rational slack = width_ / 10'000;
    inquiry_.compute(attempt.budget(),
                     [&] { expected_ = expect_minimum(attempt, claims_, slack, ticks_ / 4); });
    drop_beaten_expectation();
    if (expected_ && expected_->cost + 2 * slack < best_.cost) {
      const Rational cost = expected_->cost;
      Result near = follow(expected_->near, value_of(best_.cost));
      if (near.answer != Answer::kSat)
        near = follow(
            {}, value_of(simplest_rational({cost + width_ / 8, true}, {cost + width_ / 4, true})));
      if (near.answer == Answer::kSat) improve(std::move(near));
    }
    is_polished_ = true;
  }

  std::optional<ClosedForm> recognised() {
    if (expected_ && expected_->exact) return expected_->exact;
    const Rational& lower = bound_.value().cost;
    const Rational simplest = simplest_rational({lower, true}, {best_.cost, true});
    if (simplest == lower || simplest == best_.cost) return value_of(simplest);
    return recognise((lower + best_.cost) / 2 * side_, -magnitude_of(best_.cost - lower), budget_);
  }

  /// Shows that the value is the optimum, if it is and the ticks suffice.
  void try_value(const std::optional<ClosedForm>& candidate) {
    if (!candidate ||
        std::ranges::count(open_, *candidate) + std::ranges::count(wrong_, *candidate) > 0)
      return;
    const ClosedForm& value = open_.emplace_back(*candidate);
    const auto [below, above] = costs_of(number_of(value, budget_), budget_);
    if (below > best_.cost || (bound_ && above < bound_->cost)) return;
    if (!bound_ || bound_->value != value) {
      Result lower = inquiry_.decide(
          claims_.bound(value), (value.is_rational() ? tuning::optimum::kTightShare : 2) * ticks_);
      if (lower.answer == Answer::kUnknown) return;
      if (lower.answer == Answer::kSat) {
        wrong_.push_back(value);
        return improve(std::move(lower));
      }
      note_bound(std::move(lower), value, false);
    }
    if (!attained_) try_attaining(value);
  }

  void try_attaining(const ClosedForm& value) {
    if (!bound_.value().strict) {
      Result point;
      if (expected_ && !expected_->at.empty()) point = follow(expected_->at, value);
      if (point.answer != Answer::kSat)
        point = inquiry_.decide(claims_.strict_bound(value), 2 * ticks_);
      if (point.answer == Answer::kSat) attained_ = point;
      if (point.answer != Answer::kUnsat) return;
      note_bound(std::move(point), value, true);
    }
    Result gap = inquiry_.decide(claims_.approached(value), 4 * ticks_);
    if (gap.answer == Answer::kUnsat) approached_ = std::move(gap);
  }

  void try_unbounded() {
    if (is_bounded_) return;
    Result level = inquiry_.decide(claims_.unbounded(), 2 * ticks_);
    is_bounded_ = level.answer == Answer::kSat;
    if (level.answer == Answer::kUnsat) unbounded_ = std::move(level);
  }

  void try_elimination() {
    if (!eliminated_) {
      const Result result = inquiry_.eliminate(claims_.reachable(), 2 * ticks_);
      if (!result.attempt) return;
      Attempt& attempt = *result.attempt;
      inquiry_.compute(attempt.budget(), [&] {
        const auto parts = qe::intervals_of(attempt.terms(), attempt.equivalence().value().formula,
                                            attempt.budget())
                               .parts;
        eliminated_ = side_ > 0 ? parts.at(0).first : parts.at(0).second;
      });
    }
    const std::optional<ClosedForm>& end = eliminated_.value().value;
    if (!end) return try_unbounded();
    try_value(end);
  }

  Narrowed conclude(const std::string& reason) {
    using enum Extremum::Kind;
    Narrowed all{{.kind = bound_ ? kBounded : kFeasible, .maximal = side_ < 0, .reason = reason},
                 {}};
    Extremum& extremum = all.extremum;
    // Where no solution is best, the first is the simplest.
    Solution& solution = unbounded_ ? first_ : best_;
    const ClosedForm reached = attained_ ? bound_.value().value : value_of(solution.cost);
    const Result& witness = attained_ ? *attained_ : solution.result;
    witness.attempt->restate(claims_.terms(), claims_.reached(reached));
    all.shown.push_back({"reached", claims_.term_of(reached), witness});
    if (bound_)
      all.shown.push_back({bound_->strict ? "strict-bound" : "bound",
                           claims_.term_of(bound_->value), bound_->proof});
    if (approached_) all.shown.push_back({"approached", all.shown.back().term, *approached_});
    if (unbounded_) all.shown.push_back({"unbounded", claims_.objective().term, *unbounded_});
    if (is_exact()) {
      extremum.kind = unbounded_ ? kUnbounded : kOptimal;
      extremum.attained = attained_.has_value();
      if (bound_) extremum.exact = bound_->value;
      return all;
    }
    (side_ > 0 ? extremum.upper : extremum.lower) = best_.cost * side_;
    if (bound_) (side_ > 0 ? extremum.lower : extremum.upper) = bound_->cost * side_;
    return all;
  }

  Inquiry& inquiry_;
  const Claims& claims_;
  int side_;
  Rational precision_;
  /// Of an enclosure that is precise, with room for rounding its ends.
  Rational width_;
  Budget budget_;
  /// Of one question in this round.
  Ticks ticks_ = 0;

  Solution first_;
  Solution best_;
  std::optional<Bound> bound_;
  /// Each of these ends the search. The first two are about the value of the bound.
  std::optional<Result> attained_;
  std::optional<Result> approached_;
  std::optional<Result> unbounded_;

  bool is_polished_ = false;
  bool is_bounded_ = false;
  std::optional<Expectation> expected_;
  std::optional<qe::IntervalEnd> eliminated_;
  /// The values that this round has tried, and those that some solution is below.
  std::deque<ClosedForm> open_;
  std::vector<ClosedForm> wrong_;
};

}  // namespace

Narrowed narrow(Inquiry& inquiry, const Claims& claims, Result first, const Rational& precision) {
  return Narrowing(inquiry, claims, precision).run(std::move(first));
}

}  // namespace realcert::optimise
