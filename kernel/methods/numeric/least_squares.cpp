#include "kernel/methods/numeric/least_squares.hpp"

#include <algorithm>
#include <numeric>

#include "kernel/support/tuning.hpp"

namespace realcert::numeric {
namespace {

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add_multiple(std::vector<double>& a, double factor, const std::vector<double>& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] += factor * b[i];
}

double tolerance(const FloatPolynomial::Value& value) { return 1e-13 + 1e-12 * value.size; }

}  // namespace

LeastSquares::LeastSquares(const FloatSystem& system, Budget& budget)
    : system_(system),
      budget_(budget),
      weak_margins_(system.polynomials().size()),
      users_(system.size()),
      values_(weak_margins_.size()),
      evaluated_(system.size(), std::numeric_limits<double>::quiet_NaN()) {
  for (std::uint32_t p = 0; p < values_.size(); ++p) {
    for (const std::uint32_t x : system.polynomials()[p].unknowns) users_[x].push_back(p);
  }
}

// A bound on one unknown is met exactly, by clamping, and needs no margin.
void LeastSquares::set_margins(double strict, double weak) {
  strict_margin_ = strict;
  for (std::size_t p = 0; p < weak_margins_.size(); ++p)
    weak_margins_[p] = system_.polynomials()[p].powers.size() > 1 ||
                               system_.polynomials()[p].powers[0].exponent > 1
                           ? weak
                           : 0;
}

void LeastSquares::drop_unmet_margins(const Point& point) {
  measure(point);
  for (const Residual& residual : residuals_) {
    if (std::abs(residual.value) > weak_margins_[residual.polynomial] / 2)
      weak_margins_[residual.polynomial] = 0;
  }
}

void LeastSquares::evaluate(const Point& point) {
  std::vector<bool> stale(values_.size());
  for (std::size_t x = 0; x < point.size(); ++x) {
    if (std::exchange(evaluated_[x], point[x]) == point[x]) continue;
    for (const std::uint32_t p : users_[x]) stale[p] = true;
  }
  Ticks cost = 2 + (point.size() + system_.clauses().size()) / 4;
  for (std::size_t p = 0; p < values_.size(); ++p) {
    if (!stale[p]) continue;
    values_[p] = system_.polynomials()[p].evaluate(point);
    cost += system_.polynomials()[p].cost();
  }
  budget_.charge(cost);
}

/// The value of the polynomial, less the nearest one that is aimed at.
double LeastSquares::shortfall(const Constraint& constraint) const {
  const double value = values_[constraint.polynomial].value;
  if (constraint.signs == SignSet::kZero) return value;
  const double margin =
      contains(constraint.signs, 0) ? weak_margins_[constraint.polynomial] : strict_margin_;
  const double side =
      contains(constraint.signs, 1) && (value >= 0 || !contains(constraint.signs, -1)) ? 1 : -1;
  return side * value >= margin ? 0 : value - side * margin;
}

const Constraint& LeastSquares::nearest(const std::vector<Constraint>& clause) const {
  if (clause.size() == 1) return clause[0];
  return *std::ranges::min_element(clause, {},
                                   [this](const Constraint& c) { return std::abs(shortfall(c)); });
}

std::vector<Constraint> LeastSquares::nearest(const Point& point) {
  evaluate(point);
  std::vector<Constraint> result;
  for (const std::vector<Constraint>& clause : system_.clauses()) result.push_back(nearest(clause));
  return result;
}

bool LeastSquares::is_tight(const Constraint& constraint) const {
  const FloatPolynomial::Value& value = values_[constraint.polynomial];
  return std::abs(value.value) <= 1e3 * tolerance(value);
}

double LeastSquares::measure(const Point& point) {
  evaluate(point);
  residuals_.clear();
  satisfied_ = true;
  double sum = 0;
  for (const std::vector<Constraint>& clause : system_.clauses()) {
    const Constraint& c = nearest(clause);
    const double residual = shortfall(c);
    if (residual == 0 && c.signs != SignSet::kZero) continue;
    residuals_.push_back({c.polynomial, residual});
    sum += residual * residual;
    const double weak = c.signs == SignSet::kZero ? 0 : weak_margins_[c.polynomial];
    const double slack = contains(c.signs, 0)
                             ? std::max(0.75 * weak, tolerance(values_[c.polynomial]))
                             : 0.75 * strict_margin_;
    satisfied_ = satisfied_ && std::abs(residual) <= slack;
  }
  return sum;
}

