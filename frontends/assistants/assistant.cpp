// The first answer may have a proof that takes long to replay, where another method would soon find
// a short one. Nothing tells beforehand. So the other methods get turns that grow, until they have
// had a fair part of what the best proof so far would cost.
#include "frontends/assistants/assistant.hpp"

#include <cmath>
#include <list>
#include <sstream>

#include "frontends/assistants/clock.hpp"
#include "frontends/assistants/facts.hpp"
#include "frontends/assistants/gaps.hpp"

namespace realcert::assistant {
namespace {

// All in seconds. A proof that replays in this time is good enough.
constexpr double kCheap = 0.15;
// The first proof is lowered as far as this, and the others' first turn is no longer than that.
constexpr double kFirstCeiling = 2;
constexpr double kFirstTurn = 1.5;
constexpr double kGrowth = 5;
// After a round, proofs are lowered as far as so many of its turns. Lowering takes about a
// twentieth as long as a replay, and only a proof whose cost is known has time kept for it.
constexpr double kTurnsPerCeiling = 30;
// The search for a proof without gaps, when one with gaps would do.
constexpr double kPatience = 2;
// No turn is longer than this part of the best proof's replay.
constexpr double kFairPart = 0.6;
// The lowering makes some steps that the proof then does without.
constexpr double kSlack = 1.3;
constexpr double kTicksPerSecond = 50e6;

constexpr const char* kSquares = "quick; cases(quick; squares)";

struct Rival {
  const char* strategy;
  /// Of a turn.
  double share = 1;
};

/// An answer whose lowering has not ended.
struct Waiting {
  Outcome outcome;
  /// The highest ceiling that it has passed.
  double passed = 0;
};

class Competition {
 public:
  Competition(const smtlib::Problem& problem, const Limits& limits, const Request& request)
      : problem_(problem), request_(request), clock_(limits), is_free_(!limits.strategy) {}

  Outcome run() {
    const replay::Backend& backend = request_.backend;
    Outcome first = search(clock_.limits(is_free_ ? opening() : ""));
    if (first.certificate.empty()) return first;
    if (request_.on_answer) request_.on_answer();
    if (is_free_ && backend.takes_cells) {
      enter(std::move(first));
    } else {
      const std::optional<double> patience =
          request_.gaps ? std::optional(kPatience) : std::nullopt;
      offer(first, backend, clock_.limits("", backend.takes_cells ? 1 : 0.25, patience));
      if (!is_free_) return std::move(best_);
      if (!is_whole()) enter(search(clock_.limits(suited_to(backend), 0.75, patience)));
      lower_waiting(backend.ceiling);
      if (!is_whole()) return std::move(best_);
    }
    take_turns();
    return std::move(best_);
  }

 private:
  /// Without cells, the complete search takes part only to find counterexamples.
  std::string opening() const {
    if (request_.backend.takes_cells)
      return std::string(
                 "lowest-terms; if not quantified then (budget(3M, finish(elementary)); budget(5M, "
                 "finish(default)); budget(120M, finish(") +
             kSquares + "))); default";
    return "if quantified then quantifiers else interleave(3M: " + suited_to(request_.backend) +
           ", 1M: default)";
  }

  std::list<Rival> rivals() const {
    const auto is_quantified = [this](TermId id) { return problem_.terms.is_quantified(id); };
    if (request_.eliminate || std::ranges::any_of(problem_.assertions, is_quantified))
      return {
          {"if quantified then mcsat else elementary", 0.5}, {"coverings", 0.25}, {"nucad", 0.25}};
    if (!request_.backend.takes_open_cad) return {{"elementary"}};
    return {{"quick; cases(strata)", 0.05}, {"inequality", 0.25}, {kSquares}, {"elementary"}};
  }

  Outcome search(const Limits& limits) const {
    Outcome outcome;
    outcome.result = request_.eliminate ? eliminate(problem_.terms, problem_.assertions, {}, limits)
                                        : solve(problem_.terms, problem_.assertions, limits);
    if (outcome.result.attempt && outcome.result.answer != Answer::kSat)
      outcome.certificate = outcome.result.certificate();
    return outcome;
  }

  bool is_whole() const { return best_.lowered.theorem != nullptr && best_.lowered.gaps.empty(); }

  void enter(Outcome outcome) {
    if (!outcome.certificate.empty() && sizes_.insert(outcome.certificate.size()).second)
      waiting_.push_front({std::move(outcome)});
  }

