#include "kernel/methods/linear/vertices.hpp"

#include <algorithm>

#include "kernel/methods/linear/tableau.hpp"

namespace realcert {

// Each inequality in turn becomes an equation, if the rest allow that.
Sample random_vertex(std::vector<Literal> literals, PolynomialPool& pool, const AtomTable& atoms,
                     Dice& dice) {
  std::erase_if(literals,
                [&](Literal literal) { return atoms.signs(literal) == SignSet::kNonZero; });
  for (std::size_t i = literals.size(); i > 1; --i)
    std::swap(literals[i - 1], literals[dice.below(i)]);
  Tableau tableau(pool.budget());
  std::map<Variable, Tableau::Column> columns;
  std::vector<std::pair<Tableau::Column, Rational>> walls;
  for (const Literal literal : literals) {
    const Polynomial& p = pool[atoms[literal].polynomial];
    Tableau::Row row;
    Rational root;
    for (std::size_t i = 0; i < p.size(); ++i) {
      if (p.monomial(i).empty()) {
        root = -Rational(p.coefficient(i));
        continue;
      }
      const auto [column, is_new] = columns.try_emplace(p.monomial(i)[0].variable);
      if (is_new) column->second = tableau.add_unknown();
      row.emplace_back(column->second, p.coefficient(i));
    }
    std::ranges::sort(row, {}, &Tableau::Row::value_type::first);
    const Tableau::Column sum = tableau.add_sum(std::move(row));
    tableau.restrict(sum, atoms.signs(literal), root, 0);
    walls.emplace_back(sum, root);
  }
  // Many refusals suggest that the point is fixed.
  std::size_t refused = 0;
  for (auto wall = walls.begin(); wall != walls.end() && refused <= 2 * columns.size(); ++wall) {
    const std::size_t mark = tableau.mark();
    const bool fails =
        tableau.restrict(wall->first, SignSet::kZero, wall->second, 0) || tableau.check();
    if (fails) tableau.backtrack(mark);
    refused += fails ? 1 : 0;
  }
  tableau.check();
  const std::vector<Rational> values = tableau.solution();
  Sample sample(pool);
  for (const auto& [x, column] : columns) sample.push(x, values[column]);
  return sample;
}

}  // namespace realcert
