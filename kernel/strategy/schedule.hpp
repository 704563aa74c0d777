// Runs several searches in turn on growing budgets, since no variable order suits every problem.
#pragma once

#include <memory>
#include <vector>

#include "kernel/engines/mcsat/search.hpp"

namespace realcert {

/// One thread's share of the searches.
struct Lane {
  unsigned index = 0;
  unsigned count = 1;
};

/// Returns the first search to refute or satisfy the clauses. The counts of all searches are added
/// to `statistics`, even when the run is cancelled.
std::unique_ptr<mcsat::Search> run_schedule(const std::vector<Step>& clauses, PolynomialPool& pool,
                                            AtomTable& atoms, Lane lane,
                                            mcsat::Statistics& statistics);

}  // namespace realcert
