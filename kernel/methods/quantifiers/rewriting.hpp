// Rewrites formulas into equivalent ones, from the leaves up, with proofs in both directions.
#pragma once

#include "kernel/logic/encoding.hpp"
#include "kernel/methods/quantifiers/formulas.hpp"

namespace realcert::quantifiers {

struct Rewrite {
  Literal from;
  Literal to;
  /// {~from, to} and {from, ~to}, each with any of the rewriter's conditions. Missing if the two
  /// are the same.
  Step forward;
  Step backward;

  static Rewrite unchanged(Literal literal) { return {literal, literal, {}, {}}; }
  Rewrite operator~() const { return {~from, ~to, backward, forward}; }
};

/// Flattens conjunctions, folds constants, and joins signs of one polynomial.
class Rewriter {
 public:
  /// With an encoding, the connectives of its terms are rewritten too. The equivalences hold where
  /// `conditions` is false.
  explicit Rewriter(Formulas& formulas, Encoding* encoding = nullptr, Clause conditions = {})
      : formulas_(formulas), encoding_(encoding), conditions_(std::move(conditions)) {}
  Rewriter(const Rewriter&) = delete;
  Rewriter& operator=(const Rewriter&) = delete;
  virtual ~Rewriter() = default;

  /// Throws `LimitExceeded` if the formula nests too deeply.
  Rewrite run(Literal literal);

 protected:
  /// Comes first, for the positive literal of each atom. Nothing, to go on to its parts.
  virtual std::optional<Rewrite> replace(Literal /*atom*/) { return std::nullopt; }
  /// Comes last, for a quantifier whose body has been rewritten. The result is rewritten again.
  virtual std::optional<Rewrite> reduce(Literal /*quantifier*/) { return std::nullopt; }

  Formulas& formulas() const { return formulas_; }
  /// An equivalence that follows from the premises by propositional logic.
  Rewrite equate(Literal from, Literal to, const std::vector<Step>& premises) const;

 private:
  Rewrite chain(const Rewrite& first, const Rewrite& second) const;
  Rewrite rewrite(Literal atom);
  std::optional<Gate> gate(Literal literal, std::vector<Step>& premises) const;
  Rewrite conjunction(Literal output);
  Literal join(const std::vector<Literal>& inputs, std::vector<Step>& premises) const;
  Rewrite quantifier(Literal from);
  Rewrite between(Literal from);
  const Unknowns& written_free(Literal root);

  Formulas& formulas_;
  Encoding* encoding_;
  Clause conditions_;
  std::unordered_map<AtomId, Rewrite> known_;
  std::unordered_map<AtomId, Unknowns> written_free_;
  int depth_ = 0;
};

}  // namespace realcert::quantifiers
