// Proofs about Boolean structure.
#pragma once

#include <functional>

#include "certs/replay/calculus/proof.hpp"

namespace realcert::replay {

/// The parts of a conjunction of so many, nested to the right.
std::vector<Theorem> conjuncts(Proof& proof, Theorem whole, std::size_t count);
Theorem conjoin(Proof& proof, const std::vector<Theorem>& parts);

/// The same fact with a double negation put on or taken off, if that makes it the formula.
Theorem as(Proof& proof, Theorem fact, Expr formula);

/// By cases on the parts, under all of whose values the formula must be true.
Theorem tautology(Proof& proof, Expr formula, const std::vector<Expr>& parts);

/// Three-valued evaluation of formulas, from the parts whose truth is given.
class Evaluation {
 public:
  /// 1, -1, or 0 for a formula that is not given.
  using Given = std::function<int(Expr)>;
  /// Proves a given formula, or its negation or opposite.
  using Prover = std::function<Theorem(Expr)>;

  Evaluation(Proof& proof, Given given, Prover prover)
      : proof_(proof), given_(std::move(given)), prover_(std::move(prover)) {}
  /// The conclusions of the facts are given.
  Evaluation(Proof& proof, const std::vector<Theorem>& facts);

  int truth(Expr formula);
  /// Proves a formula that is true, and the negation of one that is false.
  Theorem justify(Expr formula);
  /// The same, by its main connective, even if it is given.
  Theorem derive(Expr formula);
  /// Proves each hypothesis that is true here.
  Theorem discharge(Theorem theorem);

 private:
  int truth_of_parts(Expr formula);
  Theorem derive_equivalence(Expr formula);

  Proof& proof_;
  Given given_;
  Prover prover_;
  std::map<Expr, int> truths_;
  std::map<Expr, Theorem> proofs_;
};

}  // namespace realcert::replay
