// Proves the formulas of `branch`, `instance` and `choose` steps, and the congruences of functions.
//
// They hold of the terms that variables stand for. So each is a hypothesis until those terms have
// been put in, and is proved then. What is left assumes that some constants and functions are
// integers.
#pragma once

#include "certs/replay/calculus/connectives.hpp"

namespace realcert::replay {

/// For a term that is an integer by its form. It assumes that of the variables and functions in it.
class Integrality {
 public:
  explicit Integrality(Proof& proof) : proof_(proof) {}

  Theorem prove(Expr term);
  /// All that has been assumed so far, in order.
  const std::vector<Expr>& declarations() const { return declarations_; }

 private:
  Theorem by_form(Expr term);
  Theorem of_power(Expr term);
  Theorem declared(Expr variable);

  Proof& proof_;
  std::map<Expr, Theorem> known_;
  std::vector<Expr> declarations_;
};

struct TheoryLemma {
  enum class Kind : std::uint8_t { kCongruence, kBranch, kInstance, kChoice };
  Kind kind;
  Expr formula{};
  /// For the last two: the variable of the quantifier, and the values of its constants.
  Expr quantifier{};
  std::vector<Expr> values{};
  /// How many of those constants are integers.
  std::size_t integers = 0;
};

/// The lemma with the terms of its variables put in.
TheoryLemma expanded(TheoryLemma lemma, Substituter& expansion);
/// Of a lemma of the kind `kInstance`.
Theorem prove_instance(Proof& proof, Integrality& integrality, const TheoryLemma& lemma);

/// The contradiction, without the lemmas among its hypotheses. Choices come in the order of their
/// steps. The substitution has put in the terms there, and has yet to in the lemmas.
Theorem discharge(Proof& proof, Integrality& integrality, const std::vector<TheoryLemma>& lemmas,
                  const Substitution& by, Theorem contradiction);

}  // namespace realcert::replay
