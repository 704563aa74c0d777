// The fast, incomplete methods. Each is a `Method`, and docs/strategies.md describes them.
//
// Most read only the goal's facts and leave its longer clauses alone. One that splits does so by
// adding a clause, which the lazy search of boolean/cases.hpp then works through.
#pragma once

#include "kernel/methods/goal.hpp"

namespace realcert::methods {

/// What closed the earlier questions of a context: their solution, or their tableau.
bool resume(Goal& goal);

/// Unit propagation, and equations that give a variable with a constant coefficient.
bool simplify(Goal& goal);
/// The same, with linear equations only.
bool simplify_linearly(Goal& goal);
/// The same, with only those that make a variable a power of another. Returns whether there was
/// one.
bool solve_radicands(Goal& goal);
/// Cancels factors whose sign is known, and literals that the bounds decide.
bool cancel_factors(Goal& goal);
/// Solves an equation for a variable whose coefficient it can prove non-zero.
bool divide(Goal& goal);
/// Makes it a fact that p is not zero, if the bounds show that or cheap methods refute p = 0.
bool prove_nonzero(Goal& goal, PolynomialId p);

/// A product is split on the sign of a factor.
bool split_factors(Goal& goal);
/// p <= 0 becomes p < 0 or p = 0.
bool split_weak(Goal& goal);
/// p != 0 becomes p < 0 or p > 0.
bool split_unequal(Goal& goal);

/// Linear arithmetic, with each monomial for a variable.
bool simplex(Goal& goal);
/// The same, over products of the facts.
bool products(Goal& goal);

/// Eliminates the variables that only a few linear facts have.
bool fourier(Goal& goal);
/// Bounds the variables that choose between two linear terms.
bool bound_choices(Goal& goal);

/// Clause learning over linear arithmetic, with lemmas about the products that it gets wrong.
bool linearise(Goal& goal);

/// These look for a solution. By linear arithmetic, with a few small values for some variables:
bool small_values(Goal& goal);
/// Far out, where single terms outweigh the rest:
bool subtropical(Goal& goal);
/// By local search, one variable at a time:
bool walk(Goal& goal);
/// By numerical optimisation:
bool descent(Goal& goal);

/// Tightens the bounds of variables.
bool contract(Goal& goal);
bool branch_and_prune(Goal& goal);
bool branch_and_combine(Goal& goal);

/// Facts whose terms all have one sign, by the parity of exponents and the signs of variables.
bool parity(Goal& goal);
/// A Positivstellensatz refutation by semidefinite programming, or equations from squares that
/// must vanish.
bool sums_of_squares(Goal& goal);

/// Refutes an inequality with radicals by the signs of coefficients, on simplicial cones.
bool subdivide(Goal& goal);

/// Refutes a fact that is constant modulo the equations, as 1 != 0 is if they have no complex root.
bool ideal(Goal& goal);
/// Reduces the other literals modulo the equations.
bool rewrite(Goal& goal);
/// Puts a triangular basis in place of the equations.
bool eliminate(Goal& goal);
/// Takes real roots where a power of a variable is a rational modulo the equations.
bool radical(Goal& goal);

/// Decides the facts in each single variable.
bool univariate(Goal& goal);
/// Looks for a solution among the finitely many of the equations, by resultants.
bool intersect(Goal& goal);

}  // namespace realcert::methods
