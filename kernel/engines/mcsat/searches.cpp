#include "kernel/engines/mcsat/searches.hpp"

#include <algorithm>
#include <array>

#include "kernel/methods/variable_order.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::mcsat {
namespace {

struct Plan {
  Ordering ordering;
  Options options;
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

struct Shared {
  std::vector<Step> clauses;
  std::vector<Step> learned;
  bool elementary;
  Statistics& statistics;
};

class SearchEngine : public Engine {
 public:
  SearchEngine(std::shared_ptr<Shared> shared, std::size_t plan)
      : shared_(std::move(shared)), plan_(plan) {}

  Outcome run(Goal& goal, Turn turn) override {
    Budget& budget = goal.budget();
    if (budget.left() == 0) throw OutOfTicks();
    const Ticks start = budget.spent();
    const Ticks offered = std::min(turn.ticks - used_, budget.left());
    const Search::Outcome outcome = advance(goal, offered, turn.ticks);
    if (outcome == Search::Outcome::kStuck) return Outcome::kGaveUp;
    if (outcome != Search::Outcome::kPaused) return close(goal);
    // A search that was refused an operation forfeits its ticks. Or the turns would grow at no
    // cost until that operation is allowed, and it would hold up the rest of the strategy.
    if (budget.deadline() != Budget::kUnlimited && budget.spent() < start + offered)
      budget.charge(start + offered - budget.spent());
    used_ += budget.spent() - start;
    if (used_ < turn.ticks && budget.left() == 0) throw OutOfTicks();
    used_ = 0;
    return Outcome::kYielded;
  }

 private:
  // A search cannot be left at just any point, so it watches the deadline itself.
  Search::Outcome advance(const Goal& goal, Ticks ticks, Ticks turn) {
    Budget& budget = goal.budget();
    const Budget::Limit unlimited(budget, Budget::kUnlimited);
    budget.set_allowance(tuning::searches::kTurnsPerOperation * static_cast<double>(turn));
    if (!search_) {
      Plan plan = plan_ < kPlans.size() ? kPlans.at(plan_) : kSparePlan;
      plan.options.elementary = shared_->elementary;
      const std::vector<Variable> order =
          order_variables(shared_->clauses, goal.pool(), goal.atoms(), plan.ordering, plan_);
      search_.emplace(shared_->clauses, goal.pool(), goal.atoms(), order, plan.options,
                      shared_->statistics);
      search_->tell(goal.workspace().memory);
    }
    std::vector<Step>& learned = shared_->learned;
    for (; plan_ != kCompletePlan && received_ < learned.size(); ++received_)
      search_->adopt(learned[received_]);
    const Search::Outcome outcome = search_->run(budget.spent() + ticks);
    std::ranges::move(search_->take_short_clauses(), std::back_inserter(learned));
    received_ = learned.size();
    return outcome;
  }

  Outcome close(Goal& goal) {
    Search& search = search_.value();
    const Budget::Limit unlimited(goal.budget(), Budget::kUnlimited);
    if (search.refutation()) {
      goal.learn(search.refutation());
    } else {
      goal.satisfy({std::move(search.sample()), search.true_atoms()});
    }
    return Outcome::kClosed;
  }

  std::shared_ptr<Shared> shared_;
  std::size_t plan_;
  std::optional<Search> search_;
  /// How many of the shared clauses it has.
  std::size_t received_ = 0;
  /// What it has had of its present turn.
  Ticks used_ = 0;
};

}  // namespace

// Elementary searches are incomplete, so every thread runs all of them, and a few more orders.
Scheduler searches(const Goal& goal, bool elementary, Lane lane, Statistics& statistics) {
  const auto shared = std::make_shared<Shared>(Shared{goal.clauses(), {}, elementary, statistics});
  const Memory* memory = goal.workspace().memory;
  if (!elementary && memory != nullptr) shared->learned = memory->lemmas_for(goal);
  if (elementary) lane = {};
  const std::size_t plans = std::max<std::size_t>(kPlans.size() + (elementary ? 3 : 0), lane.count);
  Scheduler scheduler(tuning::searches::kGrowth);
  for (std::size_t plan = lane.index; plan < plans; plan += lane.count)
    scheduler.add(std::make_unique<SearchEngine>(shared, plan), tuning::searches::kFirstTurn);
  return scheduler;
}

}  // namespace realcert::mcsat
