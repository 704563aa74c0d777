// Runs one piece of work on several threads.
#pragma once

#include <functional>
#include <vector>

#include "kernel/support/budget.hpp"

namespace realcert {

/// Calls `work(i)` for each budget, on a thread of its own, and waits for all. Each budget gets the
/// ticks that `parent` has left, and is cancelled with it. `parent` is charged for the longest, and
/// the first exception is thrown again.
void run_workers(Budget& parent, const std::vector<Budget*>& budgets,
                 const std::function<void(std::size_t)>& work);

}  // namespace realcert
