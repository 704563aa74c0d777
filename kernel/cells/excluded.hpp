// Where on the line of one variable a literal is false, over a sample of the others.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel/algebra/roots/sample.hpp"
#include "kernel/logic/covering.hpp"

namespace realcert {

/// A piece with the values that its ends have at the sample.
struct PlacedPiece {
  Piece piece;
  std::optional<Real> lower;
  std::optional<Real> upper;

  bool is_section() const { return piece.lower && piece.lower == piece.upper; }
};

/// The sections and sectors of the literal's factors on which it is false, from left to right. A
/// sector is closed at an end where the literal is false as well.
std::vector<PlacedPiece> excluded_pieces(Literal literal, Variable x, const AtomTable& atoms,
                                         Sample& sample);

/// A shortest chain of the pieces that covers the line, if there is one. Among pieces that reach
/// equally far, an earlier one wins.
std::optional<std::vector<PlacedPiece>> cover_line(std::span<const PlacedPiece> pieces,
                                                   const Sample& sample);

/// Covers the line by the sectors that an equation excludes and, at each of its roots, a section
/// cut from the first of `others` that holds the root. A literal need only keep its value on a
/// section, which takes one resultant and no discriminant.
std::optional<std::vector<PlacedPiece>> cover_sections(std::span<const PlacedPiece> sectors,
                                                       std::span<const PlacedPiece> others,
                                                       const Sample& sample);

}  // namespace realcert
