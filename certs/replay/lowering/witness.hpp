// Points with real algebraic coordinates.
#pragma once

#include "certs/replay/calculus/bounds.hpp"
#include "kernel/algebra/roots/sample.hpp"

namespace realcert::replay {

/// Each irrational coordinate is a new variable, assumed to be a zero of a polynomial and to lie
/// between whichever rationals a sign calls for. `close` then shows that there are such numbers.
class AlgebraicPoint {
 public:
  explicit AlgebraicPoint(Signs& signs) : signs_(signs), sample_(signs.pool()) {}

  /// A term for that root, from 0, of a polynomial in x and earlier coordinates.
  Expr root(const Value& p, Expr x, std::size_t index);
  /// Knows the comparisons that have no variables but the coordinates.
  Evaluation evaluation();
  /// Proves what was assumed. The theorem must not mention the coordinates otherwise.
  Theorem close(Theorem theorem);

 private:
  struct Coordinate {
    Expr variable;
    /// The coordinate is a simple root of it, and its leading coefficient is not zero.
    Polynomial definition;
    /// The bounds that were assumed, by their precision.
    std::map<long, std::pair<Rational, Rational>> bounds;
  };

  int sign(const Value& p) { return p.content.sign() * sign(p.primitive); }
  int sign(const Polynomial& p) { return sample_.sign(signs_.pool().intern(p)); }
  Polynomial trim(Polynomial p, Variable x);
  Expr equation(const Coordinate& number) const;
  Quantity prove(const Value& p) { return sign(p) == 0 ? zero(p) : nonzero(p); }
  Quantity zero(const Value& p);
  Quantity zero_coefficients(const Polynomial& p, Variable x);
  Quantity nonzero(const Value& p);
  const std::pair<Rational, Rational>& bounds(Coordinate& number, long precision);
  Theorem close(Coordinate& number, Theorem theorem);

  Signs& signs_;
  Sample sample_;
  std::map<Variable, Coordinate> coordinates_;
};

}  // namespace realcert::replay
