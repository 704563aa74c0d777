// From answers over the reals to answers about integers and functions.
//
// The strategy sees only the real relaxation. An integer is a real there, each value of a function
// is a variable of its own, and an opaque quantifier is a Boolean. A refutation of that refutes the
// problem. A solution is held against what the terms mean, and lemmas exclude it if it fails.
#pragma once

#include "kernel/theories/integers.hpp"

namespace realcert::theories {

class Refiner {
 public:
  Refiner(Encoding& encoding, const std::vector<TermId>& assertions)
      : encoding_(encoding), assertions_(assertions) {}

  /// Reads the assertions, unless that has been done, and chooses for their quantifiers. A problem
  /// without quantifiers need not start so.
  void start();
  /// Each of these leaves lemmas to `take`, if there is anything to add.
  void examine(Model& model);
  /// For a refutation that rests on guesses. Returns it as a clause that denies them.
  Step retract(const Step& refutation);
  /// For a strategy that has ended without an answer.
  void tighten();

  /// The new lemmas, each a unit clause.
  std::vector<Step> take();
  /// Roundings of integers, and orders of distinct terms. They are hypotheses, which lead the
  /// search to a solution.
  const std::vector<Step>& guesses() const { return guesses_; }
  /// Those of the lemmas that choose constants, in order.
  const std::vector<Step>& choices() const { return choices_; }
  /// Whether a variable occurs outside the quantifiers that bind it, in an assertion or a lemma.
  bool is_ground(TermId variable) const;
  /// The variables that only lemmas have.
  const std::vector<TermId>& new_variables() const { return new_variables_; }
  /// Whether the last model that was examined solves the problem, if it led to no lemma.
  bool accepts() const { return accepts_; }

 private:
  void add(const Step& lemma);
  /// Gives the variable its definition, unless it has that.
  void define(TermId variable);
  /// Returns false to give up.
  bool branch(Model& model, const std::vector<TermId>& integers);
  void visit(Literal root, bool asserted);
  void instantiate(Model& model);
  void tell_apart(Model& model, Literal distinct);
  std::vector<TermId> integer_variables(const Model& model) const;

  Encoding& encoding_;
  const std::vector<TermId>& assertions_;
  bool started_ = false;
  Integers integers_{encoding_};
  std::vector<Step> lemmas_;
  std::vector<Step> guesses_;
  std::vector<Step> choices_;
  std::set<TermId> formulas_;
  std::set<TermId> defined_;
  std::vector<TermId> new_variables_;
  std::set<TermId> chosen_;
  std::set<std::pair<Literal, bool>> visited_;
  /// The sign literals as they occur, and those of them that hold in every solution.
  std::set<Literal> signs_;
  std::set<Literal> facts_;
  /// The literals of opaque quantifiers that occur, and have no choice.
  std::vector<Literal> universals_;
  /// The literals of `distinct` terms, as they occur.
  std::set<Literal> distincts_;
  std::size_t rounds_ = 0;
  Ticks first_tick_ = encoding_.pool().budget().spent();
  std::size_t generations_ = 0;
  bool accepts_ = true;
};

}  // namespace realcert::theories
