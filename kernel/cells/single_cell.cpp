#include "kernel/cells/single_cell.hpp"

#include <algorithm>

#include "kernel/cells/demands.hpp"

namespace realcert {
namespace {

struct PlacedRoot {
  IndexedRoot root;
  Real value;
};

/// Builds the stack of one level, and leaves what that takes as demands on the levels below.
class StackBuilder {
 public:
  StackBuilder(Variable x, Sample& sample, AtomTable& atoms, Demands& demands)
      : x_(x), sample_(sample), pool_(sample.pool()), atoms_(atoms), demands_(demands) {
    stack_.variable = x;
  }

  Stack cover(const std::vector<PlacedPiece>& pieces) && {
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const PlacedPiece& placed = pieces[i];
      if (placed.piece.lower) demands_.delineate(placed.piece.lower->polynomial, x_);
      if (placed.piece.upper) demands_.delineate(placed.piece.upper->polynomial, x_);
      if (placed.piece.literal) exclude(placed);
      if (i > 0 && placed.piece.lower)
        link(pieces[i - 1].piece.upper.value().polynomial, placed.piece.lower->polynomial);
      stack_.pieces.push_back(placed.piece);
    }
    return std::move(stack_);
  }

  /// `roots` are the polynomials of root atoms in x that must keep their values.
  Stack bound(const std::vector<PolynomialId>& roots = {}) && {
    const Real value = sample_.value(x_);
    stack_.value = value;
    const Demands::Level level = complete_level();
    const PlacedPiece cell = choose_interval(level, value);
    std::vector<PolynomialId> polynomials;
    for (const auto& [p, invariance] : level) {
      polynomials.push_back(p);
      if (invariance == Invariance::kOrder && sample_.sign(p) == 0) demands_.delineate(p, x_);
    }
    keep_signs(polynomials, cell);
    for (const PolynomialId p : roots) {
      if (!demands_.delineate(p, x_)->values.empty() && cell.is_section())
        link(p, cell.piece.lower.value().polynomial);
    }
    if (cell.lower && cell.upper)
      link(cell.piece.lower.value().polynomial, cell.piece.upper.value().polynomial);
    return std::move(*this).cover(describe(cell));
  }

 private:
  bool nullified(PolynomialId p) {
    return std::ranges::all_of(pool_.coefficients(p, x_),
                               [this](const Scaled& c) { return sample_.sign(c) == 0; });
  }

  /// Derivatives can land on this level, so they come before the bounds.
  Demands::Level complete_level() {
    for (const auto& [p, invariance] : Demands::Level(demands_.at(x_))) {
      if (invariance == Invariance::kOrder && nullified(p)) demands_.require_derivatives(p);
    }
    return demands_.at(x_);
  }

  auto cost(PolynomialId p) const {
    return std::tuple(pool_.degree(p, x_), pool_.total_degree(p), pool_[p].size());
  }

  /// The nearest roots of p at or below `value`, and at or above it.
  std::pair<std::optional<PlacedRoot>, std::optional<PlacedRoot>> neighbours(PolynomialId p,
                                                                             const Real& value) {
    const auto roots = sample_.roots(p, x_);
    std::optional<PlacedRoot> below;
    for (std::uint32_t i = 0; i < roots->values.size(); ++i) {
      const PlacedRoot root{{p, i}, roots->values[i]};
      const int order = sample_.compare(root.value, value);
      if (order <= 0) below = root;
      if (order >= 0) return {below, root};
    }
    return {below, std::nullopt};
  }

