// NuCAD. A region is a conjunction of bounds. A cell is built around a sample in it, and what is
// left of the region falls into pieces: for each bound of the cell, the points that meet the bounds
// before it and break that one. Breaking a strict bound leaves a half-closed piece.
#include <algorithm>

#include "kernel/cells/feasible_set.hpp"
#include "kernel/engines/mcsat/explain.hpp"
#include "kernel/engines/quantifiers/engines.hpp"

namespace realcert::quantifiers {
namespace {

// Pieces nest as deeply as one line has cells.
constexpr int kMaxDepth = 5000;

class Nucad {
 public:
  Nucad(Evaluator& evaluator, const Block& block, Point& point)
      : evaluator_(evaluator),
        formulas_(evaluator.formulas()),
        atoms_(formulas_.atoms()),
        block_(block),
        point_(point),
        sample_(point.sample),
        outer_(sample_.order().size()),
        hint_(equations_among(formulas_, formulas_.conjuncts(block.matrix), sample_)) {
    for (std::size_t i = 0; i < block.order.size(); ++i) levels_[block.order[i]] = i + 1;
  }

  /// A lemma whose literals in the block's variables deny bounds of the region, or no step.
  Step explore(const std::vector<Literal>& region, int depth) {
    if (depth == kMaxDepth) throw TooExpensive();
    formulas_.budget().charge(50 + 10 * region.size());
    bool inside = false;
    Step lemma = first_cell(region, inside);
    if (!lemma) return lemma;
    point_.truncate(outer_);
    std::vector<Literal> bounds;
    for (const Literal literal : lemma.clause()) {
      if (level(literal) > 0) bounds.push_back(~literal);
    }
    std::ranges::stable_sort(bounds, {}, [this](Literal bound) { return level(bound); });
    for (std::size_t i = bounds.size(); i-- > 0;) {
      if (!has(lemma, ~bounds[i]) || std::ranges::count(region, bounds[i]) != 0) continue;
      std::vector<Literal> piece(bounds.begin(), bounds.begin() + static_cast<std::ptrdiff_t>(i));
      for (const Literal bound : region) {
        // On the levels below, the cell's bounds imply those of the region.
        const bool implied = inside && level(bound) < level(bounds[i]);
        if (!implied && std::ranges::count(piece, bound) == 0) piece.push_back(bound);
      }
      piece.push_back(~bounds[i]);
      Step other = explore(piece, depth + 1);
      if (!other) return other;
      const Implication bound{bounds[i], other};
      lemma = has(other, bounds[i]) ? resolve_back(lemma, {&bound, 1}) : other;
    }
    return lemma;
  }

 private:
  /// From 1, and 0 for a literal without a variable of the block.
  std::size_t level(Literal literal) const {
    std::size_t result = 0;
    if (!atoms_[literal].is_arithmetic()) return result;
    for (const Power& power : formulas_.pool().degrees(atoms_[literal].polynomial)) {
      if (const auto it = levels_.find(power.variable); it != levels_.end())
        result = std::max(result, it->second);
    }
    return result;
  }

  /// Samples the region until the body is false or a level has no value left.
  Step first_cell(const std::vector<Literal>& region, bool& inside) {
    Counts& counts = evaluator_.resources().counts;
    for (std::size_t done = 0;; ++done) {
      const bool whole = done == block_.order.size();
      if (Step lemma = examine(evaluator_, block_, point_, whole); lemma || whole) {
        ++counts.cells;
        inside = true;
        return lemma ? build_cell(lemma, region) : lemma;
      }
      const Variable x = block_.order[done];
      std::vector<Literal> bounds;
      FeasibleSet left;
      for (const Literal bound : region) {
        if (level(bound) != done + 1) continue;
        bounds.push_back(bound);
        left = left.intersect(FeasibleSet(bound, x, atoms_, sample_), sample_);
      }
      if (left.empty()) {
        ++counts.empty_pieces;
        return mcsat::explain_conflict(x, bounds, sample_, atoms_, hint_, false);
      }
      if (left.is_finite()) ++counts.sections;
      sample_.push(x, left.pick(sample_));
    }
  }

  /// Puts the bounds of a cell within the region in place of the lemma's implicant.
  Step build_cell(const Step& lemma, const std::vector<Literal>& region) {
    std::vector<Literal> implicant;
    Clause rest;
    std::size_t top = 0;
    for (const Literal literal : lemma.clause()) {
      if (level(literal) > 0) implicant.push_back(~literal);
      if (level(literal) == 0) rest.push_back(literal);
      top = std::max(top, level(literal));
    }
    if (implicant.empty()) return lemma;
    std::vector<Literal> literals = implicant;
    std::ranges::copy_if(region, std::back_inserter(literals),
                         [&](Literal bound) { return level(bound) <= top; });
    Covering cell = generalise_point(literals, sample_, atoms_, hint_);
    // A literal that is alone on the top level describes its own interval, with any closed ends.
    const auto on_top = [&](Literal literal) { return level(literal) == top; };
    const bool alone = std::ranges::count_if(implicant, on_top) == 1;
    if (alone) {
      rest.push_back(~*std::ranges::find_if(implicant, on_top));
      std::erase_if(implicant, on_top);
      if (cell.stacks[0].variable == block_.order[top - 1]) cell.stacks.erase(cell.stacks.begin());
    }
    if (cell.stacks.empty()) return lemma;
    Clause clause = cell.clause();
    rest.insert(rest.end(), clause.begin(), clause.end());
    if (implicant.empty()) return {std::move(rest), Step::Resolution{lemma}};
    const Literal all = atoms_.conjunction(implicant);
    std::vector<Step> premises;
    formulas_.define(all, premises);
    clause.push_back(all);
    premises.back() =
        Step(std::move(clause), Transfer{premises.back(), Transfer::Shadow{std::move(cell), 0}});
    std::ranges::reverse(premises);
    premises.push_back(lemma);
    return {std::move(rest), std::move(premises)};
  }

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

}  // namespace

Step nucad(Evaluator& evaluator, const Block& block, Point& point) {
  return Nucad(evaluator, block, point).explore({}, 0);
}

}  // namespace realcert::quantifiers
