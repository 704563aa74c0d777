#include "kernel/methods/linear/simplex.hpp"

namespace realcert {

// Each column gets one restriction, so none of them conflicts.
Simplex::Simplex(std::vector<Constraint> constraints, std::size_t columns, Budget& budget)
    : tableau_(budget), constraints_(constraints.size()) {
  for (std::size_t column = 0; column < columns; ++column) tableau_.add_unknown();
  tableau_.restrict(0, SignSet::kZero, 1, constraints_);
  for (std::size_t i = 0; i < constraints_; ++i)
    tableau_.restrict(tableau_.add_sum(std::move(constraints[i].row)), constraints[i].signs, 0, i);
}

std::optional<Simplex::Row> Simplex::refute() {
  std::optional<Row> multipliers = tableau_.check();
  if (multipliers)
    std::erase_if(*multipliers, [this](const auto& entry) { return entry.first == constraints_; });
  return multipliers;
}

}  // namespace realcert
