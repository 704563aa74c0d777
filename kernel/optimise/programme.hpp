// The smooth part of a problem around one of its solutions: a polynomial to minimise, under the
// literals by which that solution satisfies the constraints.
#pragma once

#include "kernel/optimise/claims.hpp"
#include "kernel/strategy/attempt.hpp"

namespace realcert::optimise {

struct Restriction {
  /// It is not negative, or else is zero. Strictness is forgotten.
  Polynomial polynomial;
  bool is_equation = false;
};

/// Its variables are numbered from 0.
struct Programme {
  Fraction objective;
  std::vector<Restriction> restrictions;
  /// For each variable, the term of the claims' table that it stands for, and its value.
  std::vector<TermId> terms;
  std::vector<double> start;
};

/// Integers keep their values. Nothing if there is a quantifier, or too many variables.
std::optional<Programme> programme_at(Attempt& solved, const Claims& claims);

}  // namespace realcert::optimise
