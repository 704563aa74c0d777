// Coverings. Each sample of a level comes back with a lemma, whose literals in that level's
// variable hold on an interval around it. Once such intervals cover the line, one cell step removes
// the variable from them all.
#include <algorithm>

#include "kernel/engines/cad/decomposition.hpp"
#include "kernel/engines/quantifiers/engines.hpp"

namespace realcert::quantifiers {
namespace {

/// The line of one variable over a point, and the intervals that lemmas have excluded.
class Line {
 public:
  Line(Evaluator& evaluator, Variable x, Point& point)
      : evaluator_(evaluator),
        formulas_(evaluator.formulas()),
        x_(x),
        point_(point),
        sample_(point.sample) {}

  /// A value outside all intervals, and whether it is the end of one. Open gaps come first, since
  /// the intervals in them may close the ends.
  std::optional<std::pair<Real, bool>> next() {
    std::ranges::stable_sort(
        pieces_, [this](const PlacedPiece& a, const PlacedPiece& b) { return starts(a, b) < 0; });
    std::optional<std::pair<Real, bool>> hole;
    const PlacedPiece* reach = nullptr;
    const auto gap = [&](const RealBound& upper) {
      const RealBound lower = reach == nullptr ? RealBound() : RealBound{reach->upper, false};
      return std::pair(Real(simplest_rational(lower, upper, formulas_.budget())), false);
    };
    for (const PlacedPiece& piece : pieces_) {
      int order = piece.lower ? 1 : -1;
      if (piece.lower && reach != nullptr)
        order = sample_.compare(*piece.lower, reach->upper.value());
      if (order > 0) return gap({piece.lower, false});
      if (order == 0 && !hole && !piece.piece.lower_closed && !reach->piece.upper_closed)
        hole = {piece.lower.value(), true};
      if (!piece.upper) return hole;
      if (reach == nullptr || ends(piece, *reach) > 0) reach = &piece;
    }
    return gap({});
  }

  /// x has a value on which the lemma's literals are false.
  void exclude(const Step& lemma) {
    std::vector<Literal> literals;
    Clause rest;
    for (const Literal literal : lemma.clause()) {
      const bool bounds =
          formulas_.atoms()[literal].is_arithmetic() && formulas_.depends(literal, x_);
      (bounds ? literals : rest).push_back(bounds ? ~literal : literal);
    }
    PlacedPiece piece;
    for (const Literal literal : literals) narrow(piece, literal);
    if (piece.lower && piece.upper && sample_.compare(*piece.lower, *piece.upper) == 0)
      make_section(piece, piece.piece.lower.value(), *piece.lower);
    const Literal region = formulas_.all(literals);
    piece.piece.literal = ~region;
    pieces_.push_back(std::move(piece));
    if (literals.size() == 1) {
      lemmas_[~region] = lemma;
      return;
    }
    std::vector<Step> premises;
    formulas_.define(region, premises);
    premises.back() = lemma;
    rest.push_back(~region);
    lemmas_[~region] = Step(std::move(rest), std::move(premises));
    whole_.push_back(lemma);
  }

  /// For a value of x that ends an interval.
  Step close_end() {
    for (const auto& [literal, lemma] : lemmas_) {
      if (formulas_.kind(literal) == Atom::Kind::kAnd) continue;
      if (Step limit = evaluator_.close_end(lemma, point_)) return limit;
    }
    for (const Step& lemma : whole_) {
      if (Step limit = evaluator_.close_end(lemma, point_)) return limit;
    }
    return {};
  }

  /// x has no value, and no value is left.
  Step combine(const SectionHint& hint) {
    std::vector<PlacedPiece> chain = cover_line(pieces_, sample_).value();
    // Where only one point is missing, as between the sectors of an equation, a section is enough.
    for (std::size_t i = 1; i + 1 < chain.size(); ++i) {
      if (chain[i - 1].piece.upper == chain[i + 1].piece.lower)
        make_section(chain[i], chain[i - 1].piece.upper.value(), chain[i - 1].upper.value());
    }
    const Step covering(generalise_cover(x_, chain, sample_, formulas_.atoms(), hint));
    std::vector<Implication> excluded;
    excluded.reserve(chain.size());
    for (const PlacedPiece& piece : chain)
      excluded.push_back({piece.piece.literal.value(), lemmas_.at(piece.piece.literal.value())});
    return resolve_back(covering, excluded);
  }

 private:
  /// Negative if `a` starts earlier.
  int starts(const PlacedPiece& a, const PlacedPiece& b) const {
    if (!a.lower || !b.lower) return static_cast<int>(!b.lower) - static_cast<int>(!a.lower);
    const int order = sample_.compare(*a.lower, *b.lower);
    return order != 0
               ? order
               : static_cast<int>(b.piece.lower_closed) - static_cast<int>(a.piece.lower_closed);
  }

