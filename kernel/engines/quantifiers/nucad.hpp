// NuCAD (Brown 2015; Nalbach and Ábrahám 2025).
//
// A region is a conjunction of bounds. A cell is built around a sample in it, and what is
// left of the region falls into pieces: for each bound of the cell, the points that meet the bounds
// before it and break that one. Breaking a strict bound leaves a half-closed piece.
#pragma once

#include "kernel/engines/quantifiers/engines.hpp"

namespace realcert::quantifiers {

class Nucad {
 public:
  using Region = std::vector<Literal>;
  /// A cell of a region, and the pieces of the rest.
  struct Split {
    /// No step if the sample is a solution, which the point then is.
    Step lemma;
    /// Each with the bound that it breaks, the highest first.
    std::vector<std::pair<Literal, Region>> pieces;
  };

  Nucad(Evaluator& evaluator, const Block& block, Point& point);

  Split split(const Region& region);
  /// A lemma whose literals in the block's variables deny bounds of the region, or no step.
  Step explore(const Region& region, int depth = 0);
  /// The lemma without a bound that it has, by that of the piece which breaks the bound.
  static Step join(const Step& lemma, Literal bound, const Step& piece);

 private:
  std::size_t level(Literal literal) const;
  Step first_cell(const Region& region, bool& inside);
  Step build_cell(const Step& lemma, const Region& region);

  Evaluator& evaluator_;
  Formulas& formulas_;
  AtomTable& atoms_;
  const Block& block_;
  Point& point_;
  Sample& sample_;
  std::size_t outer_;
  SectionHint hint_;
  std::map<Variable, std::size_t> levels_;
};

}  // namespace realcert::quantifiers
