// Fixed orders of the real variables. Each suits some problems and is hopeless on others.
#pragma once

#include <vector>

#include "certs/stream/step.hpp"

namespace realcert {

enum class Ordering : std::uint8_t {
  /// Highest degree first, and then most occurrences, as in nlsat.
  kDegree,
  /// Brown's heuristic: highest degree, then highest degree of a term, then most terms.
  kBrown,
  /// `kDegree` backwards.
  kReversed,

  kShuffled,
};

/// The real variables of the clauses, the first to get a value first.
std::vector<Variable> order_variables(const std::vector<Step>& clauses, const PolynomialPool& pool,
                                      const AtomTable& atoms, Ordering ordering,
                                      std::uint64_t seed = 0);

}  // namespace realcert
