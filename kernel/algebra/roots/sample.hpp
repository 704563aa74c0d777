// A point with real algebraic coordinates, and the signs and roots of polynomials over it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "kernel/algebra/polynomials/polynomial_pool.hpp"
#include "kernel/algebra/roots/real.hpp"

namespace realcert {

class Tower;

/// The distinct real roots of a polynomial in one variable, the others being fixed.
struct Roots {
  std::vector<Real> values;
  /// The sign below each root, and last the sign above them all. {0} if the polynomial is
  /// nullified.
  std::vector<int> signs;
  /// May be missing until `Sample::isolation` asks for it.
  mutable std::shared_ptr<const Isolation> isolation;

  bool nullified() const { return signs.front() == 0; }
};

/// Results are cached until a coordinate that they depend on takes a different value.
class Sample {
 public:
  explicit Sample(PolynomialPool& pool) : Sample(pool, pool.budget()) {}
  /// A sample only reads its pool, so with budgets of their own several can work in threads.
  Sample(PolynomialPool& pool, Budget& budget);

  /// Gives x a value, as the last coordinate.
  void push(Variable x, Real value);
  void pop();
  /// The assigned variables, first coordinate first.
  const std::vector<Variable>& order() const { return order_; }
  bool has(Variable x) const { return coordinates_.covers(x) && coordinates_.at(x).level != 0; }
  /// The position of x in the order, from 1. 0 if it has no value.
  std::size_t level(Variable x) const {
    return coordinates_.covers(x) ? coordinates_.at(x).level : 0;
  }
  /// The value of x, or the last one it had, or 0.
  const Real& value(Variable x) { return coordinates_[x].value; }
  /// The variable of p that was assigned last.
  Variable last_variable(PolynomialId p) const;

  /// All variables of p must have values.
  int sign(PolynomialId p);
  int sign(const Scaled& p) {
    return p.content.is_zero() ? 0 : p.content.sign() * sign(p.primitive);
  }
  /// All variables of p but x must have values. The value of x is ignored.
  std::shared_ptr<const Roots> roots(PolynomialId p, Variable x);
  /// The record of `roots(p, x)` for a certificate.
  std::shared_ptr<const Isolation> isolation(PolynomialId p, Variable x);

  PolynomialPool& pool() const { return pool_; }
  Budget& budget() const { return budget_; }
  int compare(const Real& a, const Real& b) const { return realcert::compare(a, b, budget_); }

 private:
  using Time = std::uint64_t;
  struct Coordinate {
    Real value;
    /// To 50 bits. NaN unless the value is 0, or a rational of moderate size.
    double rough = 0;
    std::size_t level = 0;
    Time changed = 0;
  };
  struct CachedRoots {
    Variable variable;
    Time time = 0;
    std::shared_ptr<const Roots> roots;
  };
  struct Cache {
    Time sign_time = 0;
    int sign = 0;
    std::vector<CachedRoots> roots;
  };

  bool current(Time time, PolynomialId p, std::optional<Variable> except) const;
  std::optional<int> filtered_sign(PolynomialId p) const;
  std::shared_ptr<const Roots> linear_roots(PolynomialId p, Variable x) const;
  Polynomial specialise(PolynomialId p, std::optional<Variable> unknown, Tower& tower);
  std::shared_ptr<const Roots> isolate(PolynomialId p, Variable x);
  std::shared_ptr<const Isolation> record(PolynomialId p, Variable x,
                                          const std::vector<Real>& roots);

  PolynomialPool& pool_;
  Budget& budget_;
  IndexMap<Variable, Coordinate> coordinates_;
  std::vector<Variable> order_;
  IndexMap<PolynomialId, Cache> caches_;
  Time now_ = 1;
};

}  // namespace realcert
