// The verdict of an elimination: a formula without quantifiers is equivalent to the statement, and
// guarded points answer its leading quantifier.
#pragma once

#include "certs/checker/meaning.hpp"

namespace realcert::checker {

struct GuardedPoint {
  TermId guard = 0;
  TermId point = 0;
  /// The guard implies the body, or its negation under `forall`, at the point.
  const Clause* lemma = nullptr;
};

/// All its clauses are valid.
struct Equivalence {
  TermId formula = 0;
  TermId assumption = 0;
  const Clause* forward = nullptr;
  const Clause* backward = nullptr;
  std::vector<GuardedPoint> answers;
  /// Some guard holds wherever there is an answer.
  const Clause* coverage = nullptr;
};

/// Returns what has been verified.
std::vector<Claim> check_equivalence(Terms& terms, Meaning& meaning, std::vector<TermId> assertions,
                                     const Equivalence& claim);

}  // namespace realcert::checker
