// Turns a guess at a solution into an exact one.
#pragma once

#include "kernel/methods/goal.hpp"

namespace realcert {

struct Guess {
  /// For every variable of the literals.
  std::vector<std::pair<Variable, Rational>> values;
  /// Sign literals that are meant to hold.
  Clause literals;
  /// The atoms that are not arithmetic, and are true.
  std::vector<AtomId> true_atoms;
};

/// Closes the goal if the values are a solution as they stand.
bool try_guess(Goal& goal, const Guess& guess);

/// Gives the variables their values in order. One keeps its guessed value unless a literal that it
/// completes would fail, so equations are solved for their last variable. Closes the goal if that
/// ends in a solution.
bool follow_guess(Goal& goal, const Guess& guess);

}  // namespace realcert
