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

/// Literals with quantifiers, or with indexed roots that signs cannot express, are left out.
Denial denial_of(Literals& literals, const checker::Clause& clause, const StepsOfTerms& steps);

}  // namespace realcert::replay
