// Lifts a decomposition level by level, and gives each cell that it meets its fate under a formula.
#pragma once

#include "kernel/engines/cad/decomposition.hpp"
#include "kernel/engines/cad/formula.hpp"
#include "kernel/engines/cad/stage.hpp"

namespace realcert::cad {

struct Options {
  /// Only full-dimensional cells.
  bool open = false;
  /// Nothing is lifted over a cell whose sample already makes the formula false.
  bool partial = false;
  std::shared_ptr<const Theatre> theatre{};
  /// Before projection, this tries to prove conjuncts redundant and factors free of zeros.
  Procedure prune{};
  /// Stop at the first solution, and leave the other cells unseen.
  bool first_solution = false;
  /// Is told the level from 1, and how many of its stacks are lifted, out of how many.
  std::function<void(std::size_t, std::size_t, std::size_t)> progress{};
  /// Those that lift the stacks of a level.
  unsigned threads = 1;
};

struct Fate {
  CadProof::Cell::Reason reason = CadProof::Cell::Reason::kLifted;
  /// The conjunct that is false.
  Literal literal;
  std::size_t elimination = 0;
};

struct LevelCounts {
  std::size_t cells = 0;
  /// Dropped by partial evaluation, and by the stage. Neither runs at the last level.
  std::size_t evaluated = 0;
  std::size_t eliminated = 0;
  /// The stage's runs of its procedure, and all its ticks.
  std::size_t attempts = 0;
  Ticks stage_ticks = 0;
  /// Of lifting to this level, on the calling thread.
  Ticks lifting_ticks = 0;

  std::size_t kept() const { return cells - evaluated - eliminated; }
};

struct Survey {
  /// A cell comes before those over it.
  std::map<Path, Fate> cells;
  std::vector<LevelCounts> levels;
  std::vector<CadProof::Elimination> eliminations;
  std::size_t true_cells = 0;
  /// The sample of the first true cell, or a stage's witness.
  std::optional<Sample> solution;
};

/// The decomposition must have a level, and hold the formula's polynomials.
Survey survey(Decomposition& decomposition, const Formula& formula, Workspace& workspace,
              const Options& options);

}  // namespace realcert::cad
