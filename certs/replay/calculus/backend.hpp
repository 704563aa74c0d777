// What a prover takes, and what each step costs it. The lowering and the search for a proof know
// no more of a prover than this.
#pragma once

#include "certs/replay/calculus/proof.hpp"

namespace realcert::replay {

struct Backend {
  /// In microseconds.
  struct Prices {
    double step = 0;
    /// For each monomial that an identity adds, or pair of them that it multiplies.
    double monomial = 0;
    /// For each pair of bits of two coefficients that are multiplied.
    double square_bit = 0;
  };

  bool takes_open_cad = false;
  bool takes_cells = false;
  /// Whether SMT-LIB's x/0 may be a function variable. Otherwise it is 0.
  bool takes_functions = false;
  /// Whether a theorem has its hypotheses one at a time, and not as a conjunction.
  bool curried = false;
  Prices prices;

  /// A guess at how long the replay takes.
  double seconds(Theorem theorem) const;
};

}  // namespace realcert::replay
