#include "kernel/strategy/schedule.hpp"

#include <algorithm>
#include <array>

#include "kernel/methods/variable_order.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

struct Plan {
  Ordering ordering;
  mcsat::Options options;
};

// Chosen greedily from fourteen combinations, each run alone on SMT-LIB, RAHD and proof-assistant
// problems: the first solved the most, and each of the others solved some that the rest did not.
constexpr std::array<Plan, 5> kPlans = {{
    {Ordering::kDegree, {.dynamic = true, .decide_atoms = true, .forced_first = true}},
    {Ordering::kBrown, {.forced_first = true}},
    {Ordering::kDegree, {.dynamic = true, .decide_atoms = true, .keep_values = true}},
    {Ordering::kDegree, {}},
    {Ordering::kReversed,
     {.dynamic = true, .decide_atoms = true, .keep_values = true, .forced_first = true}},
}};
// This one never leaves its order, nor takes clauses from the others, which makes the whole
// complete.
constexpr std::size_t kCompletePlan = 3;
// For threads beyond those.
constexpr Plan kSparePlan = {Ordering::kShuffled, {.dynamic = true, .forced_first = true}};

}  // namespace

// Elementary searches are incomplete, so every thread runs all of them, and a few more orders.
Schedule::Schedule(const Goal& goal, bool elementary, Lane lane, mcsat::Statistics& statistics)
    : clauses_(goal.clauses()),
      workspace_(goal.workspace()),
      elementary_(elementary),
      statistics_(statistics),
      slice_(tuning::schedule::kFirstSlice) {
  if (elementary) lane = {};
  if (!elementary && workspace_.memory != nullptr) shared_ = workspace_.memory->lemmas_for(goal);
  const std::size_t plans = std::max<std::size_t>(kPlans.size() + (elementary ? 3 : 0), lane.count);
  for (std::size_t plan = lane.index; plan < plans; plan += lane.count)
    entries_.push_back({plan, nullptr});
}

bool Schedule::searches(const std::vector<Step>& clauses) const {
  return std::ranges::equal(clauses, clauses_, {}, &Step::clause, &Step::clause);
}

// A search cannot be left at just any point, so it watches the deadline itself.
mcsat::Search::Outcome Schedule::advance(Entry& entry, Ticks ticks) {
  PolynomialPool& pool = workspace_.pool;
  Budget& budget = pool.budget();
  const Budget::Limit unlimited(budget, Budget::kUnlimited);
  budget.set_allowance(tuning::schedule::kSlicesPerOperation * static_cast<double>(slice_));
  if (!entry.search) {
    Plan plan = entry.plan < kPlans.size() ? kPlans.at(entry.plan) : kSparePlan;
    plan.options.elementary = elementary_;
    entry.search = std::make_unique<mcsat::Search>(
        clauses_, pool, workspace_.atoms,
        order_variables(clauses_, pool, workspace_.atoms, plan.ordering, entry.plan), plan.options,
        statistics_);
    entry.search->tell(workspace_.memory);
  }
  for (; entry.plan != kCompletePlan && entry.received < shared_.size(); ++entry.received)
    entry.search->adopt(shared_[entry.received]);
  const auto outcome = entry.search->run(budget.spent() + ticks);
  for (Step& step : entry.search->take_short_clauses()) shared_.push_back(std::move(step));
  entry.received = shared_.size();
  return outcome;
}

std::unique_ptr<mcsat::Search> Schedule::run() {
  using Outcome = mcsat::Search::Outcome;
  Budget& budget = workspace_.pool.budget();
  while (!entries_.empty()) {
    if (turn_ == entries_.size()) {
      turn_ = 0;
      slice_ += slice_ / 2;
    }
    if (budget.left() == 0) throw OutOfTicks();
    const Ticks start = budget.spent();
    const Ticks offered = std::min(slice_ - used_, budget.left());
    const Outcome outcome = advance(entries_[turn_], offered);
    if (outcome == Outcome::kSatisfied || outcome == Outcome::kRefuted)
      return std::move(entries_[turn_].search);
    // A search that was refused an operation forfeits its ticks. Or the slices would grow at no
    // cost until that operation is allowed, and it would hold up the rest of the strategy.
    if (outcome == Outcome::kPaused && budget.deadline() != Budget::kUnlimited &&
        budget.spent() < start + offered)
      budget.charge(start + offered - budget.spent());
    used_ += budget.spent() - start;
    if (outcome == Outcome::kStuck) {
      entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(turn_));
    } else if (used_ < slice_ && budget.left() == 0) {
      continue;
    } else {
      ++turn_;
    }
    used_ = 0;
  }
  return nullptr;
}

}  // namespace realcert
