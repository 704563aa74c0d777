// The theorem that each kind of section states. Its variables are quantified, and it has the terms
// of the statement as they are written.
#pragma once

#include "certs/replay/lowering/solution.hpp"

namespace realcert::replay {

class Verdicts {
 public:
  Verdicts(Literals& literals, Statement& statement, const std::vector<checker::TermId>& assertions)
      : literals_(literals),
        statement_(statement),
        proof_(literals.signs().proof()),
        assertions_(assertions) {}

  /// The assertions but the last imply its opposite: one after another if `curried`, and else as a
  /// conjunction. Before them stand the declarations of those integers that the lemmas need.
  Theorem unsat(Theorem contradiction, const std::vector<TheoryLemma>& lemmas, bool curried);
  /// After `unsat`, how many there are.
  std::size_t declarations() const { return declarations_; }
  Theorem sat(AlgebraicPoint& point, Solution solution);
  /// The assumption, unless it is `true`, implies that the statement is equivalent to the formula.
  Theorem equivalent(checker::TermId formula, checker::TermId assumption, Theorem forward,
                     Theorem backward);

 private:
  checker::TermId conjunction();
  /// From a contradiction under its negation, with its own hypotheses introduced first.
  Theorem establish(Expr goal, Theorem contradiction);
  /// Under the laws of its powers, and for all values of its variables.
  Theorem close(Theorem theorem);

  Literals& literals_;
  Statement& statement_;
  Proof& proof_;
  const std::vector<checker::TermId>& assertions_;
  Integrality integrality_{proof_};
  std::size_t declarations_ = 0;
};

}  // namespace realcert::replay
