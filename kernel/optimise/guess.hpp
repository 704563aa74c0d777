// What numerical search expects of a minimum. None of it is trusted.
#pragma once

#include "kernel/optimise/programme.hpp"

namespace realcert::optimise {

struct Expectation {
  /// The objective, negated for a maximum.
  Rational cost;
  /// The objective itself.
  std::optional<ClosedForm> exact;
  /// Formulas that lead a search to a solution near the point, and to the point itself. The second
  /// pins only the coordinates that were recognised.
  Statement near;
  Statement at;
};

/// From a solution. The objective at `near` is within the slack.
std::optional<Expectation> expect_minimum(Attempt& solved, const Claims& claims,
                                          const Rational& slack, Ticks ticks);

}  // namespace realcert::optimise
