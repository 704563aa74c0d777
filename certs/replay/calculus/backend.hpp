// What a prover takes, and what each step costs it. The lowering and the search for a proof know
// no more of a prover than this.
#pragma once

#include <limits>
#include <unordered_set>

#include "certs/replay/calculus/proof.hpp"

namespace realcert::replay {

struct Backend {
  /// In microseconds.
  struct Prices {
    double step = 0;
    /// For a step of analysis, beyond that.
    double analysis = 0;
    /// For each monomial that an identity adds, or pair of them that it multiplies.
    double monomial = 0;
    /// For each pair of bits of two coefficients that are multiplied.
    double square_bit = 0;
  };

  bool takes_open_cad = false;
  bool takes_cells = false;
  /// Whether SMT-LIB's x/0 may be a function variable. Otherwise it is 0.
  bool takes_functions = false;
  /// Whether it has integers and uninterpreted functions. A proof that needs neither is for reals.
  bool takes_theories = false;
  /// Whether a theorem has its hypotheses one at a time, and not as a conjunction.
  bool curried = false;
  Prices prices;
  /// In seconds. The lowering gives up on a proof that would take longer to replay.
  double ceiling = std::numeric_limits<double>::infinity();

  /// A guess at how long the replay takes.
  double seconds(Theorem theorem) const;
};

struct OverCeiling : std::exception {};

/// Adds up the prices of steps. A term is expanded once, however many identities have it.
class Bill {
 public:
  explicit Bill(const Backend::Prices& prices) : prices_(prices) {}

  void add(const Deduction& step);
  double seconds() const { return microseconds_ / 1e6; }

 private:
  void expand(Expr side);

  Backend::Prices prices_;
  double microseconds_ = 0;
  std::unordered_set<std::size_t> expanded_;
};

}  // namespace realcert::replay
