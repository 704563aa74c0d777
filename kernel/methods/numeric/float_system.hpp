// A goal's clauses in floating point, for searches whose finds exact arithmetic then confirms.
//
// Unknowns are numbered from 0. A Boolean atom is an unknown that is positive if the atom is true.
#pragma once

#include "kernel/algebra/numbers/interval.hpp"
#include "kernel/methods/witness.hpp"

namespace realcert::numeric {

using Point = std::vector<double>;

struct FloatPolynomial {
  struct Term {
    double coefficient = 0;
    /// Where its powers end, and those of the next term start.
    std::uint32_t end = 0;
  };
  /// A value, with the sum of the sizes of the terms, which bounds its rounding error.
  struct Value {
    double value = 0;
    double size = 0;

    /// Zero if rounding could account for the difference.
    int sign() const { return std::abs(value) <= 1e-11 * size ? 0 : sign_of(value); }
  };

  /// The largest coefficient has size 1.
  std::vector<Term> terms;
  /// Their variables are positions in `unknowns`.
  std::vector<Power> powers;
  std::vector<std::uint32_t> unknowns;

  Monomial monomial(std::size_t term) const {
    return {powers.data() + (term == 0 ? 0 : terms[term - 1].end), powers.data() + terms[term].end};
  }
  Value evaluate(const Point& point) const;
  /// Appends the derivative by each of its unknowns.
  void append_gradient(const Point& point, std::vector<double>& gradient) const;
  Ticks cost() const { return 1 + powers.size() / 12; }
};

struct Constraint {
  std::uint32_t polynomial = 0;
  SignSet signs = SignSet::kAny;
  Literal literal;
};

class FloatSystem {
 public:
  explicit FloatSystem(Goal& goal);

  std::size_t size() const { return unknowns_.size(); }
  const std::vector<FloatPolynomial>& polynomials() const { return polynomials_; }
  const std::vector<std::vector<Constraint>>& clauses() const { return clauses_; }
  /// What the linear facts about one unknown leave it, with closed ends.
  double bound(std::size_t unknown, int side) const { return bounds_[unknown][side < 0 ? 0 : 1]; }
  double clamp(std::size_t unknown, double value) const {
    return std::max(bound(unknown, -1), std::min(value, bound(unknown, 1)));
  }
  bool is_real(std::size_t unknown) const { return unknowns_[unknown].is_real(); }

  /// The unknowns in this order, as the simplest rationals within the relative error, and the
  /// literals of the constraints.
  Guess guess(const Point& point, const std::vector<std::uint32_t>& order, double error,
              const std::vector<Constraint>& constraints) const;

 private:
  std::uint32_t number(Unknown unknown);
  FloatPolynomial convert(const Polynomial& p, const std::vector<Power>& degrees);

  Goal& goal_;
  std::vector<Unknown> unknowns_;
  std::map<Unknown, std::uint32_t> numbers_;
  std::vector<std::array<double, 2>> bounds_;
  std::vector<FloatPolynomial> polynomials_;
  std::vector<std::vector<Constraint>> clauses_;
};

/// The fraction of least denominator strictly between two numbers, and among integers the one
/// nearest to 0. Nothing if that denominator is above the limit.
std::optional<double> simplest_between(double lower, double upper, double limit);

}  // namespace realcert::numeric
