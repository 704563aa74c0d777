// Levelwise construction of a single cell (Nalbach and others, JSC 2024), on McCallum's theory.
//
// Pieces that cover the line over a sample still cover it over a whole cell around that sample, if
// the polynomials that bound them stay delineable and their roots keep their order. Those demands
// become demands on polynomials in fewer variables, and so on down; at each level the nearest roots
// bound the cell. docs/soundness.md lists the rules, which the checker applies from the bottom up.
#pragma once

#include <functional>
#include <optional>

#include "kernel/cells/excluded.hpp"

namespace realcert {

/// Names an irreducible polynomial that vanishes at the sample and whose last variable is the given
/// one, if the cell should be a section of it. Where an equation is known to hold, a section of it
/// loses nothing and projects less.
using SectionHint = std::function<std::optional<PolynomialId>(Variable)>;

/// Generalises a cover of the line of x, which has no value, from the sample to a cell. Every
/// literal that describes the cell holds at the sample.
Covering generalise_cover(Variable x, const std::vector<PlacedPiece>& cover, Sample& sample,
                          AtomTable& atoms, const SectionHint& hint = {});

/// A cell around the sample on which the arithmetic literals, which hold there, all hold. A root
/// atom's variable must be the last of its polynomial.
Covering generalise_point(std::span<const Literal> literals, Sample& sample, AtomTable& atoms,
                          const SectionHint& hint = {});

}  // namespace realcert
