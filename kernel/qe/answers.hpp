// Terms for the variables of a block (Seidl 2004), from the cell around one witness.
//
// On a section a variable is that root. In a sector it is 0 if it has no bound, one away from its
// only bound, midway between two linear bounds, and else a root of the derivative of the product of
// the two. So each is a root of one polynomial in the parameters and the earlier variables.
#pragma once

#include "kernel/engines/quantifiers/evaluator.hpp"

namespace realcert::qe {

/// A conjunction that gives each bound unknown a term, with which the matrix holds at the point.
/// There must be one. Parameters that the point lacks get values. Nothing if `run`, which applies
/// the strategy to a goal, finds no witness.
std::optional<TermId> choose_point(Encoding& encoding, quantifiers::Evaluator& evaluator,
                                   const std::function<void(Goal&)>& run, Literal matrix,
                                   const Unknowns& bound, quantifiers::Point& point);

}  // namespace realcert::qe
