// The theorem of a `sat` section: some values and functions make all the assertions true, and are
// integers where they must be.
#pragma once

#include "certs/replay/lowering/clauses.hpp"
#include "certs/replay/lowering/function_table.hpp"
#include "certs/replay/lowering/statement.hpp"

namespace realcert::replay {

/// A `choose` step. In a solution, its instance shows the value of its opaque quantifier.
struct Choice {
  checker::TermId quantifier = 0;
  checker::TermId instance = 0;
  TheoryLemma lemma;
};

struct Solution {
  /// Those that are not given are 0 or false.
  Substitution values;
  /// Each gives a formula with a quantifier over the reals its value.
  std::vector<const ProvedClause*> lemmas;
  std::vector<Choice> choices;
  /// The statements of the gaps, which stay hypotheses.
  std::set<Expr> gaps{};
};

/// It may assume the laws of powers, whose functions are then free.
Theorem prove_satisfiable(Literals& literals, Statement& statement, checker::TermId formula,
                          AlgebraicPoint& point, Solution solution);

}  // namespace realcert::replay
