// Facial reduction (Monniaux and Corbineau 2011). A tight inequality has only singular Gram
// matrices, and rounding one leaves the cone. But their common range is usually spanned by short
// integer vectors, which lattice reduction can recover from an approximation.
#pragma once

#include "kernel/algebra/matrices/matrix.hpp"
#include "kernel/algebra/matrices/sdp.hpp"

namespace realcert {

/// Rows that span the range of a block of an optimal solution, in the basis before each of its
/// elements was scaled by a power of 2. Nothing if the block has full rank, or if no rational
/// subspace stands out.
std::optional<IntegerMatrix> rational_range(const SymmetricMatrix& primal,
                                            const SymmetricMatrix& dual,
                                            const std::vector<long>& exponents, Budget& budget);

}  // namespace realcert
