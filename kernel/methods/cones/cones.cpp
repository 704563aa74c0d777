// Refutes a strict inequality with quotients and radicals, in a few base variables.
#include <algorithm>
#include <set>

#include "kernel/methods/cones/subdivision.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

using cones::Claim;
using cones::Claims;
using cones::Radical;
using cones::Radicals;
using cones::Subdivision;

class ConeProof {
 public:
  explicit ConeProof(Goal& goal) : goal_(goal), pool_(goal.pool()) {
    for (const Fact& fact : goal.facts()) sort_out(fact);
    for (const Radical& radical : radicals_.all()) note(radical.equation);
    std::erase_if(bounds_, [this](const Fact& bound) {
      const Polynomial& p = pool_[bound.polynomial];
      const auto is_known = [this](const Power& power) { return base_.contains(power.variable); };
      return !std::ranges::all_of(p.degrees(), is_known);
    });
    for (const Fact& bound : bounds_) note(pool_[bound.polynomial]);
  }

  Step refute() {
    if (wanted_.empty() || base_.empty() || base_.size() > tuning::cones::kMostVariables) return {};
    Subdivision subdivision(goal_, claims_, radicals_, {base_.begin(), base_.end()}, affine_,
                            bounds_);
    for (const Radical& radical : radicals_.all()) {
      const std::vector<Polynomial> c =
          radicals_.plain(radical.equation).coefficients(radical.variable);
      const Polynomial divisor =
          radicals_.plain(radical.equation.leading_coefficient(radical.variable));
      for (const Factor& f : factors_of(divisor)) {
        if (contains(goal_.signs(f.polynomial), 0)) prove_nonzero(goal_, f.polynomial);
        find_sign(subdivision, f.polynomial);
      }
      if (c.size() < 3) continue;
      for (const Factor& f : factors_of(c.front())) find_sign(subdivision, f.polynomial);
    }
    if (goal_.closed()) return goal_.refutation();
    using namespace tuning::cones;
    const auto roots =
        std::ranges::count_if(radicals_.all(), [](const Radical& r) { return r.degree > 1; });
    if (roots == 0) return subdivision.prove(wanted_, kMostCones);
    // Norms need few cones if they do well, and guesses make smaller polynomials.
    Step lemma = roots <= 5 ? subdivision.prove(wanted_, 4 * kFewCones) : Step();
    if (const std::optional<Polynomial> size = lemma ? std::nullopt : positive_size(subdivision))
      lemma = subdivision.prove(wanted_, kMostCones / 10, size);
    return lemma ? lemma : subdivision.prove(wanted_, kMostCones);
  }

 private:
  void sort_out(const Fact& fact) {
    if (contains(fact.signs, 1) == contains(fact.signs, -1)) return;
    const Polynomial& p = pool_[fact.polynomial];
    const auto is_base = [this](const Power& power) { return radicals_.is_base(power.variable); };
    if (p.total_degree() == 1 && std::ranges::all_of(p.degrees(), is_base) &&
        (!radicals_.fixes_scale() || radicals_.is_homogeneous(p))) {
      if (p.size() > 1) bounds_.push_back(fact);
    } else if (const std::optional<Polynomial> whole = radicals_.padded(p);
               whole && fact.is_strict() && p.size() > 1) {
      note(*whole);
      wanted_.push_back(claims_.of(*whole) * (contains(fact.signs, 1) ? -1 : 1));
    }
  }

  void note(const Polynomial& p) {
    affine_ = affine_ || !radicals_.is_homogeneous(p);
    for (const Power& power : p.degrees()) {
      if (radicals_.is_base(power.variable)) base_.insert(power.variable);
    }
  }

  /// The sum of the coordinates, if it is positive.
  std::optional<Polynomial> positive_size(Subdivision& subdivision) {
    Polynomial size(Integer(affine_ ? 1 : 0));
    for (const Variable x : base_) {
      if (contains(goal_.signs(pool_.intern(Polynomial(x)).primitive), -1)) return std::nullopt;
      size = size + Polynomial(x);
    }
    const PolynomialId id = pool_.intern(size).primitive;
    find_sign(subdivision, id);
    prove_nonzero(goal_, id);
    return goal_.signs(id) == SignSet::kPositive ? std::optional(size) : std::nullopt;
  }

  std::vector<Factor> factors_of(const Polynomial& p) {
    return p.is_constant() ? std::vector<Factor>() : pool_.factors(pool_.intern(p).primitive);
  }

  /// A factor whose sign is known need not be carried through all the squares.
  void find_sign(Subdivision& subdivision, PolynomialId f) {
    const std::optional<Polynomial> whole = radicals_.padded(pool_[f]);
    if (!whole || !tried_.insert(f).second) return;
    for (const int sign : {1, -1}) {
      if (!contains(goal_.signs(f), 1) || !contains(goal_.signs(f), -1)) break;
      if (const Step lemma =
              subdivision.prove({claims_.of(*whole) * sign}, tuning::cones::kFewCones))
        goal_.learn(lemma);
    }
    claims_.add_factor(f);
  }

  Goal& goal_;
  PolynomialPool& pool_;
  Radicals radicals_{goal_};
  Claims claims_{goal_, radicals_};
  std::set<Variable> base_;
  bool affine_ = false;
  std::vector<Fact> bounds_;
  /// The negations of the strict facts.
  std::vector<Claim> wanted_;
  std::set<PolynomialId> tried_;
};

/// A cube root comes without a sign, and mostly has one.
void sign_cube_roots(Goal& goal) {
  for (const Fact& fact : goal.facts()) {
    const Variable x = goal.pool()[fact.polynomial].top_variable();
    const PolynomialId root = goal.pool().intern(Polynomial(x)).primitive;
    if (!fact.is_equation() || goal.pool().degree(fact.polynomial, x) != 3 ||
        !contains(goal.signs(root), -1))
      continue;
    std::vector<Literal> literals{goal.atoms().sign_literal(root, SignSet::kNegative)};
    for (const Fact& other : goal.facts()) literals.push_back(other.literal);
    Goal negative = Goal::supposing(goal.workspace(), literals);
    if (!negative.closed()) parity(negative);
    if (negative.refutation()) goal.learn(negative.refutation().discharged());
  }
}

void refute_by_cones(Goal& goal) {
  simplify_linearly(goal);
  if (!goal.closed()) sign_cube_roots(goal);
  if (goal.closed()) return;
  if (const Step lemma = ConeProof(goal).refute()) goal.learn(lemma);
}

}  // namespace

// The root of a variable can take its place in the base. That saves a radical, and raises the
// degrees.
bool subdivide(Goal& goal) {
  Goal trial = goal;
  if (solve_radicands(trial)) {
    goal.budget().within(tuning::cones::kTicksOverRoots, [&] {
      if (!trial.closed()) cancel_factors(trial);
      if (!trial.closed()) refute_by_cones(trial);
    });
  }
  if (!trial.closed()) {
    trial = goal;
    refute_by_cones(trial);
  }
  if (!trial.closed()) return false;
  goal = std::move(trial);
  return true;
}

}  // namespace realcert::methods
