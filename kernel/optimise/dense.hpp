// Small dense linear algebra, and the derivatives of polynomials, in doubles.
#pragma once

#include "kernel/algebra/polynomials/polynomial.hpp"

namespace realcert::optimise {

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;

double dot(const Vector& a, const Vector& b);
double largest_size(const Vector& a);

/// Solves (a + shift * I) x = b. Nothing unless that matrix is positive definite.
std::optional<Vector> solve_definite(Matrix a, double shift, Vector b);

struct BasicSolution {
  Vector values;
  /// The columns that were pivots. The other values are 0.
  std::vector<std::size_t> basis;
};
/// By complete pivoting. Rows that depend on others are ignored.
BasicSolution solve_basic(Matrix a, Vector b, std::size_t columns);

/// A polynomial whose largest coefficient, but for the constant, is scaled to about 1.
class Smooth {
 public:
  explicit Smooth(const Polynomial& p);

  /// It is the polynomial times 2 to this power.
  long exponent() const { return exponent_; }
  std::size_t size() const { return coefficients_.size(); }
  double value(const Vector& x) const;
  Vector gradient(const Vector& x) const;
  void add_hessian(const Vector& x, double factor, Matrix& sum) const;

 private:
  /// The term's derivative by up to two of its powers, each given by position.
  double derivative(std::size_t term, const Vector& x, std::size_t first, std::size_t second) const;

  const Polynomial* polynomial_;
  long exponent_ = 0;
  Vector coefficients_;
};

}  // namespace realcert::optimise
