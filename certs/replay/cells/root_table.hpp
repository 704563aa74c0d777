// All the real roots of a polynomial over an algebraic point, with proof.
#pragma once

#include "certs/replay/calculus/proof.hpp"

namespace realcert::replay {

class AlgebraicPoint;

struct RootTable {
  /// How many there are.
  Theorem count = nullptr;
  /// That each indexed root is a coordinate of the point, or a number.
  std::vector<Theorem> equations;
};

/// f is a Horner form in the unknown and the coordinates, and is not nullified.
RootTable prove_table(AlgebraicPoint& point, Expr f);

/// From a count: that the root with this index exists, or that it does not.
Theorem has_root(Proof& proof, Theorem count, std::size_t index);

}  // namespace realcert::replay
