// The cell rule, on McCallum's theory. docs/soundness.md states the theorems, and labels each case.
//
// A cell is a connected analytic submanifold that holds a sample. It is built one variable at a
// time, as a section or a sector of delineable polynomials over the cell below. Whether a
// polynomial is sign-invariant, order-invariant or delineable on a cell is derived on demand, from
// the factorisations, resultants, discriminants and roots that earlier steps have verified.
#pragma once

#include "certs/checker/derivation.hpp"

namespace realcert::checker {

/// Pieces that cover the line of x over every point of the base.
struct Stack {
  /// Null for the space of no variables.
  Cell* base = nullptr;
  Variable x = 0;
  std::vector<Piece> pieces;
  /// Pairs of polynomials whose roots keep their order, each pair both ways round, with the record
  /// of why.
  std::map<std::pair<PolynomialId, PolynomialId>, const Property*> links;
};

/// A point that satisfies the literals of this stack and of those below it lies in the cell.
struct Cell {
  Stack stack;
  Piece piece;
  Number value = 0;
  /// Whether the variable is constant on the cell.
  bool pinned = false;
};

class Cells {
 public:
  Cells(const Meaning& meaning, Facts& facts, Derivation& derivation)
      : meaning_(meaning), facts_(facts), derivation_(derivation) {}

  /// One piece of the stack has no literal, and holds `sample` over the base's sample.
  Cell* add_cell(Stack stack, Number sample);
  /// Every piece has a literal, and the clause negates those of this stack and all below it.
  void check_cover(Stack stack, const Clause& clause);
  /// Each literal is false on the cell, and the clause negates the literals that describe `base`.
  /// Returns the variables that the cell has beyond `base`.
  std::set<Variable> check_shadow(Cell* cell, Cell* base, const Clause& falsified,
                                  const Clause& clause);

 private:
  /// A result, with the record of how it was derived.
  template <class Result>
  using Known = std::pair<Result, const Property*>;

  /// What a delineation must keep: the roots, or also the order of the polynomial on each section.
  enum class Aim { kRoots, kOrder };

  void start_step();
  void check_stack(Stack& stack);
  void check_piece(const Stack& stack, const Piece& piece);
  void check_false(const Stack& stack, const Piece& piece);
  bool atom_holds(const Stack& stack, const Piece& piece, const Atom& atom);

  bool over_point(Cell* base, PolynomialId p, Variable x) const;
  const Roots* delineate(Cell* base, PolynomialId p, Variable x, Aim aim = Aim::kRoots);
  bool projection_fixed(Cell* base, PolynomialId p, Variable x, Aim aim);
  bool in_lowest_terms(Cell* base, PolynomialId p, PolynomialId q, Variable x);
  bool resultant_fixed(const Stack& stack, PolynomialId p, PolynomialId q);
  Number value(const Stack& stack, const IndexedRoot& root);
  std::vector<IndexedRoot> chain(const Stack& stack, const IndexedRoot& a, const IndexedRoot& b);
  std::optional<int> order(const Stack& stack, const IndexedRoot& a, const IndexedRoot& b);

  std::optional<int> sign_on_piece(const Stack& stack, const Piece& piece, PolynomialId p);
  std::optional<int> sign_on_section(const Stack& stack, const Piece& piece, PolynomialId p);
  std::optional<int> sign_on_sector(const Stack& stack, const Piece& piece, PolynomialId p,
                                    const Roots& roots);
  std::optional<int> sign_on_cell(Cell* cell, PolynomialId p);
  template <class SignOf>
  std::optional<int> multiply_signs(Property product, const SignOf& sign_of);
  std::optional<int> product_sign(Cell* cell, PolynomialId p);
  bool order_invariant(Cell* cell, const Factors* factors);
  bool order_invariant(Cell* cell, PolynomialId p);
  bool derivatives_fix_order(Cell* cell, PolynomialId p);

  /// Notes why a derivation failed, for the message if no other succeeds.
  std::nullopt_t lack(const char* what) {
    lacking_ = what;
    return std::nullopt;
  }
  void demand(bool condition, const char* what) const;

  const Meaning& meaning_;
  Facts& facts_;
  Derivation& derivation_;
  std::deque<Cell> cells_;
  const char* lacking_ = nullptr;
  /// Derivations of the current step. Later facts can make a failed one succeed.
  std::map<std::pair<Cell*, PolynomialId>, Known<std::optional<int>>> signs_;
  std::map<std::pair<Cell*, PolynomialId>, Known<bool>> orders_;
  /// Successful derivations of all steps.
  std::map<std::tuple<Cell*, PolynomialId, Variable, Aim>, Known<const Roots*>> delineable_;
};

}  // namespace realcert::checker
