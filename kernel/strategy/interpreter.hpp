// Runs a strategy on a goal.
#pragma once

#include <set>

#include "kernel/strategy/syntax.hpp"

namespace realcert::strategy {

struct MethodCounts {
  /// The goals and cases that the method was tried on, changed, and closed.
  std::uint64_t runs = 0;
  std::uint64_t changed = 0;
  std::uint64_t closed = 0;
  Ticks ticks = 0;
};

struct Report {
  /// In the order of the catalogue.
  std::map<const MethodEntry*, MethodCounts> methods;
  std::uint64_t cases = 0;
  mcsat::Statistics search;
  quantifiers::Counts quantifiers;
  /// The methods that closed the goal or its cases.
  std::set<const MethodEntry*> closed_by;
};

/// Runs the strategy on each goal that it is given, and adds to the report.
cad::Procedure as_procedure(const Node& strategy, Report& report);

/// With the default strategy for subproblems without quantifiers.
quantifiers::Resources resources_of(Report& report);

/// Adds to the report as it goes, so that a cancelled run leaves one too.
void run(const Node& strategy, Goal& goal, Lane lane, Report& report);

}  // namespace realcert::strategy
