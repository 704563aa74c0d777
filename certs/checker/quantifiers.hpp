// The quantifier rules. Each takes a valid clause, which holds at every point, and uses it at
// another point that differs only in some variables. Literals in which those are not free pass
// through, and nothing is ever substituted.
#pragma once

#include "certs/checker/cells.hpp"
#include "certs/checker/rules.hpp"

namespace realcert::checker {

/// The other point is a witness of the quantifier, whose negation is in the clause.
void check_generalisation(Meaning& meaning, const Clause& clause, const Clause& valid,
                          Literal quantifier);

/// The other point has these values.
void check_example(Meaning& meaning, Facts& facts, const Clause& clause, const Clause& valid,
                   const Witness& values);

/// x moves just past its value, or far out. `side` is 1 for the right and -1 for the left.
void check_limit(Meaning& meaning, Facts& facts, const Clause& clause, const Clause& valid,
                 Variable x, int side, bool far);

/// x moves to a root of a polynomial of degree 1 or 2, at which the derivative has the weak sign
/// `side`.
void check_solution(Meaning& meaning, Facts& facts, const Clause& clause, const Clause& valid,
                    Variable x, int side, const Scaled& written);

/// The other point lies in the cell, over the same point of `base`.
void check_projection(Meaning& meaning, Cells& cells, const Clause& clause, const Clause& valid,
                      Cell* cell, Cell* base);

}  // namespace realcert::checker
