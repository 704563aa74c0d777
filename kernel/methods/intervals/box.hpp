// Bounds on the variables, each with the literal that states it, and what they say of a polynomial.
#pragma once

#include <array>

#include "kernel/algebra/numbers/interval.hpp"
#include "kernel/methods/goal.hpp"

namespace realcert {

class Box {
 public:
  /// The tightest bounds among the facts.
  explicit Box(const Goal& goal);
  static bool is_bound(PolynomialId p, const PolynomialPool& pool) {
    return pool.total_degree(p) == 1 && pool.degrees(p).size() == 1;
  }

  const Interval<Rational>& exact(Variable x) const { return range(x).exact; }
  const Interval<double>& rough(Variable x) const { return range(x).rough; }
  /// For the lower end (`side` -1) or the upper (1). `kTrue` for an infinite end.
  Literal literal(Variable x, int side) const { return range(x).literals.at(side < 0 ? 0 : 1); }
  void set(Variable x, int side, End<Rational> end, Literal literal);
  /// Sets an end, and returns the new literal that states it.
  Literal set(Variable x, int side, End<Rational> end);
  /// The lemma that two bounds exclude each other, if some do.
  Step crossing() const;

  /// The signs that p can have, by interval arithmetic on its terms.
  SignSet signs(PolynomialId p) const;
  SignSet rough_signs(PolynomialId p) const;
  /// A lemma: the bounds on the variables of p rule out the signs `denied`. The form named must
  /// have shown that.
  Step lemma(PolynomialId p, SignSet denied, bool bernstein) const;
  /// As `lemma` for interval arithmetic, without the bounds that it can do without.
  Step short_lemma(PolynomialId p, SignSet denied) const;

  PolynomialPool& pool() const { return workspace_->pool; }

 private:
  struct Range {
    Interval<Rational> exact;
    Interval<double> rough;
    std::array<Literal, 2> literals{kTrue, kTrue};
  };
  explicit Box(Workspace& workspace) : workspace_(&workspace) {}
  const Range& range(Variable x) const;

  Workspace* workspace_;
  /// By increasing variable.
  std::vector<std::pair<Variable, Range>> ranges_;
};

}  // namespace realcert
