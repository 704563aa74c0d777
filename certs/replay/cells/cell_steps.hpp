// The `cell`, `cover` and `project` steps of one section, as the checker has derived them.
#pragma once

#include "certs/checker/certificate.hpp"
#include "certs/replay/cells/derived_signs.hpp"

namespace realcert::replay {

class CellSteps {
 public:
  CellSteps(AlgebraicPoint& point, const checker::Facts& facts)
      : point_(point), signs_(point.signs()), proof_(signs_.proof()), derived_(point, facts) {}

  /// To be called with each step, before the functions below.
  void begin_step(const checker::Finding& finding);
  void name(checker::Variable x, Expr variable) { derived_.name(x, variable); }

  /// `literals` has the formula of each piece, and null for the one that is the cell.
  void add_cell(std::vector<Expr> literals, Expr sample);
  /// These two give a contradiction from the negations of the clause's literals.
  Theorem cover(const checker::rule::Cover& step, std::vector<Expr> literals);
  Theorem project(const checker::rule::Project& step, Theorem premise);

 private:
  using Cell = checker::Cell;
  /// A stack, with what its step has derived.
  struct Line {
    const Cell* base = nullptr;
    checker::Variable x = 0;
    std::vector<checker::Piece> pieces;
    std::vector<Expr> literals;
    checker::Properties derivation;
  };

  template <class Kind>
  const Kind& made(checker::StepNumber step) const {
    return std::get<Kind>(made_.at(step));
  }
  const Cell* cell(checker::Cited cited) const;
  Theorem refute_piece(const Line& line, std::size_t i, const checker::Piece& part);
  Theorem refute_from(const Line& line, std::size_t i, std::optional<Quantity> past_lower);
  Theorem refute_beyond(const Line& line, std::size_t i, const Quantity& past_upper);
  /// Proves the bounds of the cell and of those below it from the literals of their stacks.
  Theorem enter(const Cell* cell, Theorem contradiction);

  AlgebraicPoint& point_;
  Signs& signs_;
  Proof& proof_;
  DerivedSigns derived_;
  std::map<checker::StepNumber, checker::Made> made_;
  checker::StepNumber current_ = 0;
  checker::Properties derivation_;
  std::map<const Cell*, Line> lines_;
  /// That the literals of a cell's stack, on its base, give its bounds.
  std::map<const Cell*, Theorem> entered_;
};

}  // namespace realcert::replay
