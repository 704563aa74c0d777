// Lets enough variables take only a few small values that the rest is linear (Borralleras, Lucas,
// Oliveras, Rodríguez-Carbonell and Rubio, JAR 2012). Each list of values is a hypothesis, and
// those that a refutation uses are made longer.
#include <algorithm>

#include "kernel/cells/feasible_set.hpp"
#include "kernel/methods/linear/linear_rest.hpp"
#include "kernel/methods/linear/linear_search.hpp"
#include "kernel/methods/linear/product_lemma.hpp"
#include "kernel/methods/methods.hpp"

namespace realcert::methods {
namespace {

constexpr std::array<std::pair<long, long>, 11> kValues = {
    {{0, 1}, {1, 1}, {-1, 1}, {2, 1}, {1, 2}, {-2, 1}, {3, 1}, {-1, 2}, {4, 1}, {1, 4}, {-3, 1}}};

struct Domain {
  std::vector<Rational> values;
  /// How many of them are in use.
  std::size_t size = 2;

  std::span<const Rational> in_use() const {
    return {values.data(), std::min(size, values.size())};
  }
};
using Domains = std::map<Variable, Domain>;

/// The small values that the facts about each variable alone allow.
Domains first_domains(Goal& goal, const std::set<Variable>& variables) {
  Sample sample(goal.pool());
  std::map<Variable, FeasibleSet> allowed;
  for (const Fact& fact : goal.facts()) {
    const std::vector<Power>& degrees = goal.pool().degrees(fact.polynomial);
    const Variable x = degrees[0].variable;
    if (degrees.size() == 1 && degrees[0].exponent == 1 && variables.contains(x))
      allowed[x] = allowed[x].intersect(FeasibleSet(fact.literal, x, goal.atoms(), sample), sample);
  }
  Domains domains;
  for (const Variable x : variables) {
    goal.budget().charge(30);
    std::vector<Rational>& values = domains[x].values;
    for (const auto& [numerator, denominator] : kValues) {
      const Rational value(numerator, denominator);
      if (allowed[x].contains(value, sample)) values.push_back(value);
    }
    if (values.empty())
      values.push_back(allowed[x].empty() ? 0 : allowed[x].pick(sample).rational());
  }
  return domains;
}

/// Ties each product to its other factor, for each value of one variable.
void add_products(Goal& goal, const Domains& domains, LinearSearch& search) {
  const MonomialIndex& monomials = search.relaxation().monomials();
  for (std::size_t i = 1; i < monomials.size(); ++i) {
    const Monomial monomial = monomials.monomial(i);
    if (degree_of(monomial) == 1) continue;
    const Variable x =
        std::ranges::max(monomial, {}, [&](const Power& power) {
          return std::pair(domains.contains(power.variable),
                           monomials.find(without(monomial, power.variable)).has_value());
        }).variable;
    const Power single{x, 1};
    const std::vector<Power> rest = without(monomial, x);
    search.relaxation().number(rest);
    for (const Rational& value : domains.at(x).in_use()) {
      search.add(product_lemma(goal.workspace(), offset({&single, 1}, value), SignSet::kZero,
                               Polynomial(1, rest), SignSet::kAny));
    }
  }
}

bool widen(Domains& domains, const Step& refutation, const std::map<const void*, Variable>& lists) {
  bool widened = false;
  for (const Step& step : refutation.ancestry()) {
    const auto list = lists.find(step.identity());
    if (list == lists.end()) continue;
    Domain& domain = domains.at(list->second);
    widened = domain.size++ < domain.values.size() || widened;
  }
  return widened;
}

}  // namespace

bool small_values(Goal& goal) {
  Dice dice(0);
  Domains domains =
      first_domains(goal, linearising_variables(goal.polynomials(), goal.pool(), dice, 0));
  while (true) {
    LinearSearch search(goal.pool(), goal.atoms());
    for (const Step& step : goal.clauses()) search.add(step);
    add_products(goal, domains, search);
    std::vector<Step> hypotheses;
    std::map<const void*, Variable> lists;
    for (const auto& [x, domain] : domains) {
      Clause clause;
      for (const Rational& value : domain.in_use())
        clause.push_back(compare_literal(x, SignSet::kZero, value, goal.pool(), goal.atoms()));
      search.add(hypotheses.emplace_back(std::move(clause), Step::Hypothesis{}));
      lists.emplace(hypotheses.back().identity(), x);
    }
    if (search.solve())
      return try_guess(goal, {search.relaxation().variable_values(), {}, search.true_atoms()});
    if (!search.refutation().hypothetical()) return goal.learn(search.refutation());
    if (!widen(domains, search.refutation(), lists)) return false;
  }
}

}  // namespace realcert::methods
