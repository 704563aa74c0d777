#include "kernel/methods/psatz/faces.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

using Vector = std::vector<double>;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// An orthonormal basis of the span of the vectors, after coordinate i is multiplied by
/// 2^(sign * exponents[i]).
std::vector<Vector> rescaled(std::span<const Vector> vectors, const std::vector<long>& exponents,
                             int sign) {
  std::vector<Vector> result;
  for (Vector v : vectors) {
    for (std::size_t i = 0; i < v.size(); ++i)
      v[i] = std::scalbln(v[i], sign * (exponents[i] - exponents[0]));
    for (const Vector& earlier : result) {
      const double overlap = dot(v, earlier);
      for (std::size_t i = 0; i < v.size(); ++i) v[i] -= overlap * earlier[i];
    }
    const double norm = std::sqrt(dot(v, v));
    for (double& x : v) x /= norm;
    if (!std::isnormal(norm)) return {};
    result.push_back(std::move(v));
  }
  return result;
}

/// Short integer vectors that are orthogonal to the normals, up to an error of 1 / `weight`.
IntegerMatrix relations(const std::vector<Vector>& normals, double weight, Budget& budget) {
  constexpr long kUnit = 64;
  if (normals.empty()) return {};
  const std::size_t size = normals[0].size();
  budget.charge(300 + size * size * size * (2 + normals.size() / 2));
  IntegerMatrix lattice(size, std::vector<Integer>(size));
  for (std::size_t i = 0; i < size; ++i) {
    lattice[i][i] = kUnit;
    for (const Vector& normal : normals)
      lattice[i].emplace_back(std::lround(kUnit * weight * normal[i]));
  }
  std::vector<std::pair<double, std::vector<Integer>>> found;
  for (std::vector<Integer>& row : reduce_lattice(lattice)) {
    double length = 0;
    for (const Integer& x : row) length = std::hypot(length, x.to_double());
    row.resize(size);
    for (Integer& x : row) x /= kUnit;
    found.emplace_back(length, std::move(row));
  }
  std::ranges::stable_sort(found, {}, [](const auto& entry) { return entry.first; });
  std::size_t count = size - normals.size();
  while (count > 0 && found[count - 1].first * tuning::faces::kLatticeGap > found[count].first)
    --count;
  IntegerMatrix result;
  for (std::size_t i = 0; i < count; ++i) result.push_back(std::move(found[i].second));
  return result;
}

/// Whether the dual solution shows that every primal one is zero in this direction.
bool exposed(const SymmetricMatrix& dual, const Vector& v, double value) {
  double sum = 0;
  for (std::size_t i = 0; i < v.size(); ++i) {
    for (std::size_t j = 0; j < v.size(); ++j) sum += v[i] * dual(i, j) * v[j];
  }
  return sum > value / 100;
}

}  // namespace

std::optional<IntegerMatrix> rational_range(const SymmetricMatrix& primal,
                                            const SymmetricMatrix& dual,
                                            const std::vector<long>& exponents, Budget& budget) {
  const std::size_t size = primal.size;
  budget.charge(50 + size * size * size / 8);
  const Spectrum spectrum = eigen_decompose(primal);
  const Vector& values = spectrum.values;
  const std::span<const Vector> vectors = spectrum.vectors;
  if (values.back() < tuning::faces::kSmall && exposed(dual, vectors.back(), values.back()))
    return IntegerMatrix{};

  std::optional<IntegerMatrix> partial;
  for (std::size_t nullity = size - 1; nullity > 0; --nullity) {
    const double zero = std::max(values[nullity - 1], 1e-15);
    if (zero > tuning::faces::kSmall || values[nullity] < tuning::faces::kSpectralGap * zero ||
        !exposed(dual, vectors[nullity - 1], zero))
      continue;
    // The error of the eigenvectors lies between the ratio of the eigenvalues and its square root.
    const double ratio = std::min(values[nullity] / zero, 1e12);
    for (const double power : {0.5, 0.75, 0.35}) {
      const double weight = 10 * std::pow(ratio, power);
      // The smaller of the two subspaces is the easier to tell from chance.
      for (const bool of_kernel : {2 * nullity <= size, 2 * nullity > size}) {
        IntegerMatrix found =
            of_kernel ? relations(rescaled(vectors.subspan(nullity), exponents, 1), weight, budget)
                      : relations(rescaled(vectors.first(nullity), exponents, -1), weight, budget);
        if (found.empty()) continue;
        if (of_kernel) found = orthogonal_complement(found);
        if (found.size() == size - nullity) return found;
        // Part of the kernel loses no solution. Part of the range is the rational part of it.
        if (!partial || (found.size() > partial->size()) == (partial->size() < size - nullity))
          partial = std::move(found);
      }
    }
  }
  return partial;
}

}  // namespace realcert
