// Turns asserted formulas into clauses, each with its justification.
//
// A connective that is used once is flattened into the clause around it. Any other keeps its atom,
// and gets only the half of its definition that its occurrences need (Plaisted and Greenbaum).
#pragma once

#include <vector>

#include "certs/stream/step.hpp"
#include "kernel/logic/encoding.hpp"

namespace realcert {

/// The clauses of the assertions, and of the definitions of their non-polynomial terms.
std::vector<Step> clausify(Encoding& encoding, const std::vector<TermId>& assertions);

/// The clauses of the formula whose literal is the unit clause of each step.
std::vector<Step> clausify(Encoding& encoding, const std::vector<Step>& formulas);

}  // namespace realcert
