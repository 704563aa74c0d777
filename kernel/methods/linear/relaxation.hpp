// The literals of a trail as bounds in a tableau, with each monomial for an unknown.
#pragma once

#include <unordered_map>

#include "kernel/algebra/polynomials/monomial_index.hpp"
#include "kernel/methods/linear/tableau.hpp"
#include "kernel/sat/trail.hpp"

namespace realcert {

class Relaxation {
 public:
  using Column = Tableau::Column;

  Relaxation(PolynomialPool& pool, AtomTable& atoms)
      : pool_(pool), atoms_(atoms), tableau_(pool.budget()) {}

  /// Starts on a trail, and tracks no literal. The tableau keeps its equations and its values.
  void follow(Trail& trail);

  /// Enforces the literal whenever it becomes true. A disequation is the caller's to split.
  void track(Literal literal);
  bool is_tracked(Literal literal) { return state_[literal.atom()].tracked[literal.value % 2]; }

  /// Takes in the trail's new literals, and propagates those that one of them implies. Returns a
  /// lemma that is false, if it meets one.
  Step propagate();
  /// A lemma that is false, unless the literals taken in have a solution.
  Step check();
  /// To be called before the trail backtracks to this many literals.
  void backtrack(std::size_t literals);
  /// Whether the present values make a tracked literal true.
  bool holds(Literal literal);

  /// The number of a monomial, which gets an unknown if it is new.
  std::size_t number(Monomial monomial);
  const MonomialIndex& monomials() const { return monomials_; }
  /// Gives the infinitesimal a size, after `check` has found a solution.
  void settle() { solution_ = tableau_.solution(); }
  /// These three are about the solution that was last settled.
  const Rational& value(std::size_t monomial) const { return solution_[unknowns_[monomial]]; }
  std::vector<std::pair<Variable, Rational>> variable_values() const;
  bool satisfies(Literal literal);
  /// The lower (`side` -1) or upper bound that the literals put on a monomial by itself.
  std::optional<Rational> bound(std::size_t monomial, int side) const;

 private:
  /// The polynomial is scale * (column - root), with a positive scale.
  struct AtomState {
    Column column = 0;
    Integer scale;
    Rational root;
    std::array<bool, 2> tracked{};
  };

  Column column_of(const Polynomial& form);
  Step lemma(const Tableau::Conflict& conflict);
  void imply(Literal literal);

  PolynomialPool& pool_;
  AtomTable& atoms_;
  Trail* trail_ = nullptr;
  Tableau tableau_;
  MonomialIndex monomials_;
  /// By the number of the monomial. The constant has none.
  std::vector<Column> unknowns_{0};
  std::unordered_map<PolynomialId, Column> sums_;
  IndexMap<AtomId, AtomState> state_;
  std::vector<std::vector<AtomId>> atoms_of_;
  /// The tableau's mark before each literal that has been taken in.
  std::vector<std::size_t> marks_;
  std::vector<Rational> solution_;
};

}  // namespace realcert
