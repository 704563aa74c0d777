// Turns a guess at a solution into an exact one.
#pragma once

#include "kernel/methods/goal.hpp"

namespace realcert {

/// Gives the variables their values in order. One keeps the value suggested for it unless a fact
/// that it completes would fail, so equations are solved for their last variable. Closes the goal
/// if that ends in a solution.
bool follow_suggestion(Goal& goal, const std::vector<std::pair<Variable, Rational>>& suggestion);

}  // namespace realcert
