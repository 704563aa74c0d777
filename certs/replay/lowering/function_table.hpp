// A function with given values, as a term: a search tree of comparisons with its arguments.
#pragma once

#include "certs/replay/cells/algebraic_point.hpp"
#include "certs/replay/lowering/powers.hpp"
#include "certs/replay/lowering/theory.hpp"

namespace realcert::replay {

class FunctionTable {
 public:
  /// An entry is an equation v = f a b ..., of polynomials in the coordinates of the point. Those
  /// with equal arguments have equal values. The table of a power gives its unspecified values, and
  /// it has the others from a function that obeys its law.
  FunctionTable(AlgebraicPoint& point, Expr function, const std::vector<Expr>& entries,
                const RationalPower* power);

  /// These three assume the function's definition.
  Theorem prove_entry(Expr entry);
  /// That all its values are integers, as the formula says.
  Theorem prove_whole(Expr declaration, Integrality& integrality);
  Theorem prove_law();

  /// The theorem without that hypothesis.
  Theorem discharge(Theorem theorem) const;
  Expr definition() const { return definition_; }

 private:
  Expr tree(std::vector<Expr> entries, std::size_t argument);
  /// The definition, at the arguments of an application.
  Theorem unfold(Expr application);
  /// That the value is that of a tree, by the truth of its conditions and of that equation at a
  /// leaf.
  Theorem look_up(Expr value, Expr tree, Evaluation& known);
  /// That the value is that of the application.
  Theorem fold(Expr value, Expr application, Evaluation& known);

  AlgebraicPoint& point_;
  Proof& proof_;
  Evaluation signs_;
  Expr function_;
  const RationalPower* power_;
  std::vector<Expr> parameters_;
  Expr definition_;
};

}  // namespace realcert::replay
