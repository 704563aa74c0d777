// The theorem that each kind of section states. Its variables are quantified, and it has the terms
// of the statement as they are written.
#pragma once

#include "certs/replay/cells/algebraic_point.hpp"
#include "certs/replay/lowering/clauses.hpp"
#include "certs/replay/lowering/statement.hpp"
#include "certs/replay/lowering/theory.hpp"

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
  /// Some values make all the assertions true, and are integers where they must be. Those that are
  /// not given are 0 or false.
  Theorem sat(AlgebraicPoint& point, Substitution values,
              const std::vector<const ProvedClause*>& lemmas);
  /// The assumption, unless it is `true`, implies that the statement is equivalent to the formula.
  Theorem equivalent(checker::TermId formula, checker::TermId assumption, Theorem forward,
                     Theorem backward);

 private:
  checker::TermId conjunction();
  /// The existential statement, from the literals of its assertions and definitions. Gives a value
  /// to each variable of those that has none.
  Theorem satisfiable(const std::set<checker::TermId>& defined, Substitution& values);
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
  Integrality integrality_{proof_};
  std::size_t declarations_ = 0;
};

}  // namespace realcert::replay
