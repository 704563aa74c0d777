// Numerical optimisation from random points, followed by exact repair.
//
// A point that holds to twelve digits is no solution yet. If it has room, rounding and solving each
// equation for one variable makes it one. If not, its variables are fixed to simple rationals one
// after another, each time with the others moved to make up for it, until the rest are determined.
#include <algorithm>
#include <numeric>

#include "kernel/methods/linear/linear_rest.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/methods/numeric/least_squares.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

using namespace numeric;

class Descent {
 public:
  Descent(Goal& goal, const FloatSystem& system)
      : goal_(goal),
        system_(system),
        solver_(system, goal.budget()),
        dice_(goal.budget().spent()),
        point_(system.size()),
        fixed_(system.size()) {}

  bool run() {
    for (int start = 0; start < tuning::descent::kStarts; ++start) {
      const double reach = std::array{1.0, 0.5, 2.0, 0.2, 8.0}.at(dice_.below(5));
      const double strict = std::array{0.1, 1.0, 0.01, 1e-4}.at(dice_.below(4));
      const double weak = start % 2 == 0 ? std::min(strict, 0.01) / (start % 4 == 0 ? 1 : 30) : 0;
      scatter(reach);
      solver_.set_margins(strict, weak);
      bool found = solver_.solve(point_, fixed_, tuning::descent::kIterations);
      if (!found && weak > 0 &&
          solver_.error() < weak * weak * static_cast<double>(system_.clauses().size())) {
        for (int i = 0; i < 2 && !found; ++i) {
          solver_.drop_unmet_margins(point_);
          found = solver_.solve(point_, fixed_, tuning::descent::kIterations);
        }
      }
      if (!found && solver_.error() > 1e-4 * strict * strict) continue;
      if ((found && repair()) || (dive() && repair())) return true;
    }
    return false;
  }

 private:
  void scatter(double reach) {
    fixed_.assign(fixed_.size(), false);
    for (std::size_t x = 0; x < point_.size(); ++x) {
      const double centre = system_.clamp(x, 0);
      const double lower = system_.clamp(x, centre - reach);
      point_[x] = lower + (system_.clamp(x, centre + reach) - lower) * dice_.fraction();
    }
  }

  /// An order of the unknowns in which as many tight constraints as possible have a last one of
  /// their own. It is built from the end.
  std::vector<std::uint32_t> triangular_order(const std::vector<Constraint>& constraints) {
    std::vector<std::vector<std::uint32_t>> tight(point_.size());
    std::vector<std::size_t> counts(point_.size());
    std::vector<bool> open(system_.polynomials().size());
    for (const Constraint& constraint : constraints) {
      if (!solver_.is_tight(constraint) || open[constraint.polynomial]) continue;
      open[constraint.polynomial] = true;
      for (const std::uint32_t x : system_.polynomials()[constraint.polynomial].unknowns) {
        tight[x].push_back(constraint.polynomial);
        ++counts[x];
      }
    }
    std::vector<std::uint32_t> order(point_.size());
    std::iota(order.begin(), order.end(), 0);
    for (auto end = order.end(); end != order.begin(); --end) {
      goal_.budget().charge(1 + order.size() / 16);
      const auto last = std::ranges::min_element(order.begin(), end, {}, [&](std::uint32_t x) {
        return std::tuple(static_cast<bool>(fixed_[x]), counts[x] == 0, counts[x],
                          -std::abs(point_[x]));
      });
      std::iter_swap(last, end - 1);
      for (const std::uint32_t p : tight[*(end - 1)]) {
        if (!open[p]) continue;
        open[p] = false;
        for (const std::uint32_t x : system_.polynomials()[p].unknowns) --counts[x];
      }
    }
    return order;
  }

  bool repair() {
    const std::vector<Constraint> constraints = solver_.nearest(point_);
    const std::vector<std::uint32_t> order = triangular_order(constraints);
    for (const double error : {1e-2, 1e-4, 1e-6, 1e-9}) {
      const Guess guess = system_.guess(point_, order, error, constraints);
      if (follow_guess(goal_, guess)) return true;
      if (error == 1e-6 && solve_linear_rest(goal_, guess, dice_, 0)) return true;
    }
    return false;
  }

  /// The simplest number that is no further from the value than this.
  double rounded(std::uint32_t x, double radius) const {
    const double value = point_[x];
    if (std::abs(value - std::round(value)) < radius) return system_.clamp(x, std::round(value));
    return system_.clamp(x, simplest_between(value - radius, value + radius, 1e6).value_or(value));
  }

  /// Fixes them all if it can, and else each half by itself.
  void fix(std::span<const std::uint32_t> unknowns, double radius) {
    if (unknowns.empty()) return;
    Point next = point_;
    for (const std::uint32_t x : unknowns) {
      next[x] = rounded(x, radius);
      fixed_[x] = true;
    }
    const bool found = solver_.solve(next, fixed_, tuning::descent::kDiveIterations);
    if (found || solver_.error() < error_) {
      error_ = found ? 0 : solver_.error();
      point_ = std::move(next);
      return;
    }
    for (const std::uint32_t x : unknowns) fixed_[x] = false;
    if (unknowns.size() == 1) return;
    fix(unknowns.first(unknowns.size() / 2), radius);
    fix(unknowns.subspan(unknowns.size() / 2), radius);
  }

  // Zeros go first, since each removes terms, and with them the reasons why others are tight.
  bool dive() {
    solver_.solve(point_, fixed_, 0);
    error_ = solver_.error();
    for (const auto& [reach, radius] :
         {std::pair(1e-3, 1e-3), {0.1, 0.1}, {1e9, 0.5}, {1e9, 0.1}, {1e9, 0.01}}) {
      std::vector<std::uint32_t> open;
      for (std::uint32_t x = 0; x < point_.size(); ++x) {
        if (!fixed_[x] && system_.is_real(x) && std::abs(point_[x]) < reach) open.push_back(x);
      }
      std::ranges::stable_sort(open, {}, [&, r = radius](std::uint32_t x) {
        return std::abs(point_[x] - rounded(x, r));
      });
      fix(open, radius);
      if (radius == 0.5 && !solver_.solve(point_, fixed_, 0)) return false;
    }
    return true;
  }

  Goal& goal_;
  const FloatSystem& system_;
  LeastSquares solver_;
  Dice dice_;
  Point point_;
  std::vector<bool> fixed_;
  /// Of the point, during a dive.
  double error_ = 0;
};

}  // namespace

bool descent(Goal& goal) {
  const FloatSystem system(goal);
  return Descent(goal, system).run();
}

}  // namespace realcert::methods
