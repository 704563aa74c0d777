// The roots rule: these separators isolate all real roots of a polynomial over a sample.
#pragma once

#include "certs/checker/numbers.hpp"

namespace realcert::checker {

struct Roots {
  /// The distinct real roots, in increasing order.
  std::vector<Number> values;
  /// The sign below each root, and last the sign above them all. {0} for the zero polynomial.
  std::vector<int> signs;

  bool nullified() const { return signs[0] == 0; }
};

/// Verifies that f, in `kUnknown` and numbers, has one root between each two separators and no
/// other. A root is the rational in `exact`, where that has one.
Roots verify_roots(Numbers& numbers, const Polynomial& f, const std::vector<mpq_class>& separators,
                   const std::vector<std::optional<mpq_class>>& exact);

}  // namespace realcert::checker
