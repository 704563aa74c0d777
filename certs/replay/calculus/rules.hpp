// The fixed lemmas that `rule` steps instantiate. Each prover's library has them by these names.
#pragma once

#include "certs/replay/calculus/expression.hpp"

namespace realcert::replay {

struct Rule {
  std::string name;
  /// The free variables, in the order of their names.
  std::vector<Expr> variables;
  /// Those that no premise has, in the same order, and then those that the conclusion binds.
  std::vector<Expr> open;
  std::vector<Expr> premises;
  Expr conclusion;
};

std::map<std::string, Rule, std::less<>> read_rules(Expressions& table);

}  // namespace realcert::replay
