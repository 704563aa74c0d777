// The common points of as many equations as variables.
//
// Resultants with one equation remove a variable from the others. A solution extends a solution of
// those, by a root of that equation. No discriminant is needed, as it would be for a cell.
#include <algorithm>
#include <set>

#include "kernel/algebra/polynomials/multivariate.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

/// The last variable to get a value comes first, each with the equation that gives it.
using Triangle = std::vector<std::pair<Variable, PolynomialId>>;

/// Nothing if a variable is left without an equation, or two have a common factor.
std::optional<Triangle> triangle_of(std::vector<PolynomialId> equations,
                                    std::vector<Variable> variables, PolynomialPool& pool) {
  Triangle result;
  while (!variables.empty()) {
    std::set<std::tuple<std::uint32_t, std::size_t, Variable, PolynomialId>> pivots;
    for (const PolynomialId p : equations) {
      for (const auto& [x, degree] : pool.degrees(p)) pivots.emplace(degree, pool[p].size(), x, p);
    }
    if (pivots.empty()) return std::nullopt;
    const auto [degree, size, x, pivot] = *pivots.begin();
    result.emplace_back(x, pivot);
    std::erase(variables, x);
    std::erase(equations, pivot);
    for (PolynomialId& p : equations) {
      if (pool.degree(p, x) == 0 || variables.empty()) continue;
      pool.budget().request(resultant_cost(pool[pivot], pool[p], x));
      Polynomial projected = resultant(pool[pivot], pool[p], x);
      if (projected.is_constant()) return std::nullopt;
      pool.budget().charge(200 + projected.size() * (10 + projected.bits()));
      p = pool.intern(std::move(projected)).primitive;
    }
  }
  return result;
}

bool lift(Goal& goal, const Triangle& triangle, Sample& sample) {
  if (sample.order().size() == triangle.size()) return goal.try_witness(sample);
  const auto [x, equation] = triangle[triangle.size() - 1 - sample.order().size()];
  for (const Factor& factor : std::vector(goal.pool().factors(equation))) {
    if (goal.pool().degree(factor.polynomial, x) == 0) continue;
    const std::shared_ptr<const Roots> roots = sample.roots(factor.polynomial, x);
    for (const Real& root : roots->values) {
      sample.push(x, root);
      if (lift(goal, triangle, sample)) return true;
      sample.pop();
    }
  }
  return false;
}

}  // namespace

bool intersect(Goal& goal) {
  std::vector<PolynomialId> equations;
  for (const Fact& fact : goal.facts()) {
    if (fact.is_equation()) equations.push_back(fact.polynomial);
  }
  const std::vector<Variable> variables = goal.variables();
  if (variables.size() > std::min(equations.size(), tuning::intersection::kMostVariables))
    return false;
  const std::optional<Triangle> triangle = triangle_of(equations, variables, goal.pool());
  Sample sample(goal.pool());
  return triangle && lift(goal, *triangle, sample);
}

}  // namespace realcert::methods