// An unknown that the gradient presses against its bound stays there.
void LeastSquares::linearise(const Point& point, const std::vector<bool>& fixed) {
  std::vector<double> derivatives;
  Point gradient(point.size());
  for (const auto& [number, residual] : residuals_) {
    const FloatPolynomial& p = system_.polynomials()[number];
    const std::size_t start = derivatives.size();
    budget_.charge(1 + 2 * p.cost());
    p.append_gradient(point, derivatives);
    for (std::size_t i = 0; i < p.unknowns.size(); ++i)
      gradient[p.unknowns[i]] += residual * derivatives[start + i];
  }
  entries_.clear();
  row_ends_.clear();
  targets_.clear();
  auto derivative = derivatives.begin();
  for (const auto& [number, residual] : residuals_) {
    for (const std::uint32_t x : system_.polynomials()[number].unknowns) {
      const double entry = *derivative++;
      const bool blocked = point[x] == system_.bound(x, gradient[x] > 0 ? -1 : 1);
      if (entry != 0 && !fixed[x] && !blocked) entries_.emplace_back(x, entry);
    }
    row_ends_.push_back(entries_.size());
    targets_.push_back(-residual);
  }
}

void LeastSquares::multiply_transposed(const std::vector<double>& rows, Point& result) const {
  std::ranges::fill(result, 0);
  for (std::size_t row = 0, i = 0; row < rows.size(); ++row) {
    for (; i < row_ends_[row]; ++i) result[entries_[i].first] += entries_[i].second * rows[row];
  }
}

// Conjugate gradients on the damped normal equations, which need only products with the Jacobian.
Point LeastSquares::step(double damping) {
  Point result(system_.size());
  Point residual(result.size());
  multiply_transposed(targets_, residual);
  Point direction = residual;
  Point image(result.size());
  std::vector<double> rows(targets_.size());
  double norm = dot(residual, residual);
  const double enough = 1e-6 * norm;
  for (int round = 0; round < tuning::descent::kRounds && norm > enough; ++round) {
    budget_.charge(2 + (entries_.size() + 3 * result.size()) / 20);
    for (std::size_t row = 0, i = 0; row < rows.size(); ++row) {
      double sum = 0;
      for (; i < row_ends_[row]; ++i) sum += entries_[i].second * direction[entries_[i].first];
      rows[row] = sum;
    }
    multiply_transposed(rows, image);
    add_multiple(image, damping, direction);
    const double length = norm / dot(direction, image);
    add_multiple(result, length, direction);
    add_multiple(residual, -length, image);
    const double previous = std::exchange(norm, dot(residual, residual));
    for (std::size_t i = 0; i < result.size(); ++i)
      direction[i] = residual[i] + norm / previous * direction[i];
  }
  return result;
}

bool LeastSquares::solve(Point& point, const std::vector<bool>& fixed, int iterations) {
  error_ = measure(point);
  double damping = std::min(1.0, std::sqrt(error_));
  double earlier = error_;
  bool moved = true;
  for (int round = 1; !(moved && satisfied_); ++round) {
    if (round > iterations || !std::isfinite(error_)) return false;
    if (round % tuning::descent::kWindow == 0 && error_ > 0.9 * std::exchange(earlier, error_))
      return false;
    if (moved) linearise(point, fixed);
    if (entries_.empty()) return false;
    Point next = step(damping);
    for (std::size_t x = 0; x < next.size(); ++x)
      next[x] = fixed[x] ? point[x] : system_.clamp(x, point[x] + next[x]);
    const double error = measure(next);
    moved = error < error_;
    damping *= moved ? 0.25 : 6;
    if (!moved) continue;
    error_ = error;
    point = std::move(next);
  }
  return true;
}

}  // namespace realcert::numeric
