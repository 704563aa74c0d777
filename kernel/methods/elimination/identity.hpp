// Builds a Psatz lemma that eliminates x. Polynomials in x have the signs that the caller assumes,
// and those without x the signs that they have at a sample.
#pragma once

#include "certs/stream/step.hpp"
#include "kernel/algebra/roots/sample.hpp"

namespace realcert {

class Identity {
 public:
  /// A power of a polynomial, and the signs assumed of the polynomial.
  struct Part {
    PolynomialId polynomial;
    SignSet signs = SignSet::kAny;
    std::uint32_t exponent = 1;
  };

  Identity(Variable x, Sample& sample, AtomTable& atoms)
      : x_(x), sample_(sample), pool_(sample.pool()), atoms_(atoms) {}

  /// Adds a term. The multiplier is free of x, unless a part is assumed zero.
  void add(const Polynomial& multiplier, std::initializer_list<Part> parts);
  /// Adds multiplier * p, where p is an equation in x or vanishes at the sample.
  void add_multiple(const Polynomial& multiplier, PolynomialId p);
  const Polynomial& sum() const { return sum_; }
  SignSet signs() const { return signs_; }

  /// Subtracts the sum, if that is free of x and has a sign at the sample that the terms forbid.
  Step close() &&;
  /// For terms that add up to zero, and whose signs forbid that.
  Step lemma() && { return {std::move(clause_), std::move(products_)}; }

 private:
  Product assume(const Scaled& p, SignSet wanted);

  Variable x_;
  Sample& sample_;
  PolynomialPool& pool_;
  AtomTable& atoms_;
  Clause clause_;
  Step::Psatz products_;
  Polynomial sum_;
  SignSet signs_ = SignSet::kZero;
};

}  // namespace realcert
