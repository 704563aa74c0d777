// Positivstellensatz certificates by semidefinite programming (Parrilo 2003).
//
// The search is for sums of squares that, weighted with products of the inequalities, add up to
// zero modulo the equations. No term is negative, so all of them vanish, and so does every square
// whose weight is strictly positive. If one of those is a constant, the goal is refuted. Otherwise
// they are new equations: that is how a multiplier with zeros of its own gets its cases.
#include <cmath>

#include "kernel/methods/methods.hpp"
#include "kernel/methods/psatz/interior.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

/// The identities of one degree, with products of so many inequalities.
struct Level {
  std::uint32_t degree = 0;
  std::size_t factors = 0;
  double entries = 0;
};

bool is_homogeneous(const Polynomial& p) {
  for (std::size_t i = 1; i < p.size(); ++i) {
    if (degree_of(p.monomial(i)) != degree_of(p.monomial(0))) return false;
  }
  return true;
}

class SquareSearch {
 public:
  explicit SquareSearch(Goal& goal)
      : goal_(goal),
        pool_(goal.pool()),
        ideal_(goal, Basis::elimination_order(goal), MonomialOrder::kGradedReverse) {
    std::set<Variable> variables;
    for (const Fact& fact : goal.facts()) {
      degree_ = std::max(degree_, pool_.total_degree(fact.polynomial));
      homogeneous_ = homogeneous_ && is_homogeneous(pool_[fact.polynomial]);
      for (const Power& power : pool_.degrees(fact.polynomial)) variables.insert(power.variable);
      if (!fact.is_equation()) inequalities_.push_back(fact);
    }
    variables_.assign(variables.begin(), variables.end());
  }

  bool run() {
    if (degree_ < 2 || variables_.size() >= tuning::squares::kMaxMonomials) return false;
    ideal_.complete_within(tuning::squares::kBasisTicks, degree_ + tuning::squares::kExtraDegree);
    if (ideal_.contradiction()) return goal_.learn(ideal_.contradiction());
    monomials_ = monomials_up_to(variables_, (degree_ + tuning::squares::kExtraDegree) / 2,
                                 tuning::squares::kMaxMonomials,
                                 [this](Monomial m) { return ideal_.is_standard(m); });
    for (const Level& level : levels()) {
      const std::size_t key = combine_hash(combine_hash(goal_.hash(), level.degree), level.factors);
      if (goal_.workspace().dead_ends.contains(key)) continue;
      if (search(level)) return true;
      goal_.workspace().dead_ends.insert(key);
    }
    return false;
  }

 private:
  /// Sets of inequalities, each by position, with the degree of its product. Nothing if too many.
  std::optional<std::vector<std::pair<std::vector<std::size_t>, std::uint32_t>>> subsets(
      const Level& level) const {
    std::vector<std::pair<std::vector<std::size_t>, std::uint32_t>> result(1);
    for (std::size_t k = 0; k < result.size() && result[k].first.size() < level.factors; ++k) {
      goal_.budget().charge(1 + inequalities_.size());
      for (std::size_t i = k == 0 ? 0 : result[k].first.back() + 1; i < inequalities_.size(); ++i) {
        auto next = result[k];
        next.first.push_back(i);
        next.second += pool_.total_degree(inequalities_[i].polynomial);
        if (inequalities_[i].signs != SignSet::kNonZero && next.second <= level.degree)
          result.push_back(std::move(next));
        if (result.size() > tuning::squares::kMaxWeights) return std::nullopt;
      }
    }
    return result;
  }

  /// Whether the square of a monomial fits beside a weight. A homogeneous problem needs only
  /// homogeneous identities.
  bool fits(const Polynomial& monomial, std::uint32_t room) const {
    return homogeneous_ ? 2 * monomial.total_degree() == room : 2 * monomial.total_degree() <= room;
  }

  std::vector<Level> levels() const {
    std::vector<Level> result;
    for (std::uint32_t degree = 2; degree <= degree_ + tuning::squares::kExtraDegree; ++degree) {
      if (monomials_.size() == tuning::squares::kMaxMonomials &&
          degree / 2 >= monomials_.back().total_degree())
        break;
      // Below the degree of the goal, only a few levels are worth a look.
      if (degree > 4 && degree < degree_) continue;
      for (Level level{degree, 1, 0}; level.factors <= tuning::squares::kMaxFactors;
           ++level.factors) {
        const auto sets = subsets(level);
        if (!sets || (level.factors > 1 && sets->back().first.size() < level.factors)) break;
        level.entries = 0;
        for (const auto& set : *sets) {
          goal_.budget().charge(monomials_.size() / 4);
          const auto size = static_cast<double>(std::ranges::count_if(
              monomials_, [&](const Polynomial& m) { return fits(m, degree - set.second); }));
          level.entries += size * (size + 1) / 2;
        }
        if (level.entries <= tuning::squares::kMaxEntries) result.push_back(level);
      }
    }
    std::ranges::stable_sort(result, {}, &Level::entries);
    return result;
  }

