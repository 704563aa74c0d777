// LDL decomposition writes it as squares with positive weights, but its numbers grow. A rounded
// Cholesky factor of a slightly smaller matrix leaves a diagonally dominant rest, which is a sum of
// squares of binomials.
#include "kernel/methods/psatz/squares.hpp"

#include <cmath>

namespace realcert {
namespace {

using Triangle = std::vector<std::vector<double>>;

/// coefficient * (the combination of the basis)^2.
Square square_of(const Block& block, const Rational& coefficient,
                 const std::vector<std::pair<std::size_t, Rational>>& combination) {
  Integer scale = 1;
  for (const auto& term : combination) scale = lcm(scale, term.second.denominator());
  Polynomial root;
  for (const auto& [i, factor] : combination)
    root = root + block.basis[i] * (factor * Rational(scale)).numerator();
  const Rational content(root.make_primitive(), scale);
  return {block.weight, content * content * coefficient, std::move(root)};
}

/// The upper triangular U with U^T U = matrix - shift * I.
std::optional<Triangle> cholesky(const GramMatrix& matrix, double shift) {
  const std::size_t size = matrix.size();
  Triangle u(size, std::vector<double>(size));
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = i; j < size; ++j) {
      double rest = matrix[i][j].to_double() - (i == j ? shift : 0);
      for (std::size_t k = 0; k < i; ++k) rest -= u[k][i] * u[k][j];
      if (i == j && !(rest > 0)) return std::nullopt;
      u[i][j] = i == j ? std::sqrt(rest) : rest / u[i][i];
    }
  }
  return u;
}

}  // namespace

std::optional<std::vector<Square>> complete_squares(const Block& block, GramMatrix matrix,
                                                    std::optional<std::size_t> bits,
                                                    Budget& budget) {
  std::vector<Square> squares;
  const std::size_t size = matrix.size();
  for (std::size_t k = 0; k < size; ++k) {
    const Rational& pivot = matrix[k][k];
    if (pivot.sign() <= 0 || (bits && k > 0 && pivot.bits() > *bits)) return std::nullopt;
    budget.charge((size - k) * (size - k) * (4 + pivot.bits() / 16));
    std::vector<std::pair<std::size_t, Rational>> row;
    for (std::size_t i = k; i < size; ++i) {
      row.emplace_back(i, matrix[k][i]);
      const Rational factor = matrix[k][i] / pivot;
      for (std::size_t j = i; i > k && factor.sign() != 0 && j < size; ++j)
        matrix[i][j] = matrix[i][j] - factor * matrix[k][j];
    }
    squares.push_back(square_of(block, 1 / pivot, row));
  }
  return squares;
}

std::optional<std::vector<Square>> round_squares(const Block& block, GramMatrix matrix,
                                                 const std::vector<long>& exponents, double margin,
                                                 Budget& budget) {
  const std::size_t size = matrix.size();
  std::vector<Rational> units;
  units.reserve(size);
  for (const long exponent : exponents) units.push_back(Rational::power_of_two(exponent));
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = i; j < size; ++j) matrix[i][j] = matrix[i][j] / (units[i] * units[j]);
  }
  budget.charge(size * size * (8 + size / 4));
  const std::optional<Triangle> factor = cholesky(matrix, margin / 2);
  if (!factor) return std::nullopt;

  // Rounding moves each of a row's entries by about one step of the grid, and the shift must
  // outweigh them all.
  const int bits = 2 + std::ilogb(static_cast<double>(size)) - std::ilogb(margin);
  const Rational step = Rational::power_of_two(-bits);
  std::vector<Square> squares;
  for (std::size_t k = 0; k < size; ++k) {
    std::vector<std::pair<std::size_t, Rational>> row;
    for (std::size_t i = k; i < size; ++i) {
      const double steps = std::round(std::ldexp((*factor)[k][i], bits));
      if (steps != 0) row.emplace_back(i, Rational::from_double(steps) * step);
    }
    budget.charge(4 * row.size() * row.size());
    for (auto first = row.begin(); first != row.end(); ++first) {
      for (const auto& [j, value] : std::span(first, row.end()))
        matrix[first->first][j] = matrix[first->first][j] - first->second * value;
    }
    for (auto& [i, value] : row) value = value * units[i];
    if (!row.empty()) squares.push_back(square_of(block, 1, row));
  }
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = i + 1; j < size; ++j) {
      const Rational& rest = matrix[i][j];
      if (rest.sign() == 0) continue;
      squares.push_back(square_of(block, rest.abs(), {{i, units[i]}, {j, units[j] * rest.sign()}}));
      for (const std::size_t k : {i, j}) matrix[k][k] = matrix[k][k] - rest.abs();
    }
    if (matrix[i][i].sign() <= 0) return std::nullopt;
    squares.push_back(square_of(block, matrix[i][i], {{i, units[i]}}));
  }
  return squares;
}

}  // namespace realcert
