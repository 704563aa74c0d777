// The reason why some strict inequalities cannot all hold: a projection, and a rational sample in
// each full-dimensional cell at which one of them is false.
#pragma once

#include <optional>
#include <vector>

#include "kernel/logic/covering.hpp"

namespace realcert {

struct OpenCad {
  struct Level {
    Variable variable;
    std::vector<PolynomialId> polynomials;
  };
  struct Sector {
    Rational value;
    /// False at the sample. Without one, the stack at position `above` lies over the sample.
    std::optional<Literal> literal;
    std::size_t above = 0;
  };
  struct Stack {
    /// The values of the lower levels, first level first.
    std::vector<Rational> sample;
    std::vector<Sector> sectors;
  };

  std::vector<PolynomialId> factored;
  std::vector<Projection> projections;
  std::vector<Level> levels;
  /// Each comes after those that lie over it.
  std::vector<Stack> stacks;
};

}  // namespace realcert
