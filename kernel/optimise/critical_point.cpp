#include "kernel/optimise/critical_point.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/optimise/recognition.hpp"

namespace realcert::optimise {
namespace {

/// What the error of a number may lose against the residuals, in bits.
constexpr long kConditioning = 12;
/// The longest step that is still a correction.
constexpr double kLongestCorrection = 1e-2;

}  // namespace

CriticalPoint::CriticalPoint(const Programme& programme, const LocalMinimum& minimum, long bits,
                             Budget& budget)
    : programme_(programme),
      budget_(budget),
      size_(minimum.point.size()),
      bits_(bits + 2 * kConditioning),
      objective_(programme.objective.numerator) {
  for (const double x : minimum.point) unknowns_.push_back(Rational::from_double(x));
  for (std::size_t i = 0; i < programme.restrictions.size(); ++i) {
    const Restriction& restriction = programme.restrictions[i];
    Smooth smooth(restriction.polynomial);
    if (!restriction.is_equation && minimum.multipliers[i] == 0 &&
        smooth.value(minimum.point) > 1e-8)
      continue;
    active_.emplace_back(&restriction, std::move(smooth));
    unknowns_.push_back(Rational::from_double(minimum.multipliers[i]));
  }
  std::vector<Rational> best = unknowns_;
  long least = std::numeric_limits<long>::max();
  for (int stalls = 0; stalls < 3 && least > -bits - kConditioning;) {
    const std::vector<Rational> errors = residuals();
    long size = -bits_;
    for (const Rational& error : errors)
      size = error.sign() == 0 ? size : std::max(size, magnitude_of(error));
    stalls = size < least ? 0 : stalls + 1;
    if (size < least) best = unknowns_;
    least = std::min(least, size);
    Vector scaled;
    for (const Rational& error : errors)
      scaled.push_back((error * Rational::power_of_two(-size)).to_double());
    const Vector step = solve_basic(jacobian(), scaled, unknowns_.size()).values;
    if (!(std::scalbln(largest_size(step), size) <
          kLongestCorrection *
              (1 + largest_size(minimum.point) + largest_size(minimum.multipliers))))
      break;
    for (std::size_t i = 0; i < step.size(); ++i)
      unknowns_[i] = truncated(
          unknowns_[i] - Rational::from_double(step[i]) * Rational::power_of_two(size), bits_);
  }
  unknowns_ = std::move(best);
  const long scale =
      -objective_.exponent() - static_cast<long>(programme.objective.denominator.bits());
  accuracy_ = -least - kConditioning - std::max(scale, 0L);
}

Vector CriticalPoint::rough_point() const {
  Vector x;
  for (const Rational& own : coordinates()) x.push_back(own.to_double());
  return x;
}

/// Adds the polynomial to the value, and its derivatives times the weight to any gradient.
void CriticalPoint::add_terms(const Polynomial& p, const Rational& weight, Rational& value,
                              std::span<Rational> gradient) const {
  for (std::size_t i = 0; i < p.size(); ++i) {
    const Monomial monomial = p.monomial(i);
    budget_.charge((1 + monomial.size() * monomial.size()) * (10 + static_cast<Ticks>(bits_) / 20));
    const auto term_without = [&](const Power* lowered) {
      Rational product(p.coefficient(i));
      for (const Power& power : monomial)
        product = product *
                  unknowns_[power.variable.value].pow(power.exponent - (&power == lowered ? 1 : 0));
      return product;
    };
    value = value + term_without(nullptr);
    for (const Power& power : gradient.empty() ? Monomial() : monomial) {
      Rational& entry = gradient[power.variable.value];
      entry = entry + weight * power.exponent * term_without(&power);
    }
  }
}

Rational CriticalPoint::value() const {
  Rational sum;
  add_terms(programme_.objective.numerator, 0, sum, {});
  return truncated(sum / Rational(programme_.objective.denominator), bits_);
}

std::vector<Rational> CriticalPoint::residuals() const {
  std::vector<Rational> all(unknowns_.size());
  const std::span<Rational> gradient = std::span(all).first(size_);
  Rational unused;
  add_terms(programme_.objective.numerator, Rational::power_of_two(objective_.exponent()), unused,
            gradient);
  for (std::size_t k = 0; k < active_.size(); ++k) {
    const Rational scale = Rational::power_of_two(active_[k].second.exponent());
    add_terms(active_[k].first->polynomial, -scale * unknowns_[size_ + k], all[size_ + k],
              gradient);
    all[size_ + k] = all[size_ + k] * scale;
  }
  return all;
}

Matrix CriticalPoint::jacobian() const {
  const std::size_t order = unknowns_.size();
  budget_.charge(order * order * order / 16);
  const Vector x = rough_point();
  Matrix result(order, Vector(order));
  objective_.add_hessian(x, 1, result);
  for (std::size_t k = 0; k < active_.size(); ++k) {
    active_[k].second.add_hessian(x, -unknowns_[size_ + k].to_double(), result);
    const Vector normal = active_[k].second.gradient(x);
    for (std::size_t i = 0; i < size_; ++i) {
      result[i][size_ + k] = -normal[i];
      result[size_ + k][i] = normal[i];
    }
  }
  return result;
}

std::vector<std::pair<Rational, bool>> CriticalPoint::inner_point(const Rational& slack) const {
  const Vector x = rough_point();
  Matrix normals;
  Matrix of_equations;
  Vector rises;
  for (const auto& [restriction, smooth] : active_) {
    normals.push_back(smooth.gradient(x));
    rises.push_back(restriction->is_equation ? 0 : largest_size(normals.back()));
    if (restriction->is_equation) of_equations.push_back(normals.back());
  }
  const Vector inwards = solve_basic(normals, rises, size_).values;
  const auto solved = solve_basic(of_equations, Vector(of_equations.size()), size_).basis;
  const double steepness = static_cast<double>(size_) * (1 + largest_size(objective_.gradient(x))) *
                           (1 + largest_size(inwards));
  const Rational length = std::min(Rational(1), Rational::power_of_two(objective_.exponent()) *
                                                    Rational(programme_.objective.denominator)) *
                          slack /
                          Rational::from_double(std::isfinite(steepness) ? 2 * steepness : 1);
  const Rational radius = length / 1000;
  std::vector<std::pair<Rational, bool>> point;
  for (std::size_t i = 0; i < size_; ++i) {
    const Rational moved =
        unknowns_[i] + length * Rational::from_double(std::isfinite(inwards[i]) ? inwards[i] : 0);
    point.emplace_back(simplest_rational({moved - radius, true}, {moved + radius, true}),
                       std::ranges::count(solved, i) > 0);
  }
  return point;
}

}  // namespace realcert::optimise
