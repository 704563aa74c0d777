// Extreme points of a polyhedron. If it is not inside another convex set, one of them is outside.
#pragma once

#include "kernel/algebra/roots/sample.hpp"
#include "kernel/logic/atom.hpp"
#include "kernel/methods/dice.hpp"

namespace realcert {

/// A solution of linear sign literals, which must have one, on a least face that is chosen at
/// random. Disequations are ignored.
Sample random_vertex(std::vector<Literal> literals, PolynomialPool& pool, const AtomTable& atoms,
                     Dice& dice);

}  // namespace realcert
