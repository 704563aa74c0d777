// Local minima in doubles, by the augmented Lagrangian of Powell, Hestenes and Rockafellar, with
// damped Newton steps.
#pragma once

#include "kernel/optimise/dense.hpp"
#include "kernel/optimise/programme.hpp"

namespace realcert::optimise {

struct LocalMinimum {
  Vector point;
  /// One for each restriction, with all polynomials scaled as `Smooth` has them.
  Vector multipliers;
};

/// The least of those from the programme's start, and from random ones until the ticks are spent.
std::optional<LocalMinimum> search_locally(const Programme& programme, Ticks ticks, Budget& budget);

}  // namespace realcert::optimise
