// A lemma as a question for the solver.
#pragma once

#include "certs/checker/meaning.hpp"
#include "kernel/logic/term.hpp"

namespace realcert::replay {

class Literals;

struct Denial {
  /// The variable of the certificate's step N is named vN.
  TermTable terms;
  std::vector<realcert::TermId> assertions;
};

using StepsOfTerms = std::map<checker::TermId, unsigned long>;

/// Literals with quantifiers are left out, but for the one given. So are those with indexed roots
/// that are neither named nor expressed in signs.
Denial denial_of(Literals& literals, const checker::Clause& clause, checker::Literal quantifier,
                 const StepsOfTerms& steps);

}  // namespace realcert::replay
