// A lemma as a question for the solver.
#pragma once

#include "certs/checker/meaning.hpp"
#include "kernel/logic/term.hpp"

namespace realcert::replay {

class Literals;

struct Denial {
  /// The variable with the id N in the certificate's terms is named vN.
  TermTable terms;
  std::vector<realcert::TermId> assertions;
};

/// Literals with quantifiers, or with indexed roots that signs cannot express, are left out.
Denial denial_of(Literals& literals, const checker::Clause& clause);

}  // namespace realcert::replay
