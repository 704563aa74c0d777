// The steps of analysis, as steps of the Lean core. Each becomes a few, about claims of the core's
// own.
#pragma once

#include "certs/replay/calculus/proof.hpp"
#include "certs/replay/lean_core/sequents.hpp"

namespace realcert::replay::lean_core {

/// What the translation of one step of analysis works with.
struct Workshop {
  Proof& proof;
  Sequents& sequents;
  Listing& listing;
  /// Translates a premise, or a short proof from premises.
  std::function<Fact(Theorem)> fact;
};

/// That the `derivative` of a Horner form is one.
Entry slope(const Workshop& shop, Expr f, Expr y);

/// For `nudge`, `root`, `tabulate`, and the steps that count zeros.
Fact translate_on_a_line(const Workshop& shop, Theorem step);

/// For the steps about cells.
Fact translate_on_a_region(const Workshop& shop, Theorem step);

}  // namespace realcert::replay::lean_core
