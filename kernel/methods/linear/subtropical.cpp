// Subtropical satisfiability (Fontaine, Ogawa, Sturm and Vu, FroCoS 2017).
//
// At x_i = s_i * t^(n_i) with a large t, a polynomial has the sign of its term that is highest in
// the direction n. Finding a direction that suits every clause is a linear problem. An equation has
// a root on the way from a point where it is negative to one where it is positive (Sturm 2015).
#include <algorithm>
#include <set>

#include "kernel/methods/dice.hpp"
#include "kernel/methods/linear/linear_search.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/methods/witness.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

using Orthant = std::map<Variable, int>;

/// The linear problem, over polynomials and atoms of its own. Each variable stands for its
/// exponent.
class Direction {
 public:
  Direction(Goal& goal, const Orthant& orthant)
      : goal_(goal),
        orthant_(orthant),
        pool_(goal.budget()),
        search_(pool_, atoms_),
        next_variable_(orthant.rbegin()->first.value + 1) {}

  /// A literal that implies that the goal's one holds far out.
  Literal translate(Literal literal) {
    const Atom& atom = goal_.atoms()[literal];
    if (!atom.is_arithmetic()) {
      const auto [it, added] = booleans_.try_emplace(literal.atom());
      if (added) it->second = fresh();
      return literal.negated() ? ~it->second : it->second;
    }
    const Literal result = fresh();
    Clause sides{~result};
    for (const int sign : {-1, 1}) {
      if (contains(goal_.atoms().signs(literal), sign))
        sides.push_back(dominance(atom.polynomial, sign));
    }
    require(std::move(sides));
    return result;
  }

  /// Some term of that sign is above a threshold, and all of the other sign are below it.
  Literal dominance(PolynomialId id, int sign) {
    const auto [it, added] = dominances_.try_emplace({id, sign});
    if (!added) return it->second;
    const Polynomial& p = goal_.pool()[id];
    const Polynomial threshold(Variable{next_variable_++});
    Clause leaders{~(it->second = fresh())};
    for (std::size_t i = 0; i < p.size(); ++i) {
      int own = p.coefficient(i).sign();
      Polynomial height = threshold * -1;
      for (const auto& [x, exponent] : p.monomial(i)) {
        height = height + Polynomial(x) * exponent;
        if (exponent % 2 != 0) own *= orthant_.at(x);
      }
      const Literal side = atoms_.sign_literal(pool_.intern(height), only(own * sign));
      own == sign ? leaders.push_back(side) : require({leaders[0], side});
    }
    require(std::move(leaders));
    return it->second;
  }

  void require(Clause clause) { search_.add({std::move(clause), Step::Hypothesis{}}); }

  /// A point in such a direction that `accept` takes.
  std::optional<Guess> find(const std::function<bool(const Guess&)>& accept) {
    if (!search_.solve()) return std::nullopt;
    Guess guess;
    for (const auto& [atom, literal] : booleans_) {
      if (search_.is_true(literal)) guess.true_atoms.push_back(atom);
    }
    std::map<Variable, Rational> exponents;
    for (const auto& [x, n] : search_.relaxation().variable_values()) exponents[x] = n;
    for (long scale = 1; scale <= tuning::subtropical::kMaxBits; scale *= 2) {
      guess.values.clear();
      for (const auto& [x, sign] : orthant_) {
        const Rational bits = (exponents[x] * scale).floor();
        if (bits.abs() > tuning::subtropical::kMaxBits) return std::nullopt;
        guess.values.emplace_back(
            x, Rational::power_of_two(bits.numerator().to_long().value()) * sign);
      }
      if (accept(guess)) return guess;
    }
    return std::nullopt;
  }

 private:
  Literal fresh() { return atoms_.term_literal(TermId(atoms_.size())); }

  Goal& goal_;
  const Orthant& orthant_;
  PolynomialPool pool_;
  AtomTable atoms_;
  LinearSearch search_;
  std::size_t next_variable_;
  std::map<AtomId, Literal> booleans_;
  std::map<std::pair<PolynomialId, int>, Literal> dominances_;
};

int sign_at(Goal& goal, PolynomialId p, const Guess& guess) {
  Sample sample(goal.pool());
  for (const auto& [x, value] : guess.values) sample.push(x, value);
  return sample.sign(p);
}

/// If there is an equation, asks for this sign in its place.
void require_clauses(Goal& goal, Direction& direction, const Fact* equation, int sign) {
  for (const Step& step : goal.clauses()) {
    Clause clause;
    const bool is_equation = equation != nullptr && step.clause() == Clause{equation->literal};
    for (const Literal literal : step.clause()) {
      clause.push_back(is_equation ? direction.dominance(equation->polynomial, sign)
                                   : direction.translate(literal));
    }
    direction.require(std::move(clause));
  }
}

bool solve_equation(Goal& goal, const Orthant& orthant, const Fact& equation) {
  std::vector<Guess> ends;
  for (const int sign : {-1, 1}) {
    Direction direction(goal, orthant);
    require_clauses(goal, direction, &equation, sign);
    const std::optional<Guess> end = direction.find(
        [&](const Guess& guess) { return sign_at(goal, equation.polynomial, guess) == sign; });
    if (!end) return false;
    ends.push_back(*end);
  }
  Guess& point = ends[0];
  for (std::size_t i = 0;; ++i) {
    point.values[i] = ends[1].values[i];
    if (sign_at(goal, equation.polynomial, point) < 0) continue;
    std::swap(point.values[i], point.values.back());
    for (const Fact& fact : goal.facts()) point.literals.push_back(fact.literal);
    return follow_guess(goal, point);
  }
}

}  // namespace

// The first orthant is as positive as the facts allow, and the others are drawn at random.
bool subtropical(Goal& goal) {
  std::vector<Fact> equations = goal.facts();
  std::erase_if(equations, [](const Fact& fact) { return !fact.is_equation(); });
  const std::vector<Variable> variables = goal.variables();
  if (equations.size() > 1 || variables.empty()) return false;
  Dice dice(0);
  std::set<Orthant> tried;
  for (int round = 0; round < tuning::subtropical::kOrthants; ++round) {
    Orthant orthant;
    for (const Variable x : variables) {
      const SignSet signs = goal.signs(goal.pool().intern(Polynomial(x)).primitive);
      const int wanted = round == 0 || dice.below(2) == 0 ? 1 : -1;
      orthant[x] = contains(signs, wanted) ? wanted : -wanted;
    }
    if (!tried.insert(orthant).second) continue;
    if (!equations.empty()) {
      if (solve_equation(goal, orthant, equations[0])) return true;
      continue;
    }
    Direction direction(goal, orthant);
    require_clauses(goal, direction, nullptr, 0);
    if (direction.find([&](const Guess& guess) { return try_guess(goal, guess); })) return true;
  }
  return false;
}

}  // namespace realcert::methods
