// Simplifies a set of clauses by its unit clauses, and solves linear equations among them.
//
// An equation c*x + t = 0 with a constant c removes x from every other literal: pseudo-division
// gives c^d * p = q * (c*x + t) + r, which is a Psatz step from a sign of p to a sign of r.
#pragma once

#include <vector>

#include "certs/stream/step.hpp"
#include "kernel/algebra/sample.hpp"

namespace realcert {

struct SolvedVariable {
  Variable variable;
  /// Linear in the variable, with a constant coefficient, and free of those solved earlier.
  PolynomialId equation;
};

struct Simplified {
  /// Satisfiable exactly when the input is. A refutation stands alone, as the empty clause.
  std::vector<Step> clauses;
  std::vector<SolvedVariable> solved;

  /// Extends a solution of `clauses` to one of the input.
  void extend(Sample& sample) const;
};

Simplified simplify_and_substitute(std::vector<Step> clauses, PolynomialPool& pool,
                                   AtomTable& atoms);

}  // namespace realcert
