#include "kernel/optimise/local_search.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/methods/dice.hpp"

namespace realcert::optimise {
namespace {

constexpr double kFeasible = 1e-9;
/// A point that is so many times as far out as its start has run away.
constexpr double kFar = 1e7;

class Lagrangian {
 public:
  Lagrangian(const Programme& programme, Budget& budget)
      : programme_(programme), objective_(programme.objective.numerator), budget_(budget) {
    cost_ = objective_.size();
    for (const Restriction& restriction : programme.restrictions)
      cost_ += restrictions_.emplace_back(restriction.polynomial).size();
  }

  double objective(const Vector& x) const { return objective_.value(x); }

  std::optional<LocalMinimum> descend(Vector x, double penalty) {
    const double far = kFar * (1 + largest_size(x));
    multipliers_.assign(restrictions_.size(), 0);
    penalty_ = penalty;
    double last = HUGE_VAL;
    for (int update = 0; update < tuning::optimum::kMostUpdates && penalty_ < 1e14; ++update) {
      Vector next = x;
      // Under too small a penalty, the function need not be bounded below.
      if (!minimise(next, far)) {
        penalty_ *= 1000;
        continue;
      }
      x = std::move(next);
      double violation = 0;
      for (std::size_t i = 0; i < restrictions_.size(); ++i) {
        const double own = estimate(i, x);
        violation = std::max(violation, std::abs(own - multipliers_[i]) / penalty_);
        multipliers_[i] = own;
      }
      if (violation <= kFeasible * (1 + largest_size(x))) return LocalMinimum{x, multipliers_};
      if (violation > last / 10) penalty_ *= 10;
      last = violation;
    }
    return std::nullopt;
  }

 private:
  /// Of the multiplier. It is zero for an inequality that has room.
  double estimate(std::size_t i, const Vector& x) const {
    const double value = multipliers_[i] - penalty_ * restrictions_[i].value(x);
    return programme_.restrictions[i].is_equation ? value : std::max(value, 0.0);
  }

  double value(const Vector& x) const {
    budget_.charge(1 + cost_ / 3);
    double sum = objective_.value(x);
    for (std::size_t i = 0; i < restrictions_.size(); ++i)
      sum += (std::pow(estimate(i, x), 2) - std::pow(multipliers_[i], 2)) / (2 * penalty_);
    return sum;
  }

  /// Minus the gradient, and the Hessian.
  std::pair<Vector, Matrix> linearise(const Vector& x) const {
    const std::size_t size = x.size();
    budget_.charge(10 + 2 * cost_ + size * size * restrictions_.size() / 32);
    Vector downhill = objective_.gradient(x);
    for (double& entry : downhill) entry = -entry;
    Matrix hessian(size, Vector(size));
    objective_.add_hessian(x, 1, hessian);
    for (std::size_t k = 0; k < restrictions_.size(); ++k) {
      const double multiplier = estimate(k, x);
      if (multiplier == 0 && !programme_.restrictions[k].is_equation) continue;
      const Vector normal = restrictions_[k].gradient(x);
      restrictions_[k].add_hessian(x, -multiplier, hessian);
      for (std::size_t i = 0; i < size; ++i) {
        downhill[i] += multiplier * normal[i];
        for (std::size_t j = 0; j < size; ++j) hessian[i][j] += penalty_ * normal[i] * normal[j];
      }
    }
    return {std::move(downhill), std::move(hessian)};
  }

  /// Returns false if the point runs away.
  bool minimise(Vector& x, double far) const {
    double current = value(x);
    double damping = 1e-6;
    for (int steps = 0; steps < tuning::optimum::kMostSteps && largest_size(x) < far; ++steps) {
      const auto [downhill, hessian] = linearise(x);
      std::optional<Vector> step;
      damping /= 16;
      while (!step && damping < 1e30) {
        budget_.charge(4 + x.size() * x.size() * x.size() / 100);
        step = solve_definite(hessian, damping, downhill);
        if (!step) damping *= 4;
      }
      if (!step) return false;
      // A step never goes much further than the point is from the origin.
      double length = std::min(1.0, (1 + largest_size(x)) / largest_size(*step));
      Vector next = x;
      for (;; length /= 2) {
        if (!(length * dot(*step, downhill) > 1e-17 * std::abs(current) + 1e-30)) return true;
        for (std::size_t i = 0; i < x.size(); ++i) next[i] = x[i] + length * (*step)[i];
        if (value(next) < current) break;
      }
      x = std::move(next);
      current = value(x);
      damping = std::max(damping, 1e-12);
    }
    return largest_size(x) < far;
  }

  const Programme& programme_;
  Smooth objective_;
  std::vector<Smooth> restrictions_;
  Budget& budget_;
  Ticks cost_ = 0;
  Vector multipliers_;
  double penalty_ = 1;
};

bool is_linear(const Programme& programme) {
  return programme.objective.numerator.total_degree() <= 1 &&
         std::ranges::all_of(programme.restrictions, [](const Restriction& own) {
           return own.polynomial.total_degree() <= 1;
         });
}

}  // namespace

std::optional<LocalMinimum> search_locally(const Programme& programme, Ticks ticks,
                                           Budget& budget) {
  Lagrangian function(programme, budget);
  const Ticks end = budget.spent() + ticks;
  Dice dice(ticks);
  // A high penalty keeps the first descent from leaving the solution that it starts at.
  std::optional<LocalMinimum> best = function.descend(programme.start, 1000);
  for (int start = 1;
       start < tuning::optimum::kMostStarts && budget.spent() < end && !is_linear(programme);
       ++start) {
    Vector x = best && start % 2 == 0 ? best->point : programme.start;
    const double spread = std::ldexp(0.5, start % 3);
    for (double& entry : x) entry += spread * (1 + std::abs(entry)) * (2 * dice.fraction() - 1);
    std::optional<LocalMinimum> next = function.descend(std::move(x), 10);
    const auto is_better = [&] {
      const double old = function.objective(best->point);
      return function.objective(next->point) < old - 1e-7 * std::abs(old) - 1e-14;
    };
    if (next && (!best || is_better())) best = std::move(next);
  }
  return best;
}

}  // namespace realcert::optimise
