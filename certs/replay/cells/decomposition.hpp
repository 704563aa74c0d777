// An open CAD, as a certificate gives it.
#pragma once

#include "certs/replay/calculus/signs.hpp"

namespace realcert::replay {

/// What a certificate records about polynomials, each up to a constant factor.
struct Factorisations {
  using Factors = std::vector<Factor>;

  std::map<PolynomialId, Factors> factors;
  /// Under both orders of the two. A discriminant is under its polynomial twice.
  std::map<std::tuple<PolynomialId, PolynomialId, Variable>, Factors> resultants;
  /// Those that have no zero at all.
  std::map<PolynomialId, Quantity> nonzero;
};

struct CadLevel {
  const CadLevel* base = nullptr;
  Expr x;
  std::vector<PolynomialId> polynomials;
};

/// A contradiction from bounds, which hold at the samples that cite it, and `hypotheses`.
struct CadElimination {
  const CadLevel* level = nullptr;
  Theorem contradiction = nullptr;
  std::vector<Expr> hypotheses;
};

struct CadStack {
  /// A sector, with one reason why it has no solution.
  struct Sector {
    Rational value;
    Expr fails{};
    const CadStack* above = nullptr;
    const CadElimination* elimination = nullptr;
  };

  const CadLevel* level = nullptr;
  std::vector<Sector> sectors;
};

}  // namespace realcert::replay
