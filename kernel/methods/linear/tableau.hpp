// Incremental exact simplex for feasibility (Dutertre and de Moura, CAV 2006).
//
// A column is an unknown, or a sum of unknowns. Bounds come and go as on a stack, and a strict one
// is a weak one moved by an infinitesimal. A sum gets an equation only once a solution of the
// others violates its bounds, so thousands of them cost little more than the few that matter.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "kernel/algebra/numbers/numbers.hpp"
#include "kernel/algebra/numbers/sign_set.hpp"
#include "kernel/support/budget.hpp"

namespace realcert {

class Tableau {
 public:
  using Column = std::size_t;
  /// Columns in increasing order, with their coefficients.
  using Row = std::vector<std::pair<Column, Integer>>;

  /// real + tiny * epsilon.
  struct Value {
    Rational real;
    Rational tiny;
    void add(const Value& other, const Rational& factor);
    /// The sign of this less the other.
    int compare(const Value& other) const;
  };
  struct Bound {
    Value limit;
    /// The caller's name for it.
    std::size_t reason = 0;
  };
  /// The reasons of bounds that cannot all hold, with multipliers under which their columns add up
  /// to zero.
  using Conflict = std::vector<std::pair<std::size_t, Integer>>;

  explicit Tableau(Budget& budget) : budget_(budget) {}

  Column add_unknown();
  /// The row may hold only unknowns.
  Column add_sum(Row row);

  /// Demands that the sign of column - value is in `signs`, which is not `kNonZero`.
  std::optional<Conflict> restrict(Column column, SignSet signs, const Rational& value,
                                   std::size_t reason);
  /// The lower bound for `side` -1, and the upper one for 1.
  const std::optional<Bound>& bound(Column column, int side) const {
    return columns_[column].bounds[side < 0 ? 0 : 1];
  }
  /// For `backtrack`, which takes back every later bound.
  std::size_t mark() const { return history_.size(); }
  void backtrack(std::size_t mark);

  /// Moves to values within all bounds, if there are any.
  std::optional<Conflict> check();
  const Value& value(Column column);
  /// A value for each column, after `check` has found no conflict.
  std::vector<Rational> solution();

 private:
  struct ColumnState {
    Value value;
    std::array<std::optional<Bound>, 2> bounds;
    /// Empty for an unknown.
    Row sum;
    /// The sums that hold this unknown.
    std::vector<Column> users;
    /// Adds up to zero. Empty unless the column is basic, and then it occurs in no other equation.
    Row equation;
    /// Basic columns whose equations hold this one, and some whose equations no longer do.
    std::vector<Column> holders;
    std::size_t occurrences = 0;
    /// A sum that is in no equation. Its value may be out of date.
    bool dormant = false;
    bool suspect = false;
    bool moved = false;
  };
  struct Change {
    Column column;
    int side;
    std::optional<Bound> before;
  };

  int violation(Column column) const;
  bool can_move(Column column, int direction) const;
  void suspect(Column column);
  void shift(Column column, const Value& step, const Rational& factor);
  void add_holder(Column column, Column basic);
  const std::vector<Column>& holders(Column column);
  void move(Column column, const Value& step);
  void eliminate(Column basic, Column column, const Row& pivot);
  void wake(Column sum);
  void put_to_sleep(Column sum);
  bool wake_violated();
  void pivot(Column basic, Column entering, int side);
  std::optional<Column> choose_leaving(bool bland);
  std::optional<Conflict> repair();

  Budget& budget_;
  std::vector<ColumnState> columns_;
  std::vector<Change> history_;
  /// Every column that may be out of its bounds, but for the dormant users of those in `moved_`.
  std::vector<Column> suspects_;
  std::vector<Column> dormant_suspects_;
  std::vector<Column> moved_;
  std::size_t equations_ = 0;
  Row scratch_;
};

}  // namespace realcert
