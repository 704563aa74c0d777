// A point at which the literals of a stack hold is in none of their pieces. Each piece starts where
// the last ends, or earlier, so cases on the ends sweep the line. What is left is the cell.
#include "certs/replay/cells/cell_steps.hpp"

#include <algorithm>

namespace realcert::replay {

using checker::Piece;

void CellSteps::begin_step(const checker::Finding& finding) {
  current_ = finding.step.number;
  derivation_ = finding.derivation;
  derived_.note(derivation_);
  if (!std::holds_alternative<checker::Clause>(finding.made)) made_[current_] = finding.made;
}

const checker::Cell* CellSteps::cell(checker::Cited cited) const {
  return cited.step == 0 ? nullptr : made<Cell*>(cited.step);
}

void CellSteps::add_cell(std::vector<Expr> literals, Expr sample) {
  const Cell* added = cell({current_});
  const checker::Stack& stack = added->stack;
  derived_.add_cell(added, sample);
  lines_[added] = {stack.base, stack.x, stack.pieces, std::move(literals), derivation_};
}

// The cell's own piece is refuted by the denial of its bounds.
Theorem CellSteps::refute_piece(const Line& line, std::size_t i, const Piece& part) {
  if (!line.literals[i]) {
    const Expr x = derived_.variable(line.x);
    const Expr lower = derived_.wall(line.base, line.x, part.lower).root();
    const Expr upper = derived_.wall(line.base, line.x, part.upper).root();
    const Expr bounds = part.is_section() ? equal(x, lower) : between(lower, x, upper);
    const Theorem inside =
        bounds->op == Op::kAnd
            ? proof_.rule(Rule::kBoth, {proof_.assume(bounds[0]), proof_.assume(bounds[1])})
            : proof_.assume(bounds);
    return proof_.absurd(inside, proof_.assume(~bounds));
  }
  checker::Properties excluded = line.derivation;
  std::erase_if(excluded, [&](const checker::Property* claim) {
    return claim->kind != checker::Property::Kind::kExcluded || claim->piece.lower != part.lower ||
           claim->piece.upper != part.upper;
  });
  Evaluation evaluation = derived_.evaluation(excluded);
  if (evaluation.truth(line.literals[i]) >= 0)
    throw Unreplayable("a cell over factors that are not irreducible");
  return proof_.absurd(proof_.assume(line.literals[i]), evaluation.justify(line.literals[i]));
}

/// `past_lower` is x less the lower end of the piece, and is not negative.
Theorem CellSteps::refute_from(const Line& line, std::size_t i,
                               std::optional<Quantity> past_lower) {
  const Piece& piece = line.pieces[i];
  const Expr x = derived_.variable(line.x);
  const Expr lower = derived_.wall(line.base, line.x, piece.lower).root();
  const Expr upper = derived_.wall(line.base, line.x, piece.upper).root();
  const auto assumed = [&](Expr formula, Expr end) {
    return equal_to(signs_.read(proof_.assume(formula)), value_of(x - end));
  };
  const auto on_or_past = [&](const Quantity& past, const checker::IndexedRoot& end, Expr root,
                              const auto& strictly) {
    if (!contains(past.signs(), 0)) return strictly(past);
    const Expr on = equal(x, root);
    return proof_.cases(on, refute_piece(line, i, {0, end, end}),
                        strictly(signs_.meet(past, assumed(~on, root))));
  };
  const auto beyond = [&](const Quantity& past) { return refute_beyond(line, i, past); };
  if (piece.is_section()) return on_or_past(past_lower.value(), piece.lower.value(), lower, beyond);

  Theorem rest = refute_piece(line, i, piece);
  if (piece.upper) {
    const Expr below = less(x, upper);
    const Quantity past = assumed(~below, upper);
    rest = proof_.cases(
        below, rest,
        piece.upper_closed ? on_or_past(past, *piece.upper, upper, beyond) : beyond(past));
  }
  if (!piece.lower) return rest;
  return on_or_past(past_lower.value(), *piece.lower, lower, [&](const Quantity& past) {
    return proof_.cut(signs_.prove(less(lower, x), past), rest);
  });
}

Theorem CellSteps::refute_beyond(const Line& line, std::size_t i, const Quantity& past_upper) {
  const Piece& next = line.pieces.at(i + 1);
  if (!next.lower) return refute_from(line, i + 1, std::nullopt);
  const Quantity overlap =
      derived_.difference(line.base, line.x, line.pieces[i].upper.value(), *next.lower);
  return refute_from(line, i + 1, signs_.sum({past_upper, overlap}));
}

Theorem CellSteps::enter(const Cell* cell, Theorem contradiction) {
  for (; cell != nullptr; cell = cell->stack.base) {
    const Expr bounds = derived_.region(cell).bounds();
    if (bounds->op == Op::kTrue) continue;
    if (!entered_.contains(cell))
      entered_.emplace(cell,
                       proof_.conclude(bounds, refute_from(lines_.at(cell), 0, std::nullopt)));
    for (const Theorem bound : conjuncts(proof_, entered_.at(cell), bounds->op == Op::kAnd ? 2 : 1))
      contradiction = proof_.cut(bound, contradiction);
  }
  return point_.close(contradiction);
}

Theorem CellSteps::cover(const checker::rule::Cover& step, std::vector<Expr> literals) {
  Line line{cell(step.base),
            made<checker::TermId>(step.variable.step),
            {},
            std::move(literals),
            derivation_};
  const auto root = [this](const std::optional<checker::CitedRoot>& cited) {
    if (!cited) return std::optional<checker::IndexedRoot>();
    return std::optional(
        checker::IndexedRoot{made<checker::Scaled>(cited->step).primitive, cited->index - 1});
  };
  for (const checker::rule::Piece& piece : step.line.pieces)
    line.pieces.push_back(
        {0, root(piece.lower), root(piece.upper), piece.lower_closed, piece.upper_closed});
  return enter(line.base, refute_from(line, 0, std::nullopt));
}

Theorem CellSteps::project(const checker::rule::Project& step, Theorem premise) {
  checker::Properties excluded = derivation_;
  std::erase_if(excluded, [](const checker::Property* claim) {
    return claim->kind != checker::Property::Kind::kExcluded;
  });
  Theorem contradiction = derived_.evaluation(excluded).discharge(premise);
  const Cell* base = cell(step.base);
  for (const Cell* level = cell(step.cell); level != base; level = level->stack.base)
    contradiction = derived_.region(level).choose_point(contradiction);
  return enter(base, contradiction);
}

}  // namespace realcert::replay
