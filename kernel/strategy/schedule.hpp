// Runs several searches in turn on growing budgets, since no variable order suits every problem.
#pragma once

#include <memory>
#include <vector>

#include "kernel/engines/mcsat/search.hpp"
#include "kernel/methods/goal.hpp"

namespace realcert {

/// One thread's share of the searches.
struct Lane {
  unsigned index = 0;
  unsigned count = 1;
};

class Schedule {
 public:
  /// The counts of all searches are added to `statistics`, even when the run is cancelled.
  Schedule(const Goal& goal, bool elementary, Lane lane, mcsat::Statistics& statistics);

  /// Whether these are the clauses that it works on.
  bool searches(const std::vector<Step>& clauses) const;
  /// Returns the first search to refute or satisfy the clauses, or null if all are elementary and
  /// stuck. After `OutOfTicks`, another call goes on from there.
  std::unique_ptr<mcsat::Search> run();

 private:
  struct Entry {
    std::size_t plan = 0;
    std::unique_ptr<mcsat::Search> search;
    /// How many of the shared clauses it has.
    std::size_t received = 0;
  };
  mcsat::Search::Outcome advance(Entry& entry, Ticks ticks);

  std::vector<Step> clauses_;
  Workspace& workspace_;
  bool elementary_;
  mcsat::Statistics& statistics_;
  std::vector<Entry> entries_;
  std::vector<Step> shared_;
  std::size_t turn_ = 0;
  Ticks slice_;
  /// What the search whose turn it is has had of its slice.
  Ticks used_ = 0;
};

}  // namespace realcert
