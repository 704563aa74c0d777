// Fixing some variables can leave a linear problem in the others.
#pragma once

#include <set>

#include "kernel/methods/dice.hpp"
#include "kernel/methods/witness.hpp"

namespace realcert {

/// Variables without which the polynomials are linear. They are chosen greedily, by the number of
/// products that they occur in, which `noise` multiplies by a random factor up to 1 + noise.
std::set<Variable> linearising_variables(const std::vector<PolynomialId>& polynomials,
                                         const PolynomialPool& pool, Dice& dice, double noise);

/// Keeps the guessed values of such variables, and solves the guess's literals for the others.
/// Closes the goal if that gives a solution.
bool solve_linear_rest(Goal& goal, const Guess& guess, Dice& dice, double noise);

}  // namespace realcert