  /// May throw `OverCeiling`. Otherwise the outcome is used up.
  void offer(Outcome& outcome, const replay::Backend& backend, const Limits& limits) {
    sizes_.insert(outcome.certificate.size());
    const Effort effort = request_.gaps ? Effort::kEveryGap : Effort::kUntilOneStays;
    outcome.lowered = lower_closing_gaps(outcome.certificate, backend, limits, effort).at(0);
    const double cost =
        outcome.lowered.gaps.empty() ? backend.seconds(outcome.lowered.theorem) : kNever;
    if (best_.lowered.theorem != nullptr && cost >= cost_) return;
    best_ = std::move(outcome);
    cost_ = cost;
  }

  void lower_waiting(double ceiling) {
    replay::Backend backend = request_.backend;
    waiting_.remove_if([&](Waiting& next) {
      backend.ceiling = std::min(ceiling, kSlack * cost_);
      try {
        if (backend.ceiling > next.passed) {
          offer(next.outcome, backend, clock_.limits("", 0.5));
          return true;
        }
      } catch (const replay::OverCeiling&) {
        next.passed = backend.ceiling;
      }
      return next.passed >= kSlack * cost_;
    });
  }

  /// Returns whether the rival has had its say.
  bool take_turn(const Rival& rival, double turn) {
    const auto ticks = static_cast<Ticks>(turn * rival.share * kTicksPerSecond);
    const double left = clock_.seconds_left().value_or(kNever);
    // The best proof so far keeps the time that it needs.
    const double spare = cost_ < left ? std::max(left - 1.5 * cost_, 0.0) : left / 2;
    const std::string mode = request_.backend.takes_cells ? "lowest-terms; " : "";
    Outcome outcome =
        search(clock_.limits(mode + "budget(" + std::to_string(ticks) + ", " + rival.strategy + ")",
                             1, std::isinf(spare) ? std::nullopt : std::optional(spare)));
    const auto& counts = outcome.result.statistics;
    const bool stopped = counts.empty() || counts.front().second < ticks / 2;
    const bool answered = !outcome.certificate.empty();
    enter(std::move(outcome));
    return answered || stopped;
  }

  void take_turns() {
    std::list<Rival> open = rivals();
    double ceiling = kFirstCeiling;
    lower_waiting(ceiling);
    for (double longest = kFirstTurn; cost_ > kCheap; longest *= kGrowth) {
      open.remove_if([&](const Rival& rival) {
        if (cost_ <= kCheap) return true;
        const double turn = std::min(longest, kFairPart * cost_);
        const bool done = take_turn(rival, turn);
        lower_waiting(ceiling);
        return done || turn >= kFairPart * cost_;
      });
      if (open.empty() && waiting_.empty()) return;
      const bool is_last = open.empty() && waiting_.size() == 1 && !is_whole();
      ceiling = is_last ? kNever : kTurnsPerCeiling * longest;
      lower_waiting(ceiling);
    }
  }

  static constexpr double kNever = std::numeric_limits<double>::infinity();

  const smtlib::Problem& problem_;
  const Request& request_;
  Clock clock_;
  bool is_free_;
  Outcome best_;
  /// Of its replay, unless it has gaps.
  double cost_ = kNever;
  /// The latest first.
  std::list<Waiting> waiting_;
  /// Methods often find the same proof, with its steps in another order.
  std::set<std::size_t> sizes_;
};

}  // namespace

smtlib::Problem read_problem(std::istream& script) {
  std::ostringstream unused;
  Driver driver({}, nullptr, unused);
  smtlib::Session session(driver, unused, false);
  session.allow_total_functions();
  return session.read_problem(script);
}

// Facts that do not bear on a goal slow every method, so each waits until a solution violates it.
Outcome prove(const smtlib::Problem& problem, const Limits& limits, const Request& request) {
  if (problem.optional.empty()) return Competition(problem, limits, request).run();
  const Clock clock(limits);
  Facts facts(problem);
  while (true) {
    facts.select(clock);
    Limits own = limits;
    own.seconds = clock.seconds_left();
    Outcome outcome = Competition(facts.problem(), own, request).run();
    if (outcome.result.answer == Answer::kUnsat || !facts.take_more(outcome.result)) return outcome;
  }
}

}  // namespace realcert::assistant
