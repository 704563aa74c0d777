// Powers whose exponent is no natural number.
//
// Provers differ on those, and SMT-LIB leaves some unspecified. So each exponent p/q has a function
// variable, of which a theorem assumes a *law*: wherever the power of a is specified, it is the t
// with t^q = a^p, and for an even q the one that is not negative.
#pragma once

#include "certs/replay/calculus/connectives.hpp"

namespace realcert::replay {

class RationalPower {
 public:
  RationalPower(Proof& proof, const Rational& exponent);

  Expr function() const { return function_; }
  /// A second function. A solution that needs unspecified values takes the rest from it.
  Expr other() const { return other_; }
  /// For one of the two.
  Expr law_of(Expr function) const;
  /// Null if it is specified everywhere.
  Expr unspecified(Expr base) const;
  /// By the law, that x is the power just if the checker's definition holds. Where it may be
  /// unspecified, that it then is the function's value stands before the definition.
  Theorem definition(Expr base, Expr x) const;
  /// The law, from that of the other function and a proof that the two agree at a specified base.
  Theorem inherit_law(const std::function<Theorem(Expr)>& agree) const;

 private:
  /// That `value_` is the power of `base_`, given the two sides of t^q = a^p.
  Expr equation(Expr left, Expr right) const;
  Expr raised(Expr base, long exponent) const;
  Expr plainly_raised(Expr base, long exponent) const;
  Expr plain_equation() const;
  /// The body of that function's law, where the power is specified.
  Theorem apply_law(Expr function) const;

  Proof& proof_;
  long numerator_;
  long denominator_;
  Expr function_;
  Expr other_;
  Expr base_;
  Expr value_;
};

}  // namespace realcert::replay
