// The reason why some literals cannot all hold: a cell, and intervals above it that cover the line
// and on each of which one of the literals is false.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "kernel/algebra/roots/real.hpp"
#include "kernel/logic/atom.hpp"

namespace realcert {

/// A root of a polynomial as a function of the lower variables. The least root has index 0.
struct IndexedRoot {
  PolynomialId polynomial;
  std::uint32_t index = 0;
  friend bool operator==(const IndexedRoot&, const IndexedRoot&) = default;
};

/// An interval between root functions. A missing end is infinite. A section has equal, closed ends.
struct Piece {
  /// The literal that is false on the piece. Without one, the piece belongs to the cell.
  std::optional<Literal> literal;
  std::optional<IndexedRoot> lower;
  std::optional<IndexedRoot> upper;
  bool lower_closed = false;
  bool upper_closed = false;
};

/// Pieces that cover the line of one variable, from left to right.
struct Stack {
  Variable variable;
  /// The sample's coordinate. The top stack has none.
  std::optional<Real> value;
  std::vector<Piece> pieces;
  /// Pairs of polynomials whose roots keep their order.
  std::vector<std::pair<PolynomialId, PolynomialId>> links;
};

/// A resultant, or a discriminant if the polynomials are the same.
struct Projection {
  PolynomialId first;
  PolynomialId second;
  Variable variable;
};

/// Two polynomials, the degrees to which they are cut, and the degree of their gcd on the cell.
struct LowestTerms {
  Projection pair;
  std::uint32_t first_degree = 0;
  std::uint32_t second_degree = 0;
  std::uint32_t common_degree = 0;
};

struct Covering {
  /// The top stack first. Each that has a value has one piece that belongs to the cell.
  std::vector<Stack> stacks;
  std::vector<PolynomialId> factored;
  std::vector<Projection> projections;
  std::vector<LowestTerms> lowest;
  std::vector<std::shared_ptr<const Isolation>> isolations;

  /// The clause that the covering proves: not all of its literals hold.
  Clause clause() const {
    Clause result;
    for (const Stack& stack : stacks) {
      for (const Piece& piece : stack.pieces) {
        if (piece.literal) result.push_back(~*piece.literal);
      }
    }
    return result;
  }
};

}  // namespace realcert
