// Open CAD: strict inequalities hold on an open set, which is empty if it misses every
// full-dimensional cell (McCallum 1993; Strzeboński 2000). Those cells have rational samples, and
// need only leading coefficients, discriminants and resultants.
//
// Facts that are not strict are left out, which is RAHD's fragmentary form: a refutation stands,
// and a sample counts as a solution only if it satisfies them too.
#include <algorithm>
#include <set>

#include "kernel/methods/methods.hpp"
#include "kernel/methods/variable_order.hpp"
#include "kernel/support/faults.hpp"

namespace realcert::methods {
namespace {

std::vector<Rational> rationals(const std::vector<Real>& sample) {
  std::vector<Rational> result;
  result.reserve(sample.size());
  for (const Real& value : sample) result.push_back(value.rational());
  return result;
}

class Decomposition {
 public:
  Decomposition(Goal& goal, const std::vector<Fact>& strict)
      : goal_(goal), pool_(goal.pool()), sample_(pool_) {
    std::vector<Step> clauses;
    clauses.reserve(strict.size());
    for (const Fact& fact : strict) clauses.emplace_back(Clause{fact.literal}, Step::Hypothesis{});
    for (const Variable x : order_variables(clauses, pool_, goal.atoms(), Ordering::kBrown)) {
      levels_[x] = cad_.levels.size();
      cad_.levels.push_back({x, {}});
    }
    literals_.resize(cad_.levels.size());
    for (const Fact& fact : strict) {
      key_.push_back(fact.literal);
      literals_[level_of(fact.polynomial)].push_back(fact.literal);
      add_product(fact.polynomial);
    }
  }

  bool decide() && {
    for (std::size_t level = cad_.levels.size(); level-- > 1;) project(cad_.levels[level]);
    if (!resume()) return goal_.try_witness(std::move(sample_));
    Clause clause = cad_.clause();
    return goal_.learn({std::move(clause), std::make_shared<const CadProof>(std::move(cad_))});
  }

 private:
  /// Lifts, but not again over the samples that an earlier run has finished with.
  bool resume() {
    auto& kept = goal_.workspace().stacks;
    if (auto earlier = kept.extract(key_)) cad_.stacks = std::move(earlier.mapped());
    for (std::size_t i = 0; i < cad_.stacks.size(); ++i)
      finished_[rationals(cad_.stacks[i].sample)] = i;
    try {
      return lift().has_value();
    } catch (...) {
      kept[key_] = std::move(cad_.stacks);
      throw;
    }
  }
  std::size_t level_of(PolynomialId p) const {
    std::size_t level = 0;
    for (const Power& power : pool_.degrees(p)) level = std::max(level, levels_.at(power.variable));
    return level;
  }

  void add(const std::vector<Factor>& factors) {
    for (const Factor& factor : factors) {
      if (seen_.insert(factor.polynomial).second)
        cad_.levels[level_of(factor.polynomial)].polynomials.push_back(factor.polynomial);
    }
  }

  void add_product(PolynomialId p) {
    const std::vector<Factor>& factors = pool_.factors(p);
    if (!factors.empty() && factors[0].polynomial != p) cad_.factored.push_back(p);
    add(factors);
  }

  void project(const CadProof::Level& level) {
    const Variable x = level.variable;
    for (std::size_t i = 0; i < level.polynomials.size(); ++i) {
      const PolynomialId p = level.polynomials[i];
      if (!injected(Fault::kSkipCoefficient))
        add_product(pool_.coefficients(p, x).back().primitive);
      for (std::size_t j = 0; j < (pool_.degree(p, x) > 1 ? i + 1 : i); ++j) {
        const PolynomialId q = level.polynomials[j];
        goal_.budget().charge(5);
        if (!injected(p == q ? Fault::kSkipDiscriminant : Fault::kSkipResultant))
          add(p == q ? pool_.discriminant(p, x) : pool_.resultant(p, q, x));
        cad_.projections.push_back({p, q, x});
      }
    }
  }

  /// The simplest rational of each sector over the sample.
  std::vector<Rational> sector_values(const CadProof::Level& level) {
    std::vector<Real> roots;
    for (const PolynomialId p : level.polynomials) {
      const auto found = sample_.roots(p, level.variable);
      roots.insert(roots.end(), found->values.begin(), found->values.end());
    }
    std::ranges::sort(roots,
                      [this](const Real& a, const Real& b) { return sample_.compare(a, b) < 0; });
    std::vector<Rational> values;
    RealBound below;
    for (const Real& root : roots) {
      values.push_back(simplest_rational(below, {root, false}, goal_.budget()));
      below.value = root;
    }
    values.push_back(simplest_rational(below, {}, goal_.budget()));
    return values;
  }

  /// The position of the stack over the sample. Nothing, with the sample there, at a solution.
  std::optional<std::size_t> lift() {
    const std::size_t level = sample_.order().size();
    if (level == cad_.levels.size()) return std::nullopt;
    CadProof::Stack stack;
    for (const Variable x : sample_.order()) stack.sample.push_back(sample_.value(x));
    if (const auto it = finished_.find(rationals(stack.sample)); it != finished_.end())
      return it->second;
    for (Rational& value : sector_values(cad_.levels[level])) {
      goal_.budget().charge(30);
      sample_.push(cad_.levels[level].variable, value);
      const auto fails = std::ranges::find_if(literals_[level], [this](Literal literal) {
        return !goal_.atoms().holds(literal, sample_);
      });
      if (fails != literals_[level].end()) {
        stack.cells.push_back({std::move(value), CadProof::Cell::Reason::kFalse, *fails, 0});
      } else {
        const std::optional<std::size_t> above = lift();
        if (!above) return above;
        stack.cells.push_back({std::move(value), CadProof::Cell::Reason::kLifted, {}, *above});
      }
      sample_.pop();
    }
    cad_.stacks.push_back(std::move(stack));
    return cad_.stacks.size() - 1;
  }

  Goal& goal_;
  PolynomialPool& pool_;
  Sample sample_;
  CadProof cad_;
  std::map<Variable, std::size_t> levels_;
  /// By the level of their last variable.
  std::vector<std::vector<Literal>> literals_;
  std::set<PolynomialId> seen_;
  Clause key_;
  std::map<std::vector<Rational>, std::size_t> finished_;
};

}  // namespace

bool open_cad(Goal& goal) {
  std::vector<Fact> strict = goal.facts();
  std::erase_if(strict, [](const Fact& fact) { return !fact.is_strict(); });
  return !strict.empty() && Decomposition(goal, strict).decide();
}

}  // namespace realcert::methods
