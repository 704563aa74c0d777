// What the methods keep from one question of a context for the next.
//
// Nothing here is trusted. A lemma keeps its step, and goes when an assertion under it does. The
// last solution is only a guess, and a tableau without its bounds claims nothing.
#pragma once

#include <deque>

#include "kernel/methods/linear/relaxation.hpp"
#include "kernel/methods/witness.hpp"

namespace realcert {

struct Lemma {
  Step step;
  /// The atoms that it is about. The others only say where it applies.
  std::vector<AtomId> subjects;
};

class Memory {
 public:
  Memory(const PolynomialPool& pool, const AtomTable& atoms) : pool_(pool), atoms_(atoms) {}

  /// Begins a question, whose first so many assertions are those of the last.
  void begin(std::size_t assertions);
  /// Ends one. Its goal is closed, and took so many ticks.
  void end(const Goal& goal, Ticks ticks);

  /// If its polynomials are short. The oldest make room. Without subjects, it is about all its
  /// atoms.
  void keep(Lemma lemma);
  /// The lemmas of earlier questions that bear on the goal.
  std::vector<Step> lemmas_for(const Goal& goal) const;

  /// Closes the goal by the last solution, or by linear arithmetic from where it last stopped.
  bool resume(Goal& goal);

 private:
  bool try_values(Goal& goal, Guess guess);
  void search_linearly(Goal& goal);

  const PolynomialPool& pool_;
  const AtomTable& atoms_;
  std::deque<Lemma> lemmas_;
  std::vector<Lemma> new_lemmas_;
  Step refutation_;
  Guess solution_;
  std::unique_ptr<Relaxation> relaxation_;
  /// What the linear search may spend, and what it waits for.
  Ticks credit_ = 0;
  Ticks wanted_ = 0;
};

}  // namespace realcert
