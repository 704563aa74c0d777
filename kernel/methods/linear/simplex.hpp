// Exact simplex for feasibility (Dutertre and de Moura, CAV 2006), with Farkas multipliers.
//
// Each constraint gets a slack variable, and only those have bounds. A strict bound is a weak one
// moved by an infinitesimal. A constraint enters the tableau once a solution of the others violates
// it, so thousands of products cost little more than the few that matter.
#pragma once

#include <optional>
#include <vector>

#include "kernel/algebra/budget.hpp"
#include "kernel/algebra/numbers.hpp"
#include "kernel/algebra/sign_set.hpp"

namespace realcert {

class Simplex {
 public:
  /// Columns in increasing order, with their coefficients.
  using Row = std::vector<std::pair<std::size_t, Integer>>;
  /// The sign of the row's sum is in `signs`, which is not `kNonZero`. Column 0 stands for 1.
  struct Constraint {
    Row row;
    SignSet signs = SignSet::kAny;
  };

  Simplex(std::vector<Constraint> constraints, std::size_t columns, Budget& budget);

  /// Nothing if the constraints can all hold. Otherwise multipliers for some of them, by position,
  /// under which they add up to a constant that their signs forbid.
  std::optional<Row> refute();
  /// A value for each column, after `refute` has found nothing.
  std::vector<Rational> solution() const;

 private:
  /// real + tiny * epsilon.
  struct Value {
    Rational real;
    Rational tiny;
    int sign() const { return real.sign() != 0 ? real.sign() : tiny.sign(); }
    void add(const Value& other, const Rational& factor);
  };
  /// The row adds up to zero. Its basic variable occurs in no other.
  struct Equation {
    std::size_t basic = 0;
    Row row;
  };

  SignSet signs(std::size_t variable) const;
  Value excess(std::size_t variable) const;
  int violation(std::size_t variable) const;
  bool can_move(std::size_t variable, int direction) const;
  Value evaluate(const Row& row) const;
  bool admit_violated();
  void admit(std::size_t constraint);
  void eliminate(Row& row, std::size_t variable, const Row& pivot);
  void pivot(Equation& equation, std::size_t entering);
  std::optional<Row> repair();

  std::vector<Constraint> constraints_;
  /// Variables are the columns, and after them the slack of each constraint.
  std::size_t columns_;
  Budget& budget_;
  std::vector<Value> values_;
  /// The number of equations in which each variable occurs.
  std::vector<std::size_t> occurrences_;
  std::vector<Equation> tableau_;
  std::vector<std::optional<std::size_t>> equation_of_;
  std::vector<std::size_t> pending_;
};

}  // namespace realcert
