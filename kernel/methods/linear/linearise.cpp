// Incremental linearisation: a linear search treats each monomial as an unknown, and each of its
// solutions that is not a true one brings lemmas about products.
#include <algorithm>

#include "kernel/methods/linear/linear_rest.hpp"
#include "kernel/methods/linear/linear_search.hpp"
#include "kernel/methods/linear/refinement.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

/// The search's solution as a guess, with a literal for each clause that needs an arithmetic one.
/// `wrong` gets those that the values of the variables make false.
Guess read_guess(Goal& goal, const std::vector<Step>& clauses, LinearSearch& search,
                 Clause& wrong) {
  Guess guess{search.relaxation().variable_values(), {}, search.true_atoms()};
  Sample sample(goal.pool());
  for (const auto& [x, value] : guess.values) sample.push(x, value);
  const auto merit = [&](Literal literal) {
    const Atom& atom = goal.atoms()[literal];
    if (!search.is_true(literal)) return 0;
    if (!atom.is_arithmetic()) return 4;
    if (goal.pool().total_degree(atom.polynomial) == 1) return 3;
    return goal.atoms().holds(literal, sample) ? 2 : 1;
  };
  for (const Step& step : clauses) {
    goal.budget().charge(1 + step.clause().size());
    const Literal best = std::ranges::max(step.clause(), {}, merit);
    if (goal.atoms()[best].is_arithmetic()) guess.literals.push_back(best);
    if (merit(best) == 1) wrong.push_back(best);
  }
  normalise(guess.literals);
  return guess;
}

}  // namespace

bool linearise(Goal& goal) {
  const std::vector<Step> clauses = goal.clauses();
  LinearSearch search(goal.pool(), goal.atoms());
  for (const Step& step : clauses) search.add(step);
  Refinement refinement(goal.workspace(), search.relaxation());
  Dice dice(0);
  Ticks on_witnesses = 0;
  const Ticks start = goal.budget().spent();
  for (int round = 0; round < tuning::linear::kMaxRounds; ++round) {
    if (!search.solve()) return goal.learn(search.refutation());
    Clause wrong;
    const Guess guess = read_guess(goal, clauses, search, wrong);
    if (wrong.empty()) return try_guess(goal, guess);
    const Ticks now = goal.budget().spent();
    if (4 * on_witnesses <= now - start) {
      if (solve_linear_rest(goal, guess, dice, round % 2 == 0 ? 0 : 100)) return true;
      on_witnesses += goal.budget().spent() - now;
    }
    const std::vector<Step> lemmas = refinement.lemmas(guess.literals, wrong);
    if (lemmas.empty()) return false;
    for (const Step& lemma : lemmas) search.add(lemma);
  }
  return false;
}

}  // namespace realcert::methods
