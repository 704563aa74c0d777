#include "frontends/assistants/assistant.hpp"

#include <algorithm>
#include <chrono>
#include <sstream>

namespace realcert::assistant {
namespace {

constexpr std::array<const char*, 4> kOthers = {"elementary", "quick; cases(strata)", "waterfall",
                                                "default"};
constexpr const char* kForLemmas =
    "lowest-terms; if quantified then quantifiers else (budget(1M, finish(elementary)); default)";
constexpr const char* kTicksForOneLemma = "20M";
constexpr Ticks kTicksForLemmas = 200'000'000;
// In seconds of replay. Above this, each other strategy gets a share of the cost to do better.
constexpr double kCheap = 0.5;
constexpr double kShare = 0.1;
// The seconds that a search for a proof without gaps gets, when one with gaps would do.
constexpr double kPatience = 2;

/// The strategy whose certificates replay.
std::string suited_to(const replay::Backend& backend) {
  if (backend.takes_cells) return "replayable";
  return std::string("(if quantified then quantifiers else ") +
         (backend.takes_open_cad ? "full-dimensional)" : "elementary)");
}

class Clock {
 public:
  explicit Clock(Limits limits) : limits_(std::move(limits)) {}

  /// For one search, which may take a share of the time that is left, up to a cap.
  Limits limits(const std::string& strategy, double share = 1,
                std::optional<double> cap = {}) const {
    Limits result = limits_;
    if (result.seconds) {
      const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
      result.seconds = std::max(*result.seconds - spent.count(), 0.0) * share;
    }
    if (cap) result.seconds = std::min(*cap, result.seconds.value_or(*cap));
    if (strategy.empty()) return result;
    const auto program = std::make_shared<strategy::Program>();
    program->choose(strategy);
    result.strategy = program;
    return result;
  }

 private:
  Limits limits_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

Outcome search(const smtlib::Problem& problem, const Limits& limits, const Request& request) {
  Outcome outcome;
  outcome.result = request.eliminate ? eliminate(problem.terms, problem.assertions, {}, limits)
                                     : solve(problem.terms, problem.assertions, limits);
  if (outcome.result.attempt && outcome.result.answer != Answer::kSat)
    outcome.certificate = outcome.result.certificate();
  return outcome;
}

/// The denials of one certificate share many polynomials, and so a context.
replay::OtherProofs refute_denials(const std::vector<replay::Lowered>& sections,
                                   const replay::Backend& backend, const Clock& clock,
                                   bool persistent) {
  // With cells every denial has a refutation that replays, so only the user's limits apply.
  const std::string strategy = backend.takes_cells ? kForLemmas
                                                   : std::string("budget(") + kTicksForOneLemma +
                                                         ", " + suited_to(backend) + ")";
  const auto contexts = std::make_shared<IdleContexts>();
  replay::OtherProofs proofs;
  Ticks spent = 0;
  for (const replay::Lowered& section : sections) {
    for (const replay::Gap& gap : section.gaps) {
      if (proofs.contains(gap.step)) continue;
      const Limits own = clock.limits(strategy);
      if ((spent >= kTicksForLemmas && !backend.takes_cells) || own.seconds == 0.0) return proofs;
      const Result result = solve(gap.denial.terms, gap.denial.assertions, own, contexts);
      if (!result.statistics.empty()) spent += result.statistics.front().second;
      if (result.answer == Answer::kUnsat) {
        proofs.emplace(gap.step, result.certificate());
      } else if (!persistent) {
        return proofs;
      }
    }
  }
  return proofs;
}

bool names_a_root(const replay::Lowered& section) {
  const auto is_root = [](replay::Expr part) { return part->op == replay::Op::kRoot; };
  return section.theorem != nullptr &&
         std::ranges::any_of(replay::subexpressions({section.theorem->conclusion}), is_root);
}

}  // namespace

smtlib::Problem read_problem(std::istream& script) {
  std::ostringstream unused;
  Driver driver({}, nullptr, unused);
  smtlib::Session session(driver, unused, false);
  session.allow_total_functions();
  return session.read_problem(script);
}

// A theorem reads better with its indexed roots written out, which rules out cells.
std::vector<replay::Lowered> lower_closing_gaps(const std::string& certificate,
                                                const replay::Backend& backend,
                                                const Limits& limits, Effort effort) {
  const Clock clock(limits);
  std::vector<replay::Lowered> sections = replay::lower(certificate, backend);
  if (backend.takes_cells && std::ranges::any_of(sections, names_a_root)) {
    replay::Backend plain = backend;
    plain.takes_cells = false;
    std::vector<replay::Lowered> written_out = lower_closing_gaps(
        certificate, plain, clock.limits("", 0.25), std::min(effort, Effort::kUntilOneStays));
    if (std::ranges::all_of(written_out, [](const auto& section) { return section.gaps.empty(); }))
      return written_out;
  }
  if (effort == Effort::kNone) return sections;
  const replay::OtherProofs others =
      refute_denials(sections, backend, clock, effort == Effort::kEveryGap);
  return others.empty() ? std::move(sections) : replay::lower(certificate, backend, others);
}

Outcome prove(const smtlib::Problem& problem, const Limits& limits, const Request& request) {
  const Clock clock(limits);
  const bool free = !limits.strategy;
  const std::optional<double> patience = request.gaps ? std::optional(kPatience) : std::nullopt;
  // Without cells, the complete search takes part only to find counterexamples.
  const std::string first =
      request.backend.takes_cells
          ? suited_to(request.backend)
          : "if quantified then quantifiers else interleave(3M: " + suited_to(request.backend) +
                ", 1M: default)";
  Outcome best = search(problem, clock.limits(free ? first : ""), request);
  if (best.certificate.empty()) return best;
  const auto lower = [&](Outcome& outcome, const Limits& own, bool persistent) {
    outcome.lowered = lower_closing_gaps(outcome.certificate, request.backend, own,
                                         persistent ? Effort::kEveryGap : Effort::kUntilOneStays)
                          .at(0);
    return outcome.lowered.gaps.empty();
  };
  bool whole = lower(best, clock.limits("", 0.25, patience), request.gaps);
  if (!free) return best;

  const auto compete = [&](const Limits& own) {
    Outcome other = search(problem, own, request);
    if (other.certificate.empty() || other.certificate == best.certificate ||
        (whole && other.certificate.size() > 2 * best.certificate.size()))
      return;
    if (!lower(other, own, false)) return;
    if (!whole || request.backend.seconds(other.lowered.theorem) <
                      request.backend.seconds(best.lowered.theorem))
      best = std::move(other);
    whole = true;
  };
  if (!whole) compete(clock.limits(suited_to(request.backend), 0.75, patience));
  for (const char* strategy : kOthers) {
    const double cost = whole ? request.backend.seconds(best.lowered.theorem) : 0;
    if (cost > kCheap)
      compete(clock.limits(std::string("lowest-terms; ") + strategy, kShare / 2, cost * kShare));
  }
  return best;
}

}  // namespace realcert::assistant