  PlacedPiece choose_interval(const Demands::Level& level, const Real& value) {
    std::optional<PolynomialId> section = demands_.section_hint(x_);
    const bool unconstrained = level.empty() && !(section && demands_.over_point(*section, x_));
    if (unconstrained) return {};
    if (!section) {
      for (const auto& [p, invariance] : level) {
        if ((!section || cost(p) < cost(*section)) && sample_.sign(p) == 0 && !nullified(p))
          section = p;
      }
    }
    if (section) {
      const PlacedRoot root = neighbours(*section, value).first.value();
      return {{std::nullopt, root.root, root.root, true, true}, root.value, root.value};
    }
    PlacedPiece cell;
    const auto tighten = [&](const std::optional<PlacedRoot>& root, std::optional<IndexedRoot>& end,
                             std::optional<Real>& end_value, int inward) {
      if (!root) return;
      const int order = end ? inward * sample_.compare(root->value, *end_value) : 1;
      if (order < 0 || (order == 0 && cost(root->root.polynomial) >= cost(end->polynomial))) return;
      end = root->root;
      end_value = root->value;
    };
    for (const auto& [p, invariance] : level) {
      const auto [below, above] = neighbours(p, value);
      tighten(below, cell.piece.lower, cell.lower, 1);
      tighten(above, cell.piece.upper, cell.upper, -1);
    }
    return cell;
  }

  /// Literals that confine x to the cell's interval, as a cover with that interval for a piece.
  /// Signs of the bounds are preferred to root atoms, since they outlive a change of order.
  std::vector<PlacedPiece> describe(const PlacedPiece& cell) {
    std::vector<PlacedPiece> pieces{cell};
    const auto assume = [&](Literal literal) {
      for (PlacedPiece& piece : excluded_pieces(literal, x_, atoms_, sample_))
        pieces.push_back(std::move(piece));
    };
    const auto confine = [&](const IndexedRoot& root, int side) {
      const PolynomialId p = root.polynomial;
      const auto roots = sample_.roots(p, x_);
      const bool crosses = roots->signs[root.index] != roots->signs[root.index + 1];
      const bool between_two = side != 0 && roots->values.size() == 2 &&
                               root.index == (side > 0 ? 0U : 1U) &&
                               roots->signs[0] == roots->signs[2];
      const bool alone = roots->values.size() == 1;
      if ((alone && side == 0) || ((alone || between_two) && crosses)) {
        assume(atoms_.sign_literal(p, only(sample_.sign(p))));
      } else {
        assume(atoms_.root_literal(x_, side, p, root.index));
      }
    };
    if (cell.is_section()) {
      confine(cell.piece.lower.value(), 0);
    } else {
      if (cell.lower) confine(cell.piece.lower.value(), 1);
      if (cell.upper) confine(cell.piece.upper.value(), -1);
    }
    return cover_line(pieces, sample_).value();
  }

  void link(PolynomialId p, PolynomialId q) {
    const std::pair<PolynomialId, PolynomialId> pair = std::minmax(p, q);
    if (p == q || std::ranges::find(stack_.links, pair) != stack_.links.end()) return;
    demands_.delineate(p, x_);
    demands_.delineate(q, x_);
    demands_.require_resultant(p, q, x_);
    stack_.links.push_back(pair);
  }

  /// Keeps each root on the far side of the bound, by a link to the polynomial of lowest degree
  /// among those with a root between the two.
  void keep_outside(std::vector<PlacedRoot> roots, PolynomialId bound, int outward) {
    std::ranges::stable_sort(roots, [&](const PlacedRoot& a, const PlacedRoot& b) {
      return outward * sample_.compare(a.value, b.value) < 0;
    });
    PolynomialId barrier = bound;
    for (const PlacedRoot& placed : roots) {
      const PolynomialId p = placed.root.polynomial;
      if (p != bound) link(p, barrier);
      if (pool_.degree(p, x_) < pool_.degree(barrier, x_)) barrier = p;
    }
  }

