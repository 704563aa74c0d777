// A polynomial keeps its sign between two neighbouring roots. So the roots of its factors cut the
// line into pieces on which a literal is constant, and each piece can name its ends as indexed
// roots, which mean something away from the sample too.
#include "kernel/cells/excluded.hpp"

#include <algorithm>

namespace realcert {
namespace {

struct Cut {
  IndexedRoot root;
  Real value;
  /// Whether the product has opposite signs on the two sides.
  bool flips = false;
};

/// The sign of a function along the line: `sign` below the first cut, and zero at each cut.
struct SignLine {
  int sign = 1;
  std::vector<Cut> cuts;
};

SignLine sign_line(PolynomialId p, Variable x, Sample& sample) {
  PolynomialPool& pool = sample.pool();
  SignLine line;
  for (const auto& [factor, exponent] : pool.factors(p)) {
    const bool odd = exponent % 2 != 0;
    const auto roots = pool.degree(factor, x) > 0 ? sample.roots(factor, x) : nullptr;
    const int first = roots ? roots->signs[0] : sample.sign(factor);
    if (first == 0) return {0, {}};
    if (odd) line.sign *= first;
    auto at = line.cuts.begin();
    for (std::uint32_t i = 0; roots && i < roots->values.size(); ++i) {
      const Cut cut{{factor, i}, roots->values[i], odd && roots->signs[i] != roots->signs[i + 1]};
      int order = -1;
      while (at != line.cuts.end() && (order = sample.compare(at->value, cut.value)) < 0) ++at;
      if (order == 0) {
        at->flips = at->flips != cut.flips;
      } else {
        at = line.cuts.insert(at, cut);
      }
      ++at;
    }
  }
  return line;
}

void set_lower(PlacedPiece& placed, const IndexedRoot& root, const Real& value, bool closed) {
  placed.piece.lower = root;
  placed.piece.lower_closed = closed;
  placed.lower = value;
}

void set_upper(PlacedPiece& placed, const IndexedRoot& root, const Real& value, bool closed) {
  placed.piece.upper = root;
  placed.piece.upper_closed = closed;
  placed.upper = value;
}

/// Compares how far two pieces reach to the right.
int compare_reach(const PlacedPiece& a, const PlacedPiece& b, const Sample& sample) {
  if (!a.upper || !b.upper) return static_cast<int>(!a.upper) - static_cast<int>(!b.upper);
  const int order = sample.compare(*a.upper, *b.upper);
  return order != 0
             ? order
             : static_cast<int>(a.piece.upper_closed) - static_cast<int>(b.piece.upper_closed);
}

bool continues(const PlacedPiece& last, const PlacedPiece& next, const Sample& sample) {
  if (compare_reach(next, last, sample) <= 0) return false;
  if (!next.lower) return true;
  const int order = sample.compare(*next.lower, last.upper.value());
  return order < 0 || (order == 0 && (last.piece.upper_closed || next.piece.lower_closed));
}

}  // namespace

std::vector<PlacedPiece> excluded_pieces(Literal literal, Variable x, const AtomTable& atoms,
                                         Sample& sample) {
  const Atom& atom = atoms[literal];
  const SignSet allowed = atoms.signs(literal);
  const PlacedPiece whole{{literal, {}, {}, false, false}, {}, {}};
  SignLine line;
  if (atom.kind == Atom::Kind::kSign) {
    line = sign_line(atom.polynomial, x, sample);
  } else if (const auto roots = sample.roots(atom.polynomial, x);
             atom.index < roots->values.size()) {
    line = {-1, {{{atom.polynomial, atom.index}, roots->values[atom.index], true}}};
  } else {
    return literal.negated() ? std::vector<PlacedPiece>{} : std::vector{whole};
  }

  const bool closed = !contains(allowed, 0);
  std::vector<PlacedPiece> result;
  PlacedPiece sector = whole;
  for (const Cut& cut : line.cuts) {
    set_upper(sector, cut.root, cut.value, closed);
    const bool below = !contains(allowed, line.sign);
    if (below) result.push_back(sector);
    if (cut.flips) line.sign = -line.sign;
    sector = whole;
    set_lower(sector, cut.root, cut.value, closed);
    if (closed && !below && contains(allowed, line.sign)) {
      set_upper(result.emplace_back(sector), cut.root, cut.value, true);
    }
  }
  if (!contains(allowed, line.sign)) result.push_back(sector);
  return result;
}

std::optional<std::vector<PlacedPiece>> cover_line(std::span<const PlacedPiece> pieces,
                                                   const Sample& sample) {
  std::vector<PlacedPiece> chain;
  while (chain.empty() || chain.back().upper) {
    const PlacedPiece* best = nullptr;
    for (const PlacedPiece& next : pieces) {
      const bool fits = chain.empty() ? !next.lower : continues(chain.back(), next, sample);
      if (fits && (best == nullptr || compare_reach(next, *best, sample) > 0)) best = &next;
    }
    if (best == nullptr) return std::nullopt;
    chain.push_back(*best);
  }
  return chain;
}

std::optional<std::vector<PlacedPiece>> cover_sections(std::span<const PlacedPiece> sectors,
                                                       std::span<const PlacedPiece> others,
                                                       const Sample& sample) {
  std::vector<PlacedPiece> chain;
  for (const PlacedPiece& sector : sectors) {
    chain.push_back(sector);
    if (!sector.upper) return chain;
    const auto filler = std::ranges::find_if(others, [&](const PlacedPiece& other) {
      return (!other.lower ||
              sample.compare(*sector.upper, *other.lower) >= (other.piece.lower_closed ? 0 : 1)) &&
             (!other.upper ||
              sample.compare(*other.upper, *sector.upper) >= (other.piece.upper_closed ? 0 : 1));
    });
    if (filler == others.end()) break;
    PlacedPiece& section = chain.emplace_back(*filler);
    set_lower(section, sector.piece.upper.value(), *sector.upper, true);
    set_upper(section, sector.piece.upper.value(), *sector.upper, true);
  }
  return std::nullopt;
}

}  // namespace realcert
