// Points with real algebraic coordinates.
#pragma once

#include "certs/replay/calculus/bounds.hpp"
#include "certs/replay/cells/root_table.hpp"
#include "kernel/algebra/roots/sample.hpp"

namespace realcert::replay {

/// Each irrational coordinate is a new variable, assumed to be a zero of a polynomial and to lie
/// between whichever rationals a sign calls for. `close` then shows that there are such numbers.
class AlgebraicPoint {
 public:
  explicit AlgebraicPoint(Signs& signs) : signs_(signs), sample_(signs.pool()) {}

  Signs& signs() const { return signs_; }

  /// A term for each real root of a polynomial in x and earlier coordinates, from the least.
  const std::vector<Expr>& roots(const Value& p, Expr x);
  /// Of a Horner form in the unknown and the coordinates, which is not nullified.
  const RootTable& table(Expr f);
  bool nullifies(Expr f);
  /// Of a coordinate or a number.
  Real value(Expr term);
  /// Multiples of 2^-precision, strictly on each side of it.
  std::pair<Rational, Rational> enclosure(Expr term, long precision);
  bool has_coordinate(Expr x) const { return coordinates_.contains(x->variable); }

  /// These two take polynomials in the coordinates, and in indexed roots over them.
  int sign(const Value& p);
  Quantity prove(const Value& p);
  /// Knows the comparisons of those, and which roots exist.
  Evaluation evaluation();
  /// Proves what was assumed. The theorem must not mention the coordinates otherwise.
  Theorem close(Theorem theorem);

 private:
  struct Coordinate {
    Expr variable;
    /// The coordinate is a simple root of it, and its leading coefficient is not zero.
    Polynomial definition;
    /// The least factor of that over the earlier coordinates, as far as known, and that it is zero.
    Polynomial divisor;
    Quantity vanishing;
    /// The bounds that were assumed, by their precision.
    std::map<long, std::pair<Rational, Rational>> bounds;
  };

  Expr add_root(PolynomialId id, Expr variable, const Real& value);
  /// An indexed root in p, with its equation.
  Theorem root_in(const Value& p);
  bool knows(Expr term);
  Theorem prove_has_root(Expr claim);
  int sign(const Polynomial& p) { return sample_.sign(signs_.pool().intern(p)); }
  /// A multiple of p over the earlier coordinates, of low degree in those, and of its true degree.
  Polynomial trim(Polynomial p, Variable x);
  Expr equation(const Coordinate& number) const;
  Quantity zero(const Value& p);
  Quantity zero_coefficients(const Polynomial& p, Variable x);
  Quantity nonzero(const Value& p);
  const std::pair<Rational, Rational>& bounds(Coordinate& number, long precision);
  Theorem close(Coordinate& number, Theorem theorem);

  Signs& signs_;
  Sample sample_;
  std::map<Variable, Coordinate> coordinates_;
  std::map<PolynomialId, std::vector<Expr>> roots_;
  std::map<Expr, RootTable> tables_;
};

}  // namespace realcert::replay
