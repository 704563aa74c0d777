// Exact arithmetic over a triangular tower of algebraic numbers. For kernel/algebra only.
//
// Each number has a symbol of its own, larger than those of the numbers it depends on, and a
// polynomial in symbols stands for its value. No primitive element is computed, and definitions
// need not be irreducible. Balls decide signs where they can; only a gcd decides a zero.
#pragma once

#include <memory>
#include <vector>

#include "kernel/algebra/numbers/ball.hpp"
#include "kernel/algebra/roots/real.hpp"

namespace realcert {

class Tower {
 public:
  /// Adds a number and those it depends on.
  void add(const std::shared_ptr<Algebraic>& number);
  /// The part that the symbols of p need.
  Tower restricted_to(const Polynomial& p) const;
  /// By increasing symbol.
  const std::vector<std::shared_ptr<Algebraic>>& numbers() const { return numbers_; }

  int sign(const Polynomial& p, Budget& budget) const;
  Ball enclose(const Polynomial& p, long precision, Budget& budget) const;
  /// p as a polynomial in x, which is larger than every symbol in its coefficients.
  BallPolynomial enclose(const Polynomial& p, Variable x, long precision, Budget& budget) const;

  /// A non-zero multiple of p, reduced by the definitions of the numbers below x, whose leading
  /// coefficient in x does not vanish. Zero if all its coefficients vanish.
  Polynomial simplify(Polynomial p, Variable x, Budget& budget) const;
  /// A gcd in x of two polynomials whose leading coefficients do not vanish.
  Polynomial gcd(Polynomial a, Polynomial b, Variable x, Budget& budget) const;

 private:
  const std::shared_ptr<Algebraic>* find(Variable symbol) const;
  Polynomial reduce(Polynomial p, Variable above, Budget& budget) const;
  Polynomial trim(Polynomial p, Variable x, Budget& budget) const;
  bool vanishes(const Polynomial& p, Budget& budget) const;

  std::vector<std::shared_ptr<Algebraic>> numbers_;
};

/// The only root, and a simple one, of its definition between two rationals that are not roots.
class Algebraic {
 public:
  /// `definition` is in `symbol` and the symbols of `base`; its leading coefficient is not zero.
  Algebraic(Variable symbol, Polynomial definition, Tower base, Rational lower, Rational upper,
            Budget& budget);

  Variable symbol() const { return symbol_; }
  const Polynomial& definition() const { return definition_; }
  const Tower& base() const { return base_; }
  const Rational& lower() const { return lower_; }
  const Rational& upper() const { return upper_; }

  /// Narrows the interval to a width of at most 2^-precision * max(1, |x|). 0 leaves it alone.
  void refine(long precision, Budget& budget);
  const Ball& ball(long precision, Budget& budget);
  /// The sign of this number minus `other`.
  int compare(const Rational& other, Budget& budget);
  /// Takes a divisor of the definition that has this root, if the base covers its symbols.
  void adopt(const Polynomial& divisor, Budget& budget);

  bool known_equal(const Algebraic& other) const { return equal_to_ == other.equal_to_; }
  void note_equal(Algebraic& other) {
    equal_to_ = other.equal_to_ = std::min(equal_to_, other.equal_to_);
  }

  std::shared_ptr<const Isolation> origin;
  std::size_t position = 0;
  /// Whether the definition is known to be the minimal polynomial over the rationals.
  bool minimal = false;

 private:
  int sign_at(const Rational& x, Budget& budget) const;
  bool narrow_enough(long precision) const;
  bool newton_step(const BallPolynomial& f, const BallPolynomial& slope, long precision);
  bool bisect(const BallPolynomial& f, long precision);

  Variable symbol_;
  Variable equal_to_;
  Polynomial definition_;
  Tower base_;
  Rational lower_;
  Rational upper_;
  int lower_sign_ = 0;
  long precision_ = 0;
  Ball ball_;
};

}  // namespace realcert
