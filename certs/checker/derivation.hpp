// How the checker has shown what a step needs of its cells.
//
// No verdict depends on this record. It is kept only for an observer, which can then follow the
// checker's way, and need not search for one again.
#pragma once

#include <deque>

#include "certs/checker/meaning.hpp"

namespace realcert::checker {

/// Counts the distinct real roots of the polynomial from the least, which is 0.
struct IndexedRoot {
  PolynomialId polynomial = kOne;
  std::size_t index = 0;
  friend auto operator<=>(const IndexedRoot&, const IndexedRoot&) = default;
};

/// An interval between root functions. A missing end is infinite. A section has equal, closed ends.
struct Piece {
  /// The literal that is false on the piece, or 0 for the piece that is a cell.
  Literal literal = 0;
  std::optional<IndexedRoot> lower;
  std::optional<IndexedRoot> upper;
  bool lower_closed = false;
  bool upper_closed = false;

  bool is_section() const { return lower && lower == upper; }
};

struct Cell;

/// One property that holds over the whole base, in x. Each kind is a label of docs/soundness.md.
struct Property {
  enum class Kind {
    kPoint,       // p is delineable, as its other variables are pinned
    kDelineable,  // p is, by the signs of its coefficients, and its discriminant or `kLowest`
    kResultant,   // q keeps its sign on each section of p; without premises, both are over a point
    kLowest,      // p/q has one form in lowest terms, by the fact with `degrees`
    kChain,       // the first of `roots` minus the last has `sign`, and each is linked to the next
    kBound,       // p is 0 on the piece, which is a section of p
    kVanishing,   // p is 0 on the piece, as it is nullified
    kSection,     // p has `sign` on the piece
    kSector,      // the same
    kProduct,     // p has `sign`, by all its factors or by one that is 0
    kOrder,       // p is 0 on the piece, and order-invariant there
    kExcluded,    // the piece's literal is false on it
  };
  Kind kind = Kind::kPoint;
  /// Null for the space of no variables.
  const Cell* base = nullptr;
  Variable x = 0;
  PolynomialId p = kOne;
  PolynomialId q = kOne;
  Piece piece{};
  int sign = 0;
  std::vector<IndexedRoot> roots{};
  LowestTerms::Degrees degrees{};
  /// A premise is shared by all that rest on it, in later steps too.
  std::vector<const Property*> premises{};
};

using Properties = std::vector<const Property*>;

/// Gathers the premises of each property as it is derived. Unless it is wanted, it keeps nothing.
class Derivation {
 public:
  explicit Derivation(bool wanted) : wanted_(wanted) {}

  /// Where the premises of the next property begin.
  std::size_t mark() const { return shown_.size(); }
  /// Drops what has been shown since the mark, but for the last so many properties.
  void drop(std::size_t mark, std::size_t kept = 0) {
    if (shown_.size() <= mark + kept) return;
    shown_.erase(shown_.begin() + static_cast<std::ptrdiff_t>(mark),
                 shown_.end() - static_cast<std::ptrdiff_t>(kept));
  }
  /// What has been shown since the mark becomes the property's premises, and it takes their place.
  const Property* conclude(std::size_t mark, Property property) {
    if (!wanted_) return nullptr;
    property.premises = take_since(mark);
    return shown_.emplace_back(&properties_.emplace_back(std::move(property)));
  }
  /// The last property, if any has been shown since the mark.
  const Property* last_since(std::size_t mark) const {
    return shown_.size() > mark ? shown_.back() : nullptr;
  }
  void cite(const Property* known) {
    if (known != nullptr) shown_.push_back(known);
  }
  /// What the last step has shown, each once.
  Properties take() { return take_since(0); }

 private:
  Properties take_since(std::size_t mark) {
    Properties taken;
    std::set<const Property*> seen;
    for (std::size_t i = mark; i < shown_.size(); ++i) {
      if (seen.insert(shown_[i]).second) taken.push_back(shown_[i]);
    }
    drop(mark);
    return taken;
  }

  bool wanted_;
  std::deque<Property> properties_;
  Properties shown_;
};

}  // namespace realcert::checker
