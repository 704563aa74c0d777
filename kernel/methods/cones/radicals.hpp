// The equations of a goal, read as definitions of quotients and radicals over base variables.
//
// One further equation may fix the scale, as ab + bc + ca = 3 does. Every polynomial is then made
// homogeneous by a formal variable h, whose value is 1. That equation, ab + bc + ca = 3h^2, makes h
// one more radical, and the base variables are free.
#pragma once

#include "kernel/methods/goal.hpp"

namespace realcert::cones {

/// divisor * variable^degree = some polynomial in the base and in earlier radicals. A quotient has
/// degree 1. Otherwise the variable is not negative.
struct Radical {
  Variable variable;
  std::uint32_t degree = 1;
  Polynomial equation;
};

class Radicals {
 public:
  explicit Radicals(Goal& goal);

  /// The earliest first.
  const std::vector<Radical>& all() const { return all_; }
  bool is_base(Variable x) const { return !weights_.contains(x); }
  bool fixes_scale() const { return fixes_scale_; }

  /// With powers of h, where the scale is fixed. Nothing if those cannot make it homogeneous.
  std::optional<Polynomial> padded(const Polynomial& p) const;
  bool is_homogeneous(const Polynomial& p) const;
  /// The power of the base variables that a radical grows like. Nothing if that is not whole,
  /// unless it may be rounded.
  std::optional<int> degree_of_growth(Variable x, bool rounded) const;
  /// In floating point, at values of the base variables.
  double value(Variable x, std::map<Variable, double> point) const;
  /// With 1 for the formal variables.
  Polynomial plain(const Polynomial& p) const;

 private:
  std::optional<Radical> next_radical(const std::vector<PolynomialId>& equations, int rank) const;
  bool fix_scale(PolynomialId equation, bool has_roots);
  void add(const Radical& radical);
  int weight(Monomial monomial) const;
  int weight(const Polynomial& p) const;

  Goal& goal_;
  PolynomialPool& pool_;
  std::vector<Radical> all_;
  /// In sixths of that of a base variable.
  std::map<Variable, int> weights_;
  bool fixes_scale_ = false;
};

}  // namespace realcert::cones
