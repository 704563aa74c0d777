// The projection phase of an open CAD.
//
// E(n) is an open formula in the variables of n levels, and E(k - 1) says that some value of
// variable k makes E(k) true. U(k) says that no polynomial of the first k levels vanishes. Each
// E(k) is open, and the simple-root theorem shows that within U(k), so is its negation. Both hold
// in each variable separately, so that no neighbourhood has more than one dimension.
#pragma once

#include "certs/replay/cells/decomposition.hpp"

namespace realcert::replay {

class Projection {
 public:
  Projection(Signs& signs, const Factorisations& recorded, std::vector<const CadLevel*> levels,
             Expr formula);

  Expr variable(std::size_t k) const { return levels_[k - 1]->x; }
  Expr solvable(std::size_t k) const { return solvable_[k]; }
  /// The product of the polynomials of level k is not zero, and U(k - 1).
  Expr regular(std::size_t k) const { return regular_[k]; }
  /// From E(k), that it holds near variable k.
  Theorem open(std::size_t k);
  /// From U(k) and the negation of E(k), that this holds near variable j.
  Theorem closed(std::size_t k, std::size_t j);

 private:
  using Span = std::span<const PolynomialId>;

  Expr product(Span polynomials, Expr y);
  void split_product(Span polynomials, Theorem nonzero, std::map<PolynomialId, Quantity>& known);
  /// From U(k).
  Quantity nonzero(std::size_t k, const std::vector<Factor>& factors);
  Theorem nonzero(std::size_t k, Expr formula);
  Theorem no_common_zero(std::size_t k, Expr p, Expr q, const Quantity& resultant);
  Theorem apart(std::size_t k, Span left, Span right);
  Theorem simple(std::size_t k, Span polynomials);
  Theorem persist(Expr x, Theorem fact, std::vector<Theorem> nonzero = {});

  Signs& signs_;
  Proof& proof_;
  const Factorisations& recorded_;
  std::vector<const CadLevel*> levels_;
  std::vector<Expr> solvable_;
  std::vector<Expr> regular_;
  /// By level, the polynomials that U there keeps from zero.
  std::vector<std::map<PolynomialId, Quantity>> nonzero_;
  std::map<std::size_t, Theorem> simple_;
  std::map<std::pair<std::size_t, std::size_t>, Theorem> closed_;
};

}  // namespace realcert::replay
