// Moves a point until every clause holds, by Levenberg and Marquardt's method on the distances by
// which the nearest literal of each false clause fails.
#pragma once

#include "kernel/methods/numeric/float_system.hpp"

namespace realcert::numeric {

class LeastSquares {
 public:
  LeastSquares(const FloatSystem& system, Budget& budget);

  /// How far inside a strict and a weak inequality to aim. A quarter of that is enough.
  void set_margins(double strict, double weak);
  /// Lets the weak inequalities that fall short at the point hold with equality.
  void drop_unmet_margins(const Point& point);

  /// Leaves the fixed unknowns alone. Returns whether all clauses hold.
  bool solve(Point& point, const std::vector<bool>& fixed, int iterations);
  /// The sum of the squared distances at the point that `solve` left.
  double error() const { return error_; }
  /// The nearest literal of each clause.
  std::vector<Constraint> nearest(const Point& point);
  bool is_tight(const Constraint& constraint) const;

 private:
  struct Residual {
    std::uint32_t polynomial = 0;
    double value = 0;
  };

  void evaluate(const Point& point);
  double shortfall(const Constraint& constraint) const;
  const Constraint& nearest(const std::vector<Constraint>& clause) const;
  double measure(const Point& point);
  void linearise(const Point& point, const std::vector<bool>& fixed);
  void multiply_transposed(const std::vector<double>& rows, Point& result) const;
  Point step(double damping);

  const FloatSystem& system_;
  Budget& budget_;
  double strict_margin_ = 0;
  /// By polynomial.
  std::vector<double> weak_margins_;
  std::vector<std::vector<std::uint32_t>> users_;
  /// The values of the polynomials at `evaluated_`.
  std::vector<FloatPolynomial::Value> values_;
  Point evaluated_;
  std::vector<Residual> residuals_;
  bool satisfied_ = false;
  double error_ = 0;
  /// The Jacobian by rows, without its zeros, and the residuals that it was taken at.
  std::vector<std::pair<std::uint32_t, double>> entries_;
  std::vector<std::size_t> row_ends_;
  std::vector<double> targets_;
};

}  // namespace realcert::numeric
