#include "kernel/methods/witness.hpp"

#include "kernel/cells/feasible_set.hpp"

namespace realcert {

bool follow_suggestion(Goal& goal, const std::vector<std::pair<Variable, Rational>>& suggestion) {
  // Each irrational coordinate multiplies the degree of the field in which signs are decided.
  constexpr int kMaxIrrational = 3;
  std::map<Variable, std::size_t> positions;
  for (const auto& [x, value] : suggestion) positions.emplace(x, positions.size());
  std::vector<std::vector<Literal>> completed(suggestion.size());
  for (const Fact& fact : goal.facts()) {
    std::size_t last = 0;
    for (const Power& power : goal.pool().degrees(fact.polynomial))
      last = std::max(last, positions.at(power.variable));
    completed[last].push_back(fact.literal);
  }
  Sample sample(goal.pool());
  int irrational = 0;
  for (std::size_t i = 0; i < suggestion.size(); ++i) {
    const auto& [x, value] = suggestion[i];
    FeasibleSet feasible;
    for (const Literal literal : completed[i]) {
      feasible = feasible.intersect(FeasibleSet(literal, x, goal.atoms(), sample), sample);
      if (feasible.empty()) return false;
    }
    sample.push(x, feasible.contains(value, sample) ? Real(value) : feasible.pick(sample));
    if (!sample.value(x).is_rational() && ++irrational > kMaxIrrational) return false;
  }
  return goal.try_witness(std::move(sample));
}

}  // namespace realcert
