// The facts in one variable, decided by root isolation.
#include "kernel/cells/feasible_set.hpp"
#include "kernel/cells/single_cell.hpp"
#include "kernel/methods/methods.hpp"

namespace realcert::methods {
namespace {

/// The lemma that the literals, which no value of x satisfies, do not all hold.
Step cover(const std::vector<Literal>& literals, Variable x, Sample& sample, AtomTable& atoms) {
  std::vector<PlacedPiece> pieces;
  for (const Literal literal : literals) {
    for (PlacedPiece& piece : excluded_pieces(literal, x, atoms, sample))
      pieces.push_back(std::move(piece));
  }
  return Step(generalise_cover(x, cover_line(pieces, sample).value(), sample, atoms));
}

}  // namespace

bool univariate(Goal& goal) {
  PolynomialPool& pool = goal.pool();
  AtomTable& atoms = goal.atoms();
  std::map<Variable, std::vector<Literal>> groups;
  for (const Fact& fact : goal.facts()) {
    const std::vector<Power>& degrees = pool.degrees(fact.polynomial);
    if (degrees.size() == 1) groups[degrees[0].variable].push_back(fact.literal);
  }
  bool changed = false;
  Sample sample(pool);
  for (auto& [x, literals] : groups) {
    FeasibleSet feasible;
    for (const Literal literal : literals) {
      if (!feasible.empty())
        feasible = feasible.intersect(FeasibleSet(literal, x, atoms, sample), sample);
    }
    if (feasible.empty()) return goal.learn(cover(literals, x, sample, atoms));
    const Real value = feasible.pick(sample);
    if (feasible.is_finite() && value.is_rational()) {
      literals.push_back(compare_literal(x, SignSet::kNonZero, value.rational(), pool, atoms));
      if (feasible.intersect(FeasibleSet(literals.back(), x, atoms, sample), sample).empty())
        changed = goal.learn(cover(literals, x, sample, atoms)) || changed;
    }
    sample.push(x, value);
  }
  return goal.closed() || goal.try_witness(std::move(sample)) || changed;
}

}  // namespace realcert::methods
