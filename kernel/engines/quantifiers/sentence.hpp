// Assertions with quantifiers, as a goal for a strategy.
//
// Quantifiers that act existentially, and lie under no other, are dropped. If none is left, the
// goal is one for all methods; otherwise it has a task for the engines.
#pragma once

#include "kernel/engines/quantifiers/task.hpp"

namespace realcert::quantifiers {

struct Settlement {
  Step refutation;
  std::optional<Solution> solution;
  /// For each unit, a valid clause that claims it at the solution.
  std::vector<Step> lemmas;
};

/// Decides unit clauses of terms. `run` applies the strategy to a goal.
Settlement decide(Formulas& formulas, Encoding& encoding, const std::vector<Step>& units,
                  const Resources& resources, const std::function<void(Goal&)>& run);

}  // namespace realcert::quantifiers
