// Exact linear algebra over the integers, which FLINT carries out.
#pragma once

#include <optional>
#include <vector>

#include "kernel/algebra/numbers/numbers.hpp"

namespace realcert {

/// At least one row, and all of one length.
using IntegerMatrix = std::vector<std::vector<Integer>>;

/// A basis of short vectors for the lattice of the rows, which must be independent (LLL).
IntegerMatrix reduce_lattice(const IntegerMatrix& rows);
/// Rows that span the vectors orthogonal to the given ones. There may be none.
IntegerMatrix orthogonal_complement(const IntegerMatrix& rows);
/// Multiples of the non-zero rows of the reduced row echelon form.
IntegerMatrix echelon_form(const IntegerMatrix& rows);
/// The x with a * x = b, for a square a. Nothing if a is singular.
std::optional<std::vector<std::vector<Rational>>> solve_linear(const IntegerMatrix& a,
                                                               const IntegerMatrix& b);

}  // namespace realcert
