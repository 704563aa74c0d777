// Solves a*x + b = 0 for x, where a is a polynomial that a subgoal proves non-zero.
//
// Pseudo-division gives a^e * p = q * (a*x + b) + r. So r has the sign of p if a^e is positive,
// which one more factor a brings about where the sign of a is unknown.
#include <algorithm>

#include "kernel/algebra/polynomials/multivariate.hpp"
#include "kernel/methods/intervals/known_signs.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

struct Candidate {
  Fact equation;
  Variable x;
  /// The highest degree that the substitution can leave, and a bound on the terms.
  std::pair<std::uint32_t, double> cost;
};

std::vector<Candidate> candidates(const Goal& goal) {
  PolynomialPool& pool = goal.pool();
  const std::vector<PolynomialId> polynomials = goal.polynomials();
  std::vector<Candidate> result;
  for (const Fact& fact : goal.facts()) {
    if (!fact.is_equation()) continue;
    const auto length = static_cast<double>(pool[fact.polynomial].size() - 1);
    for (const auto& [x, exponent] : pool.degrees(fact.polynomial)) {
      if (exponent != 1) continue;
      goal.budget().charge(polynomials.size());
      Candidate candidate{fact, x, {0, 0}};
      for (const PolynomialId p : polynomials) {
        const std::uint32_t degree = pool.degree(p, x);
        if (degree == 0 || p == fact.polynomial) continue;
        auto terms = static_cast<double>(pool[p].size());
        for (std::uint32_t k = 1; k <= degree; ++k) terms *= std::max(1.0, (length + k - 1) / k);
        candidate.cost.first =
            std::max(candidate.cost.first,
                     pool.total_degree(p) + degree * (pool.total_degree(fact.polynomial) - 1));
        candidate.cost.second += terms;
      }
      if (candidate.cost.first <= tuning::division::kMaxDegree &&
          candidate.cost.second <= tuning::division::kMaxTerms)
        result.push_back(candidate);
    }
  }
  std::ranges::stable_sort(result, {}, &Candidate::cost);
  return result;
}

bool is_nonzero(Goal& goal, PolynomialId f, KnownSigns& known) {
  if (const KnownSign about = known.of(f); !contains(about.signs, 0)) {
    if (about.reason.step) goal.learn(about.reason.step);
    return true;
  }
  std::vector<Literal> literals{goal.atoms().sign_literal(f, SignSet::kZero)};
  for (const Fact& fact : goal.facts()) literals.push_back(fact.literal);
  Goal subgoal = Goal::supposing(goal.workspace(), literals);
  for (const Method method : {simplify, parity, contract, simplex, simplify}) {
    if (!subgoal.closed()) method(subgoal);
  }
  if (subgoal.refutation()) goal.learn(subgoal.refutation().discharged());
  return static_cast<bool>(subgoal.refutation());
}

void substitute(Goal& goal, const Fact& equation, Variable x, const Scaled& lead) {
  PolynomialPool& pool = goal.pool();
  AtomTable& atoms = goal.atoms();
  const std::vector<Factor> factors = pool.factors(lead.primitive);
  Clause side{~equation.literal};
  for (const Factor& f : factors)
    side.push_back(~atoms.sign_literal(f.polynomial, goal.signs(f.polynomial)));

  goal.rewrite([&](Literal literal) -> std::optional<Implication> {
    const PolynomialId p = atoms[literal].polynomial;
    const SignSet allowed = atoms.signs(literal);
    if (pool.degree(p, x) == 0) return std::nullopt;
    goal.budget().charge(20 * pool[p].size() * pool[equation.polynomial].size() *
                         pool.degree(p, x));
    PseudoDivision division = pseudo_divide(pool[p], pool[equation.polynomial], x);
    Product multiple{lead.content.pow(division.exponent), {}};
    int sign = multiple.coefficient.sign();
    for (auto [f, exponent] : factors) {
      exponent *= division.exponent;
      const bool signed_relation = contains(allowed, 1) != contains(allowed, -1);
      if (exponent % 2 != 0 && signed_relation && goal.signs(f) == SignSet::kNonZero) {
        ++exponent;
        division.quotient = division.quotient * pool[f];
        division.remainder = division.remainder * pool[f];
      }
      if (exponent % 2 != 0 && goal.signs(f) == SignSet::kNegative) sign = -sign;
      multiple.factors.push_back({f, exponent});
    }
    multiple.coefficient = -multiple.coefficient;
    const Scaled remainder = pool.intern(std::move(division.remainder));
    const Literal image =
        atoms.sign_literal(Scaled{remainder.content * sign, remainder.primitive}, allowed);
    Clause clause = side;
    clause.insert(clause.end(), {~literal, image});
    const Product multiple_of_equation =
        Product::of(pool.intern(std::move(division.quotient))).times(equation.polynomial);
    return Implication{
        image,
        {std::move(clause),
         Step::Psatz{std::move(multiple).times(p), multiple_of_equation, Product::of(remainder)}}};
  });
  goal.record({x, equation.polynomial});
}

}  // namespace

bool prove_nonzero(Goal& goal, PolynomialId p) {
  KnownSigns known(goal);
  return is_nonzero(goal, p, known);
}

bool divide(Goal& goal) {
  PolynomialPool& pool = goal.pool();
  std::map<PolynomialId, bool> nonzero;
  KnownSigns known(goal);
  for (const Candidate& candidate : candidates(goal)) {
    const Scaled lead = pool.coefficients(candidate.equation.polynomial, candidate.x).back();
    Goal trial = goal;
    const bool invertible = std::ranges::all_of(pool.factors(lead.primitive), [&](const Factor& f) {
      bool& proved = nonzero.try_emplace(f.polynomial, true).first->second;
      return proved = proved && (trial.closed() || is_nonzero(trial, f.polynomial, known));
    });
    if (!invertible) continue;
    if (!trial.closed()) substitute(trial, candidate.equation, candidate.x, lead);
    goal = std::move(trial);
    return true;
  }
  return false;
}

}  // namespace realcert::methods
