// The theorem that each kind of section states. Its variables are quantified, and it has the terms
// of the statement as they are written.
#pragma once

#include "certs/replay/cells/algebraic_point.hpp"
#include "certs/replay/lowering/clauses.hpp"
#include "certs/replay/lowering/statement.hpp"

namespace realcert::replay {

class Verdicts {
 public:
  Verdicts(Literals& literals, Statement& statement, const std::vector<checker::TermId>& assertions)
      : literals_(literals),
        statement_(statement),
        proof_(literals.signs().proof()),
        assertions_(assertions) {}

  /// The assertions but the last imply its opposite: one after another if `curried`, and else as a
  /// conjunction.
  Theorem unsat(Theorem contradiction, bool curried);
  /// Some values make all the assertions true. Those that are not given are 0 or false.
  Theorem sat(AlgebraicPoint& point, Substitution values,
              const std::vector<const ProvedClause*>& lemmas);
  /// The assumption, unless it is `true`, implies that the statement is equivalent to the formula.
  Theorem equivalent(checker::TermId formula, checker::TermId assumption, Theorem forward,
                     Theorem backward);

 private:
  checker::TermId conjunction();
  /// From a contradiction under its negation, with its own hypotheses introduced first.
  Theorem establish(Expr goal, Theorem contradiction);
  Theorem close(Theorem theorem);
  /// That some function gives the quotients by zero their values, which join the facts. Null if
  /// there are none.
  Theorem tabulate(Evaluation& signs, const std::set<checker::TermId>& defined,
                   const Substitution& values, std::vector<Theorem>& facts);

  Literals& literals_;
  Statement& statement_;
  Proof& proof_;
  const std::vector<checker::TermId>& assertions_;
};

}  // namespace realcert::replay