  void multiply(Weight& weight, const Fact& fact, std::uint32_t exponent) const {
    const int sign = exponent % 2 == 0 || contains(fact.signs, 1) ? 1 : -1;
    goal_.budget().charge(10 + 3 * weight.expanded.size() * pool_[fact.polynomial].size());
    weight.product.coefficient *= sign;
    weight.product.factors.push_back({fact.polynomial, exponent});
    weight.expanded = weight.expanded * pool_[fact.polynomial].pow(exponent) * sign;
    weight.strict = weight.strict && fact.is_strict();
    weight.literals.push_back(fact.literal);
  }

  bool search(const Level& level) {
    std::deque<Weight> weights;
    std::vector<Block> blocks;
    const auto sets = subsets(level);
    for (const auto& [members, degree] : sets.value()) {
      Weight& weight = weights.emplace_back();
      for (const std::size_t i : members) multiply(weight, inequalities_[i], 1);
      Block& block = blocks.emplace_back(Block{&weight, {}});
      for (auto it = monomials_.rbegin(); it != monomials_.rend(); ++it) {
        if (fits(*it, level.degree - degree)) block.basis.push_back(*it);
      }
    }
    // The square of p, where p != 0 is a fact, is a sum of squares that is known to be positive.
    for (const Fact& fact : inequalities_) {
      const std::uint32_t degree = 2 * pool_.total_degree(fact.polynomial);
      if (fact.signs != SignSet::kNonZero || degree > level.degree) continue;
      multiply(weights.emplace_back(), fact, 2);
      blocks.push_back({&weights.back(), {monomials_[0]}});
    }

    GramSystem::Reducer reduce;
    if (!ideal_.empty()) reduce = [this](Monomial m) { return ideal_.divide(Polynomial(1, m)); };
    GramSystem system(std::move(blocks), std::move(reduce), goal_.budget());
    const std::optional<std::vector<Square>> squares = find_squares(system, goal_.budget());
    return squares && conclude(*squares);
  }

  bool conclude(const std::vector<Square>& squares) {
    Integer denominator = 1;
    for (const Square& square : squares)
      denominator = lcm(denominator, square.coefficient.denominator());
    Clause clause;
    Step::Psatz identity;
    Polynomial sum;
    std::vector<PolynomialId> vanishing;
    for (const auto& [weight, coefficient, root] : squares) {
      const Integer factor = (coefficient * Rational(denominator)).numerator();
      goal_.budget().charge(root.size() * root.size() * (1 + root.bits() / 128) +
                            root.size() * weight->expanded.size() * (4 + factor.bits() / 64));
      sum = sum + root * root * weight->expanded * factor;
      const PolynomialId id = pool_.intern(root).primitive;
      Product& product = identity.emplace_back(weight->product);
      product.coefficient *= -factor;
      if (id != PolynomialPool::kOne) product.factors.push_back({id, 2});
      for (const Literal literal : weight->literals) clause.push_back(~literal);
      if (weight->strict) vanishing.push_back(id);
    }
    const Reduction reduction = ideal_.reduce(sum);
    if (!reduction.remainder.is_zero()) return false;
    for (Product& product : identity) product.coefficient *= reduction.scale;
    identity.insert(identity.end(), reduction.multiples.begin(), reduction.multiples.end());
    clause.insert(clause.end(), reduction.denials.begin(), reduction.denials.end());

    std::ranges::stable_sort(vanishing, {}, [this](PolynomialId p) {
      return std::pair(pool_.total_degree(p), pool_[p].size());
    });
    vanishing.resize(std::min(vanishing.size(), tuning::squares::kMaxEquations));
    bool changed = false;
    for (const PolynomialId p : vanishing) {
      Clause lemma = clause;
      lemma.push_back(goal_.atoms().sign_literal(p, SignSet::kZero));
      changed = goal_.learn(ideal_.from_equations({std::move(lemma), identity})) || changed;
    }
    return changed;
  }

  Goal& goal_;
  PolynomialPool& pool_;
  Basis ideal_;
  std::vector<Fact> inequalities_;
  std::vector<Variable> variables_;
  /// The standard ones, lowest degree first.
  std::vector<Polynomial> monomials_;
  std::uint32_t degree_ = 0;
  bool homogeneous_ = true;
};

}  // namespace

bool sums_of_squares(Goal& goal) { return SquareSearch(goal).run(); }

}  // namespace realcert::methods
