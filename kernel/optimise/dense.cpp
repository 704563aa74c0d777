#include "kernel/optimise/dense.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "kernel/algebra/numbers/interval.hpp"

namespace realcert::optimise {
namespace {

constexpr std::size_t kNoPower = SIZE_MAX;
/// A pivot below this share of the first counts as zero.
constexpr double kRankTolerance = 1e-12;

}  // namespace

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double largest_size(const Vector& a) {
  double most = 0;
  for (const double entry : a)
    most = std::isnan(entry) ? HUGE_VAL : std::max(most, std::abs(entry));
  return most;
}

std::optional<Vector> solve_definite(Matrix a, double shift, Vector b) {
  const std::size_t size = b.size();
  for (std::size_t i = 0; i < size; ++i) {
    a[i][i] += shift;
    for (std::size_t j = 0; j <= i; ++j) {
      for (std::size_t k = 0; k < j; ++k) a[i][j] -= a[i][k] * a[j][k];
      if (j < i) a[i][j] /= a[j][j];
    }
    if (!(a[i][i] > 0)) return std::nullopt;
    a[i][i] = std::sqrt(a[i][i]);
    for (std::size_t k = 0; k < i; ++k) b[i] -= a[i][k] * b[k];
    b[i] /= a[i][i];
  }
  for (std::size_t i = size; i-- > 0;) {
    for (std::size_t k = i + 1; k < size; ++k) b[i] -= a[k][i] * b[k];
    b[i] /= a[i][i];
  }
  return b;
}

BasicSolution solve_basic(Matrix a, Vector b, std::size_t columns) {
  BasicSolution result{Vector(columns), {}};
  double least = 0;
  for (std::size_t rank = 0; rank < a.size(); ++rank) {
    const auto best = std::ranges::max_element(std::span(a).subspan(rank), {}, largest_size);
    std::swap(b[rank], b[static_cast<std::size_t>(&*best - a.data())]);
    std::swap(a[rank], *best);
    const Vector& row = a[rank];
    const auto pivot =
        std::ranges::max_element(row, {}, [](double entry) { return std::abs(entry); });
    if (!(std::abs(*pivot) > least)) break;
    if (rank == 0) least = kRankTolerance * std::abs(*pivot);
    const std::size_t column = result.basis.emplace_back(pivot - row.begin());
    for (std::size_t i = 0; i < a.size(); ++i) {
      const double factor = a[i][column] / *pivot;
      if (i == rank || factor == 0) continue;
      for (std::size_t j = 0; j < columns; ++j) a[i][j] -= factor * row[j];
      a[i][column] = 0;
      b[i] -= factor * b[rank];
    }
  }
  for (std::size_t i = 0; i < result.basis.size(); ++i)
    result.values[result.basis[i]] = b[i] / a[i][result.basis[i]];
  return result;
}

Smooth::Smooth(const Polynomial& p) : polynomial_(&p) {
  for (std::size_t i = 0; i < p.size(); ++i) {
    if (!p.monomial(i).empty())
      exponent_ = std::min(exponent_, 1 - static_cast<long>(p.coefficient(i).bits()));
  }
  for (std::size_t i = 0; i < p.size(); ++i)
    coefficients_.push_back(
        (Rational(p.coefficient(i)) * Rational::power_of_two(exponent_)).to_double());
}

double Smooth::derivative(std::size_t term, const Vector& x, std::size_t first,
                          std::size_t second) const {
  double product = coefficients_[term];
  const Monomial monomial = polynomial_->monomial(term);
  for (std::size_t k = 0; k < monomial.size(); ++k) {
    std::uint32_t exponent = monomial[k].exponent;
    for (const std::size_t by : {first, second}) {
      if (by != k) continue;
      if (exponent == 0) return 0;
      product *= exponent--;
    }
    if (exponent > 0) product *= power_of(x[monomial[k].variable.value], exponent);
  }
  return product;
}

double Smooth::value(const Vector& x) const {
  double sum = 0;
  for (std::size_t term = 0; term < size(); ++term) sum += derivative(term, x, kNoPower, kNoPower);
  return sum;
}

Vector Smooth::gradient(const Vector& x) const {
  Vector result(x.size());
  for (std::size_t term = 0; term < size(); ++term) {
    const Monomial monomial = polynomial_->monomial(term);
    for (std::size_t i = 0; i < monomial.size(); ++i)
      result[monomial[i].variable.value] += derivative(term, x, i, kNoPower);
  }
  return result;
}

void Smooth::add_hessian(const Vector& x, double factor, Matrix& sum) const {
  for (std::size_t term = 0; term < size(); ++term) {
    const Monomial monomial = polynomial_->monomial(term);
    for (std::size_t i = 0; i < monomial.size(); ++i) {
      for (std::size_t j = 0; j < monomial.size(); ++j)
        sum[monomial[i].variable.value][monomial[j].variable.value] +=
            factor * derivative(term, x, i, j);
    }
  }
}

}  // namespace realcert::optimise