  /// Keeps the sign of each irreducible polynomial on the section, or on the open sector.
  void keep_signs(const std::vector<PolynomialId>& polynomials, const PlacedPiece& placed) {
    std::vector<PlacedRoot> below;
    std::vector<PlacedRoot> above;
    for (const PolynomialId p : polynomials) {
      if (placed.is_section() && !nullified(p)) {
        demands_.require_resultant(placed.piece.lower.value().polynomial, p, x_);
        continue;
      }
      demands_.delineate(p, x_);
      if (placed.is_section()) continue;
      if (auto root = placed.lower ? neighbours(p, *placed.lower).first : std::nullopt)
        below.push_back(*root);
      if (auto root = placed.upper ? neighbours(p, *placed.upper).second : std::nullopt)
        above.push_back(*root);
    }
    if (!below.empty()) keep_outside(std::move(below), placed.piece.lower.value().polynomial, -1);
    if (!above.empty()) keep_outside(std::move(above), placed.piece.upper.value().polynomial, 1);
  }

  /// Keeps the piece's literal false on it. A closed end of a sector is a root of the literal's own
  /// polynomial, and so needs nothing more.
  void exclude(const PlacedPiece& placed) {
    const Atom atom = atoms_[placed.piece.literal.value()];
    if (atom.kind == Atom::Kind::kAnd) return exclude_each(placed);
    if (atom.kind == Atom::Kind::kRoot) {
      const auto roots = demands_.delineate(atom.polynomial, x_);
      if (atom.index >= roots->values.size()) return;
      const bool below =
          placed.lower &&
          (placed.is_section() || sample_.compare(roots->values[atom.index], *placed.lower) <= 0);
      return link(atom.polynomial,
                  (below ? placed.piece.lower : placed.piece.upper).value().polynomial);
    }
    std::vector<PolynomialId> factors = demands_.split(atom.polynomial, x_);
    const auto vanishes = std::ranges::find_if(factors, [&](PolynomialId f) {
      return (placed.is_section() && f == placed.piece.lower->polynomial) || nullified(f);
    });
    if (vanishes != factors.end()) factors = {*vanishes};
    keep_signs(factors, placed);
  }

  /// The piece's literal denies a conjunction, whose parts have ends of their own.
  void exclude_each(const PlacedPiece& placed) {
    std::vector<PlacedPiece> parts{placed};
    const Piece& piece = placed.piece;
    if (piece.lower_closed && !placed.is_section())
      parts.push_back({{{}, piece.lower, piece.lower, true, true}, placed.lower, placed.lower});
    if (piece.upper_closed && !placed.is_section())
      parts.push_back({{{}, piece.upper, piece.upper, true, true}, placed.upper, placed.upper});
    for (PlacedPiece& part : parts) {
      for (const Literal input : atoms_.compound(piece.literal.value()).inputs) {
        part.piece.literal = ~input;
        exclude(part);
      }
    }
  }

  Variable x_;
  Sample& sample_;
  PolynomialPool& pool_;
  AtomTable& atoms_;
  Demands& demands_;
  Stack stack_;
};

}  // namespace

Covering generalise_cover(Variable x, const std::vector<PlacedPiece>& cover, Sample& sample,
                          AtomTable& atoms, const SectionHint& hint) {
  Covering covering;
  Demands demands(sample, hint, covering);
  covering.stacks.push_back(StackBuilder(x, sample, atoms, demands).cover(cover));
  while (const std::optional<Variable> next = demands.top()) {
    sample.pool().budget().charge(100);
    covering.stacks.push_back(StackBuilder(*next, sample, atoms, demands).bound());
    demands.finish(*next);
  }
  return covering;
}

Covering generalise_point(std::span<const Literal> literals, Sample& sample, AtomTable& atoms,
                          const SectionHint& hint) {
  Covering covering;
  Demands demands(sample, hint, covering);
  std::map<Variable, std::vector<PolynomialId>> roots;
  for (const Literal literal : literals) {
    const Atom& atom = atoms[literal];
    demands.require_sign(atom.polynomial);
    if (atom.kind == Atom::Kind::kRoot) roots[atom.variable].push_back(atom.polynomial);
  }
  while (const std::optional<Variable> next = demands.top()) {
    sample.pool().budget().charge(100);
    covering.stacks.push_back(StackBuilder(*next, sample, atoms, demands).bound(roots[*next]));
    demands.finish(*next);
  }
  return covering;
}

}  // namespace realcert
