// Turns asserted formulas into clauses, each with its justification.
//
// A connective that is used once is flattened into the clause around it. Any other keeps its atom,
// and gets only the half of its definition that its occurrences need (Plaisted and Greenbaum).
#pragma once

#include <vector>

#include "certs/stream/step.hpp"
#include "kernel/logic/encoding.hpp"

namespace realcert {

/// A unit clause for each assertion, of which the first has the position `first`, and for the
/// definition of each of the variables that has one.
std::vector<Step> statement_of(Encoding& encoding, std::span<const TermId> assertions,
                               std::size_t first, const std::set<TermId>& variables);

/// The clauses of the formula whose literal is the unit clause of each step.
std::vector<Step> clausify(Encoding& encoding, const std::vector<Step>& formulas);

}  // namespace realcert
