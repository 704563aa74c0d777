#include "kernel/methods/cones/guess.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace realcert::cones {
namespace {

/// A radical may have only a limit at a corner, so it is taken this far inside.
constexpr double kNudge = 1e-10;
constexpr double kWidestRatio = 3;

Rational simplest_near(double value, double tolerance) {
  return simplest_rational({Rational::from_double(value * (1 - tolerance)), true},
                           {Rational::from_double(value * (1 + tolerance)), true});
}

double size_of(const std::vector<double>& corner) {
  return std::accumulate(corner.begin(), corner.end(), 0.0,
                         [](double sum, double x) { return sum + std::abs(x); });
}

double relative_value(const Radicals& radicals, Variable radical, const Geometry& cone,
                      std::vector<double> corner, int degree) {
  const double length = size_of(corner);
  for (const std::vector<double>& other : cone.corners) {
    const double weight = kNudge * length / size_of(other);
    for (std::size_t k = 0; k < corner.size(); ++k) corner[k] += weight * other[k];
  }
  const double unit = corner.size() > cone.variables.size() ? corner.back() : length;
  std::map<Variable, double> point;
  for (std::size_t k = 0; k < cone.variables.size(); ++k)
    point[cone.variables[k]] = corner[k] / unit;
  return radicals.value(radical, std::move(point)) / std::pow(length / unit, degree);
}

}  // namespace

std::optional<Guess> fit_guess(const Radicals& radicals, Variable radical, const Geometry& cone,
                               const Polynomial& size, int degree, bool roughly) {
  std::vector<double> centre(cone.corners.size());
  for (const std::vector<double>& corner : cone.corners) {
    for (std::size_t k = 0; k < corner.size(); ++k) centre[k] += corner[k] / size_of(corner);
  }
  const double usual = relative_value(radicals, radical, cone, centre, degree);
  if (std::isnan(usual) || usual < 1e-6 || usual > 1e6) return std::nullopt;
  std::vector<double> values;
  for (const std::vector<double>& corner : cone.corners) {
    const double value = relative_value(radicals, radical, cone, corner, degree);
    values.push_back(
        std::isnan(value) ? usual : std::clamp(value, usual / kWidestRatio, usual * kWidestRatio));
    if (values.back() != value && !roughly) return std::nullopt;
  }
  const auto [least, most] = std::ranges::minmax(values);
  // Interpolation itself errs by about the square of the spread.
  const double tolerance = std::clamp(std::pow(most / least - 1, 2) / 16, 1e-6, 1e-2);
  std::vector<Rational> heights;
  Guess guess{{}, 1, size, degree - 1, std::lround(2 / least) + 1};
  for (std::size_t k = 0; k < values.size(); ++k) {
    const double height = values[k] * size_of(cone.corners[k]);
    const Rational exact = simplest_near(height, 1e-8);
    const Rational step = Rational::power_of_two(std::ilogb(height * tolerance));
    heights.push_back(exact.bits() < 18 ? exact
                                        : (Rational::from_double(height) / step).floor() * step);
    guess.divisor = lcm(guess.divisor, heights.back().denominator());
  }
  for (std::size_t k = 0; k < values.size(); ++k)
    guess.form =
        guess.form + cone.coordinates[k] * (heights[k] * Rational(guess.divisor)).numerator();
  guess.divisor *= cone.scale;
  return guess;
}

}  // namespace realcert::cones
