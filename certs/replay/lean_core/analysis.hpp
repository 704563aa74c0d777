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

/// The translation of one step.
class StepTranslator {
 protected:
  StepTranslator(const Workshop& shop, Theorem step)
      : shop_(shop), sequents_(shop.sequents), listing_(shop.listing), step_(step) {}

  Entry term(Expr expression) const { return listing_.term(expression); }
  Entry index(Expr root) const { return listing_.number(root[2]->text); }
  Entry checked() const { return sequents_.checked(); }
  Expr claim() const { return step_->conclusion; }
  Expr given(std::size_t i) const { return step_->premises[i]->conclusion; }
  Fact premise(std::size_t i) const { return shop_.fact(step_->premises[i]); }

  const Workshop& shop_;
  Sequents& sequents_;
  Listing& listing_;
  Theorem step_;
};

/// That the `derivative` of a product of Horner forms is one.
Entry slope(const Workshop& shop, Expr f, Expr y);

/// For `nudge`, `root`, and the steps that count zeros.
Fact translate_on_a_line(const Workshop& shop, Theorem step);

/// For the steps about cells.
Fact translate_on_a_region(const Workshop& shop, Theorem step);

/// For the steps of open CAD.
Fact translate_open_cad(const Workshop& shop, Theorem step);

}  // namespace realcert::replay::lean_core
