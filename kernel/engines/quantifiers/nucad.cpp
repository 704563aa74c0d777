#include "kernel/engines/quantifiers/nucad.hpp"

#include <algorithm>

#include "kernel/cells/feasible_set.hpp"
#include "kernel/engines/mcsat/explain.hpp"

namespace realcert::quantifiers {
namespace {

// Pieces nest as deeply as one line has cells.
constexpr int kMaxDepth = 5000;

}  // namespace

Nucad::Nucad(Evaluator& evaluator, const Block& block, Point& point)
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

Nucad::Split Nucad::split(const Region& region) {
  formulas_.budget().charge(50 + 10 * region.size());
  bool inside = false;
  Split result{first_cell(region, inside), {}};
  if (!result.lemma) return result;
  point_.truncate(outer_);
  std::vector<Literal> bounds;
  for (const Literal literal : result.lemma.clause()) {
    if (level(literal) > 0) bounds.push_back(~literal);
  }
  std::ranges::stable_sort(bounds, {}, [this](Literal bound) { return level(bound); });
  for (std::size_t i = bounds.size(); i-- > 0;) {
    if (std::ranges::count(region, bounds[i]) != 0) continue;
    Region piece(bounds.begin(), bounds.begin() + static_cast<std::ptrdiff_t>(i));
    for (const Literal bound : region) {
      // On the levels below, the cell's bounds imply those of the region.
      const bool implied = inside && level(bound) < level(bounds[i]);
      if (!implied && std::ranges::count(piece, bound) == 0) piece.push_back(bound);
    }
    piece.push_back(~bounds[i]);
    result.pieces.emplace_back(bounds[i], std::move(piece));
  }
  return result;
}

Step Nucad::join(const Step& lemma, Literal bound, const Step& piece) {
  const Implication implication{bound, piece};
  return has(piece, bound) ? resolve_back(lemma, {&implication, 1}) : piece;
}

Step Nucad::explore(const Region& region, int depth) {
  if (depth == kMaxDepth) throw TooExpensive();
  auto [lemma, pieces] = split(region);
  for (const auto& [bound, piece] : pieces) {
    if (!has(lemma, ~bound)) continue;
    Step other = explore(piece, depth + 1);
    if (!other) return other;
    lemma = join(lemma, bound, other);
  }
  return lemma;
}

/// From 1, and 0 for a literal without a variable of the block.
std::size_t Nucad::level(Literal literal) const {
  std::size_t result = 0;
  if (!atoms_[literal].is_arithmetic()) return result;
  for (const Power& power : formulas_.pool().degrees(atoms_[literal].polynomial)) {
    if (const auto it = levels_.find(power.variable); it != levels_.end())
      result = std::max(result, it->second);
  }
  return result;
}

/// Samples the region until the body is false or a level has no value left.
Step Nucad::first_cell(const Region& region, bool& inside) {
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
Step Nucad::build_cell(const Step& lemma, const Region& region) {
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

}  // namespace realcert::quantifiers
