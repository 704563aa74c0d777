// Lazy case splits. A clause-learning search picks literals that satisfy the clauses, and hands
// their conjunction to a prover. A refutation names the few literals that it used, and so rules out
// every other case that has them too.
#pragma once

#include "kernel/methods/goal.hpp"

namespace realcert {

/// Closes the goal, unless `prove` leaves one of its cases open. `lemmas` holds what refuted cases
/// have taught, and may come from other goals: a search that was cut short loses none of them.
bool split_cases(Goal& goal, const std::function<void(Goal&)>& prove, std::vector<Step>& lemmas);

}  // namespace realcert
