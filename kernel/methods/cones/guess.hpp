// Rational functions that are near a radical on one cone.
#pragma once

#include "kernel/methods/cones/radicals.hpp"

namespace realcert::cones {

/// A guess at a radical: form * size^power / divisor, for a linear `size` that is known to be
/// positive.
struct Guess {
  Polynomial form;
  Integer divisor = 1;
  Polynomial size;
  int power = 0;
  /// So many times the form are at least the size, which makes it positive.
  Integer times = 1;
};

/// scale * point is the sum of the coordinates times the corners. A corner has a number for each
/// variable, and one more if the cone is affine.
struct Geometry {
  const std::vector<Variable>& variables;
  const std::vector<std::vector<double>>& corners;
  const std::vector<Polynomial>& coordinates;
  const Integer& scale;
};

/// Interpolates radical / size^degree at the corners, exactly where that is a simple rational.
/// Nothing if it varies too much, unless it may be followed `roughly`.
std::optional<Guess> fit_guess(const Radicals& radicals, Variable radical, const Geometry& cone,
                               const Polynomial& size, int degree, bool roughly);

}  // namespace realcert::cones
