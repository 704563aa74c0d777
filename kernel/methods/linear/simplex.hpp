// Decides one system of linear constraints, with Farkas multipliers.
#pragma once

#include "kernel/methods/linear/tableau.hpp"

namespace realcert {

class Simplex {
 public:
  using Row = Tableau::Row;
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
  std::vector<Rational> solution() { return tableau_.solution(); }

 private:
  Tableau tableau_;
  std::size_t constraints_;
};

}  // namespace realcert
