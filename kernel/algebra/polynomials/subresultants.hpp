// The subresultant sequence (Collins 1967; Brown and Traub 1971), with its cofactors.
#pragma once

#include "kernel/algebra/polynomials/polynomial.hpp"

namespace realcert {

/// value = left * p + right * q.
struct Bezout {
  Polynomial value;
  Polynomial left;
  Polynomial right;
};

/// Two neighbours in the sequence of p and q. All is up to sign.
class Subresultants {
 public:
  /// Without cofactors, those stay zero.
  Subresultants(const Polynomial& p, const Polynomial& q, Variable x, bool with_cofactors);

  /// Moves on by one, unless the second has degree 0.
  bool step();

  /// After a step, with d for this degree: the coefficient of x^d in subresultant d, that
  /// subresultant, and subresultant d - 1.
  std::uint32_t degree() const { return a_.value.degree(x_); }
  const Polynomial& principal() const { return h_; }
  Bezout regular() const;
  const Bezout& below() const { return b_; }

  /// Takes the steps that are left. The two must be coprime.
  Bezout resultant();

 private:
  Variable x_;
  Bezout a_;
  Bezout b_;
  Polynomial g_{Integer(1)};
  Polynomial h_{Integer(1)};
};

/// p without its terms of higher degree in x.
Polynomial cut_to_degree(Polynomial p, Variable x, std::uint32_t degree);

}  // namespace realcert
