// Linear arithmetic with each monomial for a variable. Its constraints are the facts, that squares
// are not negative, and products of those (Handelman 1988). Farkas multipliers are then a Psatz
// identity.
#include <algorithm>
#include <set>

#include "kernel/algebra/polynomials/monomial_index.hpp"
#include "kernel/methods/linear/simplex.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

/// A product of facts and of powers of variables, with the signs that it can have.
struct Premise {
  std::vector<Factor> factors;
  SignSet signs = SignSet::kAny;
  Polynomial expanded;
  std::uint32_t degree = 0;
  /// The facts that give the signs.
  std::vector<Literal> literals;

  Premise times(const Premise& other) const {
    Premise result{factors, signs * other.signs, expanded * other.expanded, degree + other.degree,
                   literals};
    result.factors.insert(result.factors.end(), other.factors.begin(), other.factors.end());
    result.literals.insert(result.literals.end(), other.literals.begin(), other.literals.end());
    return result;
  }
};

/// A monomial, with the signs that the facts about its variables leave it.
Premise monomial_premise(Monomial monomial, const Goal& goal, bool use_facts) {
  Premise result{{}, SignSet::kPositive, Polynomial(1, monomial), degree_of(monomial), {}};
  for (const auto& [x, exponent] : monomial) {
    const PolynomialId p = goal.pool().intern(Polynomial(x)).primitive;
    const SignSet signs = use_facts ? goal.signs(p) : SignSet::kAny;
    result.factors.push_back({p, exponent});
    result.signs = result.signs * power_signs(signs, exponent);
    result.literals.push_back(goal.atoms().sign_literal(p, signs));
  }
  return result;
}

std::vector<Premise> fact_premises(const Goal& goal) {
  std::vector<Premise> result;
  for (const Fact& fact : goal.facts()) {
    const Polynomial& p = goal.pool()[fact.polynomial];
    if (fact.signs != SignSet::kNonZero)
      result.push_back({{{fact.polynomial, 1}}, fact.signs, p, p.total_degree(), {fact.literal}});
  }
  return result;
}

/// Closes the goal if the premises cannot all hold, or if they lead to a solution.
bool solve(Goal& goal, std::vector<Premise> premises) {
  MonomialIndex columns;
  std::vector<Simplex::Constraint> constraints;
  const auto constrain = [&](const Premise& premise) {
    goal.budget().charge(5 + 3 * premise.expanded.size());
    Simplex::Row row;
    for (std::size_t i = 0; i < premise.expanded.size(); ++i)
      row.emplace_back(columns(premise.expanded.monomial(i)), premise.expanded.coefficient(i));
    std::ranges::sort(row, {}, &Simplex::Row::value_type::first);
    constraints.push_back({std::move(row), premise.signs});
  };
  std::ranges::for_each(premises, constrain);
  for (std::size_t column = 1; column < columns.size(); ++column) {
    if (degree_of(columns.monomial(column)) == 1) continue;
    Premise premise = monomial_premise(columns.monomial(column), goal, true);
    if (contains(premise.signs, -1) && contains(premise.signs, 1)) continue;
    constrain(premises.emplace_back(std::move(premise)));
  }

  Simplex tableau(std::move(constraints), columns.size(), goal.budget());
  const std::optional<Simplex::Row> multipliers = tableau.refute();
  if (!multipliers) {
    const std::vector<Rational> values = tableau.solution();
    Sample sample(goal.pool());
    for (std::size_t column = 1; column < columns.size(); ++column) {
      const Monomial monomial = columns.monomial(column);
      if (degree_of(monomial) == 1) sample.push(monomial[0].variable, values[column]);
    }
    return goal.try_witness(std::move(sample));
  }
  Clause clause;
  Step::Psatz identity;
  Polynomial sum;
  for (const auto& [position, multiplier] : *multipliers) {
    const Premise& premise = premises[position];
    for (const Literal literal : premise.literals) clause.push_back(~literal);
    identity.push_back({multiplier, premise.factors});
    sum = sum + premise.expanded * multiplier;
  }
  if (!sum.is_zero()) identity.push_back({-sum.constant(), {}});
  return goal.learn({std::move(clause), std::move(identity)});
}

/// The products of up to `count` factors, with at most this degree. Nothing if they are too many.
std::optional<std::vector<Premise>> multiply(const Goal& goal, std::size_t count,
                                             std::uint32_t degree) {
  const std::vector<Variable> variables = goal.variables();
  std::vector<Premise> result = fact_premises(goal);
  std::vector<Premise> generators;
  std::vector<Premise> equations;
  for (const Premise& premise : result)
    (premise.signs == SignSet::kZero ? equations : generators).push_back(premise);
  for (const Fact& fact : goal.facts()) {
    const Polynomial& p = goal.pool()[fact.polynomial];
    if (fact.signs != SignSet::kNonZero || 2 * p.total_degree() > degree) continue;
    result.push_back(generators.emplace_back(Premise{
        {{fact.polynomial, 2}}, SignSet::kPositive, p * p, 2 * p.total_degree(), {fact.literal}}));
  }
  for (const Variable x : variables) {
    const Power square{x, 2};
    if (goal.signs(goal.pool().intern(Polynomial(x)).primitive) == SignSet::kAny)
      generators.push_back(monomial_premise({&square, 1}, goal, false));
  }

  std::vector<std::pair<Premise, std::size_t>> layer;
  layer.reserve(generators.size());
  for (std::size_t i = 0; i < generators.size(); ++i) layer.emplace_back(generators[i], i);
  for (std::size_t factors = 2; factors <= count; ++factors) {
    for (const auto& [product, last] : std::exchange(layer, {})) {
      goal.budget().charge(generators.size() / 8);
      for (std::size_t i = last; i < generators.size(); ++i) {
        if (product.degree + generators[i].degree > degree) continue;
        if (result.size() == tuning::linear::kMaxProducts) return std::nullopt;
        goal.budget().charge(20 + 4 * product.expanded.size() * generators[i].expanded.size());
        result.push_back(layer.emplace_back(product.times(generators[i]), i).first);
      }
    }
  }
  for (const Premise& equation : equations) {
    const auto room = std::min(degree - equation.degree, static_cast<std::uint32_t>(count));
    for (const Polynomial& m : monomials_up_to(variables, room, tuning::linear::kMaxProducts,
                                               [](Monomial) { return true; })) {
      if (result.size() >= tuning::linear::kMaxProducts) return std::nullopt;
      goal.budget().charge(40 + 4 * equation.expanded.size());
      if (!m.is_constant())
        result.push_back(equation.times(monomial_premise(m.monomial(0), goal, false)));
    }
  }
  return result;
}

}  // namespace

bool simplex(Goal& goal) { return solve(goal, fact_premises(goal)); }

bool products(Goal& goal) {
  std::uint32_t degree = 0;
  for (const Fact& fact : goal.facts())
    degree = std::max(degree, goal.pool().total_degree(fact.polynomial));
  if (degree < 2) return simplex(goal);
  std::set<std::size_t> tried;
  for (const std::uint32_t extra : {0U, 1U}) {
    for (std::size_t count = 2; count <= tuning::linear::kMaxFactors; ++count) {
      std::optional<std::vector<Premise>> premises = multiply(goal, count, degree + extra);
      if (!premises) break;
      if (tried.insert(premises->size()).second && solve(goal, std::move(*premises))) return true;
    }
  }
  return false;
}

}  // namespace realcert::methods
