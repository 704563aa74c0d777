// A theorem for each property that the checker has derived of its cells.
#pragma once

#include "certs/checker/cells.hpp"
#include "certs/replay/cells/region.hpp"

namespace realcert::replay {

class DerivedSigns {
 public:
  using Cell = checker::Cell;
  using Properties = checker::Properties;

  DerivedSigns(AlgebraicPoint& point, const checker::Facts& facts);

  /// Gives one of the checker's variables its expression.
  void name(checker::Variable x, Expr variable);
  Expr variable(checker::Variable x) const { return variables_.at(x); }
  /// Takes in what a step has derived. Nothing is proved until it is needed.
  void note(const Properties& derivation);
  void add_cell(const Cell* cell, Expr sample);

  /// Null is the space of no variables.
  const Region& region(const Cell* cell);
  Wall wall(const Cell* base, checker::Variable x, const std::optional<checker::IndexedRoot>& root);
  /// On the base: a - b, for two roots that a step has put in order.
  Quantity difference(const Cell* base, checker::Variable x, const checker::IndexedRoot& a,
                      const checker::IndexedRoot& b);
  /// Knows what these `kExcluded` properties show, each on its piece.
  Evaluation evaluation(const Properties& excluded);

 private:
  using Property = checker::Property;
  using Line = std::pair<const Cell*, checker::Variable>;
  /// The properties that give the signs of irreducible polynomials.
  using Factors = std::map<PolynomialId, const Property*>;

  const Polynomial& polynomial(checker::PolynomialId p);
  Expr in_unknown(checker::PolynomialId p, checker::Variable x);
  const Walls& walls(Line line, checker::PolynomialId p);
  /// That p/q, or q/p, is in lowest terms as it stands or in another form.
  Theorem coprime(Line line, checker::PolynomialId p, checker::PolynomialId q);
  Theorem reduced(const Property& fact, Expr p, Expr q);
  Quantity chain(const Property& claim);

  void gather(const Properties& premises, Factors& found);
  SignSet signs_by(const Factors& known, const Value& p);
  Quantity product(const Factors& known, const Value& p);
  Quantity nonzero(const Factors& known, const Polynomial& p);
  Quantity sign(const Property& claim);
  Quantity sign_on_sector(const Property& claim);
  /// x less the last root of a chain that starts at an end of the piece.
  Quantity side_of_root(const checker::Piece& piece, const Property& claim);

  AlgebraicPoint& point_;
  Signs& signs_;
  Proof& proof_;
  const checker::Facts& facts_;
  std::map<checker::Variable, Expr> variables_;
  std::map<checker::PolynomialId, Polynomial> polynomials_;
  std::set<const Property*> noted_;
  std::map<std::pair<Line, checker::PolynomialId>, const Property*> delineable_;
  std::map<std::tuple<Line, checker::PolynomialId, checker::PolynomialId>, const Property*>
      resultants_;
  std::map<std::tuple<Line, checker::IndexedRoot, checker::IndexedRoot>, const Property*> chains_;

  std::map<const Cell*, Expr> samples_;
  std::map<const Cell*, Region> regions_;
  std::map<std::pair<Line, checker::PolynomialId>, Walls> walls_;
  std::map<std::tuple<Line, checker::PolynomialId, checker::PolynomialId>, Theorem> coprime_;
  std::map<const Property*, Quantity> proved_;
};

}  // namespace realcert::replay
