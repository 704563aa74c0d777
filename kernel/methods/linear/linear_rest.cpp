#include "kernel/methods/linear/linear_rest.hpp"

#include <algorithm>

#include "kernel/methods/linear/simplex.hpp"

namespace realcert {
namespace {

/// A positive multiple of p, once the variables without a column have their values.
Simplex::Row linear_row(const Polynomial& p, IndexMap<Variable, std::size_t>& columns,
                        IndexMap<Variable, Rational>& values) {
  std::map<std::size_t, Rational> terms;
  for (std::size_t i = 0; i < p.size(); ++i) {
    Rational coefficient(p.coefficient(i));
    std::size_t column = 0;
    for (const auto& [x, exponent] : p.monomial(i)) {
      column = std::max(column, columns[x]);
      if (columns[x] == 0) coefficient = coefficient * values[x].pow(exponent);
    }
    terms[column] = terms[column] + coefficient;
  }
  Integer common = 1;
  for (const auto& term : terms) common = lcm(common, term.second.denominator());
  Simplex::Row row;
  for (const auto& [column, coefficient] : terms) {
    if (coefficient.sign() != 0)
      row.emplace_back(column, (coefficient * Rational(common)).numerator());
  }
  return row;
}

}  // namespace

std::set<Variable> linearising_variables(const std::vector<PolynomialId>& polynomials,
                                         const PolynomialPool& pool, Dice& dice, double noise) {
  std::set<Variable> chosen;
  std::map<Variable, std::vector<Monomial>> products;
  for (const PolynomialId id : polynomials) {
    const Polynomial& p = pool[id];
    pool.budget().charge(2 * p.size() * pool.total_degree(id));
    for (std::size_t i = 0; i < p.size(); ++i) {
      for (const Power& power : p.monomial(i)) {
        if (power.exponent > 1) chosen.insert(power.variable);
        if (p.monomial(i).size() > 1) products[power.variable].push_back(p.monomial(i));
      }
    }
  }
  std::vector<std::pair<double, Variable>> order;
  order.reserve(products.size());
  for (const auto& [x, list] : products)
    order.emplace_back(static_cast<double>(list.size()) * (1 + noise * dice.fraction()), x);
  std::ranges::sort(order);
  // The rarest variable stays free, and so its partners cannot.
  for (const auto& [count, x] : order) {
    if (chosen.contains(x)) continue;
    for (const Monomial monomial : products[x]) {
      for (const Power& power : monomial) {
        if (power.variable != x) chosen.insert(power.variable);
      }
    }
  }
  return chosen;
}

bool solve_linear_rest(Goal& goal, const Guess& guess, Dice& dice, double noise) {
  std::vector<PolynomialId> polynomials;
  for (const Literal literal : guess.literals)
    polynomials.push_back(goal.atoms()[literal].polynomial);
  const std::set<Variable> fixed = linearising_variables(polynomials, goal.pool(), dice, noise);
  IndexMap<Variable, Rational> values;
  IndexMap<Variable, std::size_t> columns;
  std::size_t count = 1;
  for (const auto& [x, value] : guess.values) {
    values[x] = value;
    if (!fixed.contains(x)) columns[x] = count++;
  }
  std::vector<Simplex::Constraint> constraints;
  for (const Literal literal : guess.literals) {
    const Polynomial& p = goal.pool()[goal.atoms()[literal].polynomial];
    const SignSet signs = goal.atoms().signs(literal);
    if (signs == SignSet::kNonZero) continue;
    goal.budget().charge(10 + 8 * p.size());
    Simplex::Row row = linear_row(p, columns, values);
    if (!row.empty() && row.back().first != 0) {
      constraints.push_back({std::move(row), signs});
    } else if (!contains(signs, row.empty() ? 0 : row[0].second.sign())) {
      return false;
    }
  }
  Simplex simplex(std::move(constraints), count, goal.budget());
  if (simplex.refute()) return false;
  const std::vector<Rational> solution = simplex.solution();
  Sample sample(goal.pool());
  for (const auto& [x, value] : guess.values)
    sample.push(x, columns[x] == 0 ? value : solution[columns[x]]);
  return goal.try_witness(std::move(sample), guess.true_atoms);
}

}  // namespace realcert
