#include "kernel/support/workers.hpp"

#include <deque>
#include <mutex>
#include <thread>

#include "kernel/support/interruption.hpp"

namespace realcert {

void run_workers(Budget& parent, const std::vector<Budget*>& budgets,
                 const std::function<void(std::size_t)>& work) {
  std::mutex mutex;
  std::exception_ptr failure;
  Ticks longest = 0;
  const auto run = [&](std::size_t i) {
    Budget& budget = *budgets[i];
    const Ticks start = budget.spent();
    std::exception_ptr error;
    try {
      const Interruptible interruptible(budget);
      work(i);
    } catch (...) {
      error = std::current_exception();
    }
    const std::lock_guard lock(mutex);
    longest = std::max(longest, budget.spent() - start);
    if (!failure) failure = error;
  };
  {
    std::deque<Budget::Limit> limits;
    for (Budget* budget : budgets) limits.emplace_back(*budget, parent);
    std::vector<std::jthread> threads;
    threads.reserve(budgets.size());
    for (std::size_t i = 0; i < budgets.size(); ++i) threads.emplace_back(run, i);
  }
  parent.charge(std::min(longest, parent.left()));
  if (failure) std::rethrow_exception(failure);
}

}  // namespace realcert
