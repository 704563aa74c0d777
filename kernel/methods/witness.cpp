#include "kernel/methods/witness.hpp"

#include <algorithm>
#include <set>

#include "kernel/cells/feasible_set.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {

bool try_guess(Goal& goal, const Guess& guess) {
  Sample sample(goal.pool());
  for (const auto& [x, value] : guess.values) sample.push(x, value);
  return goal.try_witness(std::move(sample), guess.true_atoms);
}

bool follow_guess(Goal& goal, const Guess& guess) {
  const auto degrees = [&](Literal literal) -> const std::vector<Power>& {
    return goal.pool().degrees(goal.atoms()[literal].polynomial);
  };
  IndexMap<Variable, std::size_t> positions;
  for (std::size_t i = 0; i < guess.values.size(); ++i) positions[guess.values[i].first] = i;
  std::vector<Clause> completed(guess.values.size());
  for (const Literal literal : guess.literals) {
    std::size_t last = 0;
    for (const Power& power : degrees(literal)) last = std::max(last, positions[power.variable]);
    completed[last].push_back(literal);
  }
  Sample sample(goal.pool());
  IndexMap<Variable, std::set<Variable>> towers;
  for (std::size_t i = 0; i < guess.values.size(); ++i) {
    const auto& [x, value] = guess.values[i];
    std::ranges::stable_sort(completed[i], {}, [&](Literal literal) {
      return goal.atoms().signs(literal) != SignSet::kZero;
    });
    // Each literal that fails narrows the set, and the value moves to its nearest member.
    FeasibleSet feasible;
    std::set<Variable> tower{x};
    sample.push(x, value);
    for (std::size_t next = 0; next < completed[i].size();) {
      const Literal literal = completed[i][next++];
      std::set<Variable> below;
      for (const Power& power : degrees(literal))
        below.insert(towers[power.variable].begin(), towers[power.variable].end());
      if (below.size() > tuning::witness::kMaxIrrational) return false;
      if (goal.atoms().holds(literal, sample)) continue;
      sample.pop();
      feasible = feasible.intersect(FeasibleSet(literal, x, goal.atoms(), sample), sample);
      if (feasible.empty()) return false;
      sample.push(x, feasible.nearest(value, sample));
      tower.merge(below);
      towers[x] = sample.value(x).is_rational() ? std::set<Variable>() : tower;
      next = 0;
    }
  }
  return goal.try_witness(std::move(sample), guess.true_atoms);
}

}  // namespace realcert
