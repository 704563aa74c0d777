// Carries literals and steps between the tables of two threads.
//
// Variables and terms have the same numbers on both sides, while polynomials and atoms do not. The
// proof of a valid step stays where it is: the checker knows an atom by its parts, so a clause is
// the same whichever tables it is written from.
#pragma once

#include <unordered_map>

#include "certs/stream/step.hpp"

namespace realcert {

class Bridge {
 public:
  /// No other thread may use either side during a call. The atoms must not be `kBetween`.
  Bridge(PolynomialPool& pool, AtomTable& atoms, std::shared_ptr<Tables> away)
      : home_{pool, atoms, {}}, away_{away->pool, away->atoms, {}}, tables_(std::move(away)) {}

  Literal send(Literal literal) { return carry(literal, home_, away_); }
  Literal receive(Literal literal) { return carry(literal, away_, home_); }
  Clause send(Clause clause);
  Clause receive(Clause clause);
  /// Each hypothesis that the step rests on must have come from `send`.
  Step receive(const Step& step);
  Step send_hypothesis(const Step& hypothesis);

 private:
  struct Side {
    PolynomialPool& pool;
    AtomTable& atoms;
    /// The literal of each atom on the other side.
    std::unordered_map<AtomId, Literal> images;
  };
  static Literal carry(Literal literal, Side& from, Side& to);
  static Literal copy(AtomId id, Side& from, Side& to);

  Side home_;
  Side away_;
  std::shared_ptr<Tables> tables_;
  /// By the identity of the one that is away, both.
  std::unordered_map<const void*, std::pair<Step, Step>> hypotheses_;
};

}  // namespace realcert