  /// Negative if `a` ends earlier.
  int ends(const PlacedPiece& a, const PlacedPiece& b) const {
    if (!a.upper || !b.upper) return static_cast<int>(!a.upper) - static_cast<int>(!b.upper);
    const int order = sample_.compare(*a.upper, *b.upper);
    return order != 0
               ? order
               : static_cast<int>(a.piece.upper_closed) - static_cast<int>(b.piece.upper_closed);
  }

  static void make_section(PlacedPiece& piece, const IndexedRoot root, const Real& value) {
    piece = {{piece.piece.literal, root, root, true, true}, value, value};
  }

  /// Intersects the piece with the interval around the value on which the literal holds.
  void narrow(PlacedPiece& piece, Literal literal) {
    const Real& value = sample_.value(x_);
    const PlacedPiece here{{{}, {}, {}, true, true}, value, value};
    for (const PlacedPiece& other : excluded_pieces(~literal, x_, formulas_.atoms(), sample_)) {
      if (starts(other, here) > 0 || ends(other, here) < 0) continue;
      if (starts(other, piece) > 0 || other.is_section()) {
        piece.lower = other.lower;
        piece.piece.lower = other.piece.lower;
        piece.piece.lower_closed = other.piece.lower_closed;
      }
      if (ends(other, piece) < 0) {
        piece.upper = other.upper;
        piece.piece.upper = other.piece.upper;
        piece.piece.upper_closed = other.piece.upper_closed;
      }
      return;
    }
    throw std::logic_error("a lemma does not cover its sample");
  }

  Evaluator& evaluator_;
  Formulas& formulas_;
  Variable x_;
  Point& point_;
  Sample& sample_;
  std::vector<PlacedPiece> pieces_;
  /// By the literal of a piece, a clause with that for its only literal in x.
  std::map<Literal, Step> lemmas_;
  /// The lemmas as they came, where those differ.
  std::vector<Step> whole_;
};

class Coverings {
 public:
  /// With a decomposition, every cell of its stacks is visited.
  Coverings(Evaluator& evaluator, const Block& block, Point& point,
            const cad::Decomposition* decomposition)
      : evaluator_(evaluator),
        formulas_(evaluator.formulas()),
        block_(block),
        point_(point),
        decomposition_(decomposition),
        hint_(equations_among(formulas_, formulas_.conjuncts(block.matrix), point.sample)) {}

  Step run(std::size_t level) {
    const bool whole = level == block_.order.size();
    if (Step lemma = examine(evaluator_, block_, point_, whole); lemma || whole) return lemma;
    const Variable x = block_.order[level];
    Line line(evaluator_, x, point_);
    std::vector<cad::Cell> cells;
    if (decomposition_ != nullptr)
      cells = std::move(decomposition_->lift_over(point_.sample)->cells);
    Counts& counts = evaluator_.resources().counts;
    for (std::size_t i = 0;; ++i) {
      const auto next = i < cells.size() ? std::pair(cells[i].value, i % 2 != 0) : line.next();
      if (!next) return line.combine(hint_);
      formulas_.budget().charge(50);
      point_.sample.push(x, next->first);
      Step lemma = next->second && decomposition_ == nullptr ? line.close_end() : Step();
      if (!lemma) {
        ++counts.cells;
        if (next->second) ++counts.sections;
        lemma = run(level + 1);
      }
      if (!lemma) return lemma;
      const bool bounded = std::ranges::any_of(lemma.clause(), [&](Literal literal) {
        return formulas_.atoms()[literal].is_arithmetic() && formulas_.depends(literal, x);
      });
      if (bounded) line.exclude(lemma);
      point_.sample.pop();
      if (!bounded) return lemma;
    }
  }

 private:
  Evaluator& evaluator_;
  Formulas& formulas_;
  const Block& block_;
  Point& point_;
  const cad::Decomposition* decomposition_;
  SectionHint hint_;
};

}  // namespace

Step cover(Evaluator& evaluator, const Block& block, Point& point) {
  return Coverings(evaluator, block, point, nullptr).run(0);
}

Step decompose(Evaluator& evaluator, const Block& block, Point& point) {
  Formulas& formulas = evaluator.formulas();
  cad::Decomposition decomposition(formulas.pool(), {});
  std::set<Variable> placed;
  const auto place = [&](const std::vector<Variable>& order) {
    for (const Variable x : order) {
      if (placed.insert(x).second) decomposition.push_variable(x);
    }
  };
  place(point.sample.order());
  place(block.order);
  const std::vector<Literal> parts =
      formulas.parts(formulas.all({block.matrix, block.subject}), true);
  for (const Literal part : parts) {
    if (formulas.kind(part) != Atom::Kind::kExists) continue;
    const Compound& inner = formulas.atoms().compound(part);
    place(evaluator.block(inner.inputs[0], inner.bound).order);
  }
  for (const Literal part : parts) {
    if (formulas.atoms()[part].is_arithmetic())
      decomposition.add(formulas.atoms()[part].polynomial);
  }
  return Coverings(evaluator, block, point, &decomposition).run(0);
}

}  // namespace realcert::quantifiers
