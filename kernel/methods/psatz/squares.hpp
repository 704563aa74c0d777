// A positive definite Gram matrix as a sum of squares.
#pragma once

#include "kernel/methods/psatz/gram.hpp"

namespace realcert {

/// coefficient * weight * root^2, with a positive coefficient.
struct Square {
  const Weight* weight = nullptr;
  Rational coefficient;
  Polynomial root;
};

/// Only the entries on and above the diagonal count.
using GramMatrix = std::vector<std::vector<Rational>>;

/// By LDL decomposition: one square for each row, with numbers that grow from row to row. Nothing
/// if the matrix is not positive definite, or if a pivot has more bits than allowed.
std::optional<std::vector<Square>> complete_squares(const Block& block, GramMatrix matrix,
                                                    std::optional<std::size_t> bits,
                                                    Budget& budget);

/// By a rounded Cholesky factor, and binomials for what that leaves (Magron and Safey El Din 2018).
/// There are more squares, and all their numbers are short. With row and column i divided by
/// 2^exponents[i], the least eigenvalue should be about `margin`.
std::optional<std::vector<Square>> round_squares(const Block& block, GramMatrix matrix,
                                                 const std::vector<long>& exponents, double margin,
                                                 Budget& budget);

}  // namespace realcert
