// Several searches on one goal, since no variable order suits every problem. They share their
// short learned clauses.
#pragma once

#include "kernel/engines/mcsat/search.hpp"
#include "kernel/engines/scheduler.hpp"

namespace realcert::mcsat {

/// One thread's share of them. Elementary searches give up at a conflict that needs a cell. The
/// counts of all are added to `statistics`, even when the run is cancelled.
Scheduler searches(const Goal& goal, bool elementary, Lane lane, Statistics& statistics);

}  // namespace realcert::mcsat
