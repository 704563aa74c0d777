#include "kernel/methods/numeric/float_roots.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace realcert::numeric {
namespace {

bool is_negative(const std::vector<double>& coefficients, double x) {
  double sum = 0;
  for (std::size_t i = coefficients.size(); i-- > 0;) sum = sum * x + coefficients[i];
  return sum < 0;
}

std::vector<double> quadratic_roots(double a, double b, double c) {
  const double discriminant = b * b - 4 * a * c;
  if (std::abs(discriminant) <= 1e-12 * b * b) return {-b / (2 * a)};
  if (!(discriminant > 0)) return {};
  // This form does not cancel.
  const double q = -(b + std::copysign(std::sqrt(discriminant), b)) / 2;
  return {std::min(q / a, c / q), std::max(q / a, c / q)};
}

}  // namespace

// A polynomial is monotone between the roots of its derivative, and there bisection finds its own.
std::vector<double> real_roots(std::vector<double> coefficients) {
  while (!coefficients.empty() && coefficients.back() == 0) coefficients.pop_back();
  const std::vector<double>& c = coefficients;
  if (c.size() < 2) return {};
  if (c.size() == 2) return {-c[0] / c[1]};
  if (c.size() == 3) return quadratic_roots(c[2], c[1], c[0]);
  std::vector<double> derivative;
  double reach = 1;
  for (std::size_t i = 1; i < c.size(); ++i) {
    derivative.push_back(c[i] * static_cast<double>(i));
    reach = std::max(reach, 1 + std::abs(c[i - 1] / c.back()));
  }
  std::vector<double> ends = real_roots(std::move(derivative));
  ends.push_back(reach);
  std::vector<double> roots;
  double start = -reach;
  for (const double end : ends) {
    double lower = std::exchange(start, end);
    double upper = end;
    const bool rising = is_negative(c, lower);
    if (rising == is_negative(c, upper)) continue;
    for (int i = 0; i < 100 && upper - lower > 1e-13 * (1e-3 + std::abs(lower)); ++i) {
      const double middle = (lower + upper) / 2;
      (is_negative(c, middle) == rising ? lower : upper) = middle;
    }
    roots.push_back(lower);
  }
  return roots;
}

}  // namespace realcert::numeric
