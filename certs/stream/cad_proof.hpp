// A cylindrical decomposition with a reason for each cell, as a certificate states it.
#pragma once

#include <algorithm>
#include <string>

#include "certs/stream/step.hpp"

namespace realcert {

struct CadProof {
  struct Level {
    Variable variable;
    std::vector<PolynomialId> polynomials;
  };
  /// The lemma denies the bounds, which hold at every sample, and parts of the formula.
  struct Elimination {
    Step lemma;
    Clause bounds;
    std::vector<std::vector<Real>> samples;
    std::string stage;
    std::size_t selection = 0;
    std::string methods;
  };
  struct Cell {
    enum class Reason : std::uint8_t { kFalse, kLifted, kEliminated, kTrue };
    Real value;
    Reason reason = Reason::kTrue;
    /// For `kFalse`.
    Literal literal;
    /// The position of the stack above, or of the elimination.
    std::size_t cited = 0;
  };
  struct Stack {
    /// The values of the lower levels, first level first.
    std::vector<Real> sample;
    std::vector<Cell> cells;
    /// Of the Lazard evaluations. An open decomposition needs none.
    std::vector<std::shared_ptr<const Isolation>> isolations;
  };

  /// Without this, there are only the full-dimensional cells.
  bool lazard = false;
  std::vector<PolynomialId> factored;
  std::vector<Projection> projections;
  /// That a factor has no zero, for each one that the levels leave out.
  std::vector<Step> nonzero;
  /// That the rest of the formula implies a part, for each one that was left out.
  std::vector<Step> implied;
  std::vector<Level> levels;
  std::vector<Elimination> eliminations;
  /// Each comes after those that lie over it.
  std::vector<Stack> stacks;

  /// What the decomposition proves if no cell is true.
  Clause clause() const {
    Clause result;
    for (const Stack& stack : stacks) {
      for (const Cell& cell : stack.cells) {
        if (cell.reason == Cell::Reason::kFalse) result.push_back(~cell.literal);
      }
    }
    for (const Elimination& elimination : eliminations) {
      for (const Literal literal : elimination.lemma.clause()) {
        if (std::ranges::count(elimination.bounds, ~literal) == 0) result.push_back(literal);
      }
    }
    return result;
  }
};

}  // namespace realcert
