#include "kernel/strategy/schedule.hpp"

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "kernel/engines/mcsat/variable_order.hpp"

namespace realcert {
namespace {

using mcsat::Ordering;

struct Plan {
  Ordering ordering;
  mcsat::Options options;
};

std::vector<Plan> plans() {
  const char* env = std::getenv("PLANS");
  std::istringstream in(env ? env : "0dafe 1fe 0dake 0e 3dakfe");
  std::vector<Plan> result;
  for (std::string w; in >> w;) {
    const auto has = [&](char c) { return w.find(c) != std::string::npos; };
    result.push_back({static_cast<Ordering>(w[0] - '0'),
                      {{}, has('d'), has('a'), has('k'), has('f'), has('e')}});
  }
  return result;
}

constexpr Ticks kFirstSlice = 200'000;

}  // namespace

std::unique_ptr<mcsat::Search> run_schedule(const std::vector<Step>& clauses, PolynomialPool& pool,
                                            AtomTable& atoms, unsigned lane,
                                            mcsat::Statistics& statistics) {
  const std::vector<Plan> kPlans = plans();
  Budget& budget = pool.budget();
  std::vector<std::unique_ptr<mcsat::Search>> searches(kPlans.size());
  for (Ticks slice = kFirstSlice;; slice += slice / 2) {
    budget.set_allowance(20 * static_cast<double>(slice));
    for (std::size_t turn = 0; turn < kPlans.size(); ++turn) {
      const std::size_t i = (turn + lane) % kPlans.size();
      if (!searches[i]) {
        mcsat::Options options = kPlans[i].options;
        options.order = order_variables(clauses, pool, atoms, kPlans[i].ordering, i);
        searches[i] =
            std::make_unique<mcsat::Search>(clauses, pool, atoms, std::move(options), statistics);
      }
      if (searches[i]->run(budget.spent() + slice) != mcsat::Search::Outcome::kPaused) {
        budget.lift_allowance();
        return std::move(searches[i]);
      }
    }
  }
}

}  // namespace realcert
