// Refutes constraints on a box by one combination of them.
//
// Near a constrained minimum, no single constraint fails on a box until it is as narrow as the gap
// between the minimum and the bound that is to be shown. The Lagrangian is flat there, so a box as
// wide as the square root of the gap will do. A linear program finds multipliers that make all
// Bernstein coefficients of the combination negative.
#pragma once

#include "kernel/methods/intervals/box.hpp"

namespace realcert {

/// A lemma that denies the box and some of the constraints, or no step.
Step refute_by_combination(const std::vector<Fact>& constraints, const Box& box, AtomTable& atoms);

}  // namespace realcert
