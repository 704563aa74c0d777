#include "kernel/optimise/inquiry.hpp"

#include <algorithm>

namespace realcert::optimise {
namespace {

/// What a question costs beside the ticks that it counts.
constexpr Ticks kOverhead = 10'000;

}  // namespace

Inquiry::Inquiry(const TermTable& terms, Limits limits)
    : terms_(terms),
      limits_(std::move(limits)),
      for_bounds_(limits_.strategy),
      deadline_(limits_.seconds) {
  if (for_bounds_ && !for_bounds_->runs_default()) return;
  const auto program = std::make_shared<strategy::Program>();
  program->choose("extremum");
  for_bounds_ = program;
}

Inquiry::~Inquiry() {
  if (limits_.progress) limits_.progress(seconds(), "");
}

void Inquiry::allow(double share) {
  if (limits_.seconds) deadline_ = seconds() + share * (*limits_.seconds - seconds());
}

Limits Inquiry::limits_for(std::optional<Ticks> ticks) const {
  Limits own = limits_;
  own.ticks = ticks;
  if (ticks) own.strategy = for_bounds_;
  if (deadline_) own.seconds = *deadline_ - seconds();
  if (const std::string limit = own.reached(0); !limit.empty()) throw Halted(limit);
  if (!limits_.progress) return own;
  own.progress = [this](double /*seconds*/, const std::string& activity) {
    if (!activity.empty())
      limits_.progress(seconds(), news_.empty() ? activity : news_ + "; " + activity);
  };
  return own;
}

Result Inquiry::account(Result result) {
  spent_ += kOverhead + (result.statistics.empty() ? 0 : result.statistics.front().second);
  for (const auto& [name, count] : result.statistics) {
    const auto known =
        std::ranges::find(statistics_, name, &std::pair<std::string, std::uint64_t>::first);
    if (known == statistics_.end()) {
      statistics_.emplace_back(name, count);
    } else {
      known->second += count;
    }
  }
  const std::string& reason = result.reason;
  if (reason == "ticks") ++cut_short_;
  if (reason == "timeout" || reason == "memout" || reason == "cancelled" ||
      reason.starts_with("internal error"))
    throw Halted(reason);
  return result;
}

Result Inquiry::decide(const Statement& statement, std::optional<Ticks> ticks) {
  return account(solve(terms_, statement, limits_for(ticks), contexts_));
}

Result Inquiry::eliminate(TermId formula, Ticks ticks) {
  // An elimination takes in every constant of its table.
  TermTable own;
  TermTable::Renaming renaming;
  const TermId subject = own.import(terms_, formula, renaming);
  return account(realcert::eliminate(own, {subject}, {{}, true}, limits_for(ticks)));
}

void Inquiry::compute(Budget& budget, const std::function<void()>& work) {
  const Ticks start = budget.spent();
  const std::string limit =
      run_cancellably(work, budget, limits_for({}), Stopwatch(), "local search");
  spent_ += budget.spent() - start;
  if (!limit.empty()) throw Halted(limit);
}

}  // namespace realcert::optimise
