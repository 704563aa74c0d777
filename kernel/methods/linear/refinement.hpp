// Lemmas about products that a solution of the linear relaxation violates (Cimatti, Griggio, Irfan,
// Roveri and Sebastiani, TOCL 2018).
#pragma once

#include <set>

#include "kernel/methods/goal.hpp"
#include "kernel/methods/linear/relaxation.hpp"

namespace realcert {

class Refinement {
 public:
  /// Writes each monomial of the relaxation as a product of two, which may be new.
  Refinement(Workspace& workspace, Relaxation& relaxation);

  /// `literals` hold in the settled solution, and `wrong` are those of them that fail once each
  /// monomial has its true value.
  std::vector<Step> lemmas(const Clause& literals, const Clause& wrong);

 private:
  /// The numbers of a monomial and of its two factors.
  struct Split {
    std::size_t product = 0;
    std::size_t left = 0;
    std::size_t right = 0;
  };

  Split split(std::size_t product);
  std::vector<Split> inexact(const Clause& wrong);
  std::optional<Rational> evaluate(const Polynomial& p) const;
  bool add_if_violated(const Polynomial& p, SignSet p_signs, const Polynomial& q, SignSet q_signs);
  void add_sign(const Split& m);
  bool add_planes(const Split& m, const Rational& a, const Rational& b);
  bool add_corners(const Split& m);
  void add_tangent(const Split& m);
  void add_monotonicity(const std::vector<Split>& products);
  void add_multiples(const Clause& literals, const std::vector<Split>& products);

  Monomial monomial(std::size_t number) const { return relaxation_.monomials().monomial(number); }
  const Rational& value(std::size_t number) const { return relaxation_.value(number); }

  Workspace& workspace_;
  Relaxation& relaxation_;
  /// By the number of the product, which is 0 for a variable.
  std::vector<Split> splits_;
  std::vector<Step> lemmas_;
};

}  // namespace realcert
