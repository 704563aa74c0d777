#include "kernel/strategy/schedule.hpp"

#include <array>

#include "kernel/engines/mcsat/variable_order.hpp"

namespace realcert {
namespace {

using mcsat::Ordering;

struct Plan {
  Ordering ordering;
  mcsat::Options options;
};

// Chosen greedily from fourteen combinations, each run alone on SMT-LIB, RAHD and proof-assistant
// problems: the first solved the most, and each of the others solved some that the rest did not.
// The fourth never leaves its order, which makes the whole complete.
constexpr std::array<Plan, 5> kPlans = {{
    {Ordering::kDegree, {.dynamic = true, .decide_atoms = true, .forced_first = true}},
    {Ordering::kBrown, {.forced_first = true}},
    {Ordering::kDegree, {.dynamic = true, .decide_atoms = true, .keep_values = true}},
    {Ordering::kDegree, {}},
    {Ordering::kReversed,
     {.dynamic = true, .decide_atoms = true, .keep_values = true, .forced_first = true}},
}};
// For threads beyond those.
constexpr Plan kSparePlan = {Ordering::kShuffled, {.dynamic = true, .forced_first = true}};

// About 10 ms, within which most problems are done before a second search is set up.
constexpr Ticks kFirstSlice = 200'000;
// One operation may be estimated at this many slices. Estimates of resultants run high.
constexpr double kSlicesPerOperation = 20;

}  // namespace

std::unique_ptr<mcsat::Search> run_schedule(const std::vector<Step>& clauses, PolynomialPool& pool,
                                            AtomTable& atoms, Lane lane,
                                            mcsat::Statistics& statistics) {
  Budget& budget = pool.budget();
  std::vector<std::unique_ptr<mcsat::Search>> searches(
      std::max<std::size_t>(kPlans.size(), lane.count));
  for (Ticks slice = kFirstSlice;; slice += slice / 2) {
    budget.set_allowance(kSlicesPerOperation * static_cast<double>(slice));
    for (std::size_t i = lane.index; i < searches.size(); i += lane.count) {
      if (!searches[i]) {
        const Plan& plan = i < kPlans.size() ? kPlans.at(i) : kSparePlan;
        searches[i] = std::make_unique<mcsat::Search>(
            clauses, pool, atoms, order_variables(clauses, pool, atoms, plan.ordering, i),
            plan.options, statistics);
      }
      if (searches[i]->run(budget.spent() + slice) != mcsat::Search::Outcome::kPaused) {
        budget.lift_allowance();
        return std::move(searches[i]);
      }
    }
  }
}

}  // namespace realcert
