// A local minimum to hundreds of digits, by Newton's method on the Karush-Kuhn-Tucker conditions.
// Residuals are exact and corrections are in doubles, so each step gains about a dozen digits.
#pragma once

#include "kernel/optimise/local_search.hpp"

namespace realcert::optimise {

class CriticalPoint {
 public:
  CriticalPoint(const Programme& programme, const LocalMinimum& minimum, long bits, Budget& budget);

  std::span<const Rational> coordinates() const { return std::span(unknowns_).first(size_); }
  Rational value() const;
  /// An estimate of the bits after the point that are right, in these two.
  long accuracy() const { return accuracy_; }

  /// A short number for each coordinate of a point nearby, which is inside the active inequalities,
  /// and whose objective is higher by less than the slack. A coordinate that must be solved for, to
  /// keep the equations, is marked.
  std::vector<std::pair<Rational, bool>> inner_point(const Rational& slack) const;

 private:
  Vector rough_point() const;
  std::vector<Rational> residuals() const;
  Matrix jacobian() const;
  void add_terms(const Polynomial& p, const Rational& weight, Rational& value,
                 std::span<Rational> gradient) const;

  const Programme& programme_;
  Budget& budget_;
  std::size_t size_;
  long bits_;
  long accuracy_ = 0;
  Smooth objective_;
  std::vector<std::pair<const Restriction*, Smooth>> active_;
  /// The coordinates, and then the multipliers.
  std::vector<Rational> unknowns_;
};

}  // namespace realcert::optimise
