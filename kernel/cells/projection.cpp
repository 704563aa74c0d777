#include "kernel/cells/projection.hpp"

#include <algorithm>

#include "kernel/support/faults.hpp"

namespace realcert {
namespace {

/// Whether p is zero at the first coordinates of the sample, whatever its other variables are.
bool vanishes(PolynomialId p, Sample& sample, std::size_t coordinates) {
  PolynomialPool& pool = sample.pool();
  for (const auto& [x, degree] : pool.degrees(p)) {
    if (sample.has(x) && sample.level(x) <= coordinates) continue;
    return std::ranges::all_of(pool.coefficients(p, x), [&](const Scaled& c) {
      return c.content.is_zero() || vanishes(c.primitive, sample, coordinates);
    });
  }
  return sample.sign(p) == 0;
}

}  // namespace

void ProjectionSet::push_variable(Variable x) {
  if (!positions_.emplace(x, levels_.size()).second)
    throw std::invalid_argument("the variable already has a level");
  levels_.push_back({x, {}, ++versions_});
}

void ProjectionSet::pop_variable() {
  if (levels_.empty() || !levels_.back().factors.empty())
    throw std::invalid_argument("the last variable is in use, or there is none");
  positions_.erase(levels_.back().variable);
  levels_.pop_back();
}

std::size_t ProjectionSet::level_of(PolynomialId p) const {
  std::size_t level = 0;
  for (const Power& power : pool_.degrees(p)) {
    const auto it = positions_.find(power.variable);
    if (it == positions_.end()) throw std::invalid_argument("a variable has no level");
    level = std::max(level, it->second);
  }
  return level;
}

void ProjectionSet::add(PolynomialId p) {
  level_of(p);
  inputs_.insert(p);
  insert(pool_.factors(p), {Origin::Kind::kInput, p, p});
}

void ProjectionSet::insert(const std::vector<Factor>& factors, const Origin& origin) {
  for (const Factor& factor : factors) {
    const PolynomialId f = factor.polynomial;
    Level& level = levels_[level_of(f)];
    const bool known = level.factors.contains(f);
    // A factor of the first level brings nothing with it.
    const bool projected = &level != levels_.data();
    if (!known && projected && filter_ && (left_out_.contains(f) || filter_(f))) {
      left_out_.insert(f);
      continue;
    }
    level.factors[f].insert(origin);
    if (known) continue;
    level.version = ++versions_;
    if (projected) project(f, level);
  }
}

void ProjectionSet::project(PolynomialId p, const Level& level) {
  using enum Origin::Kind;
  const Variable x = level.variable;
  const std::vector<Scaled>& coefficients = pool_.coefficients(p, x);
  if (!injected(Fault::kSkipCoefficient))
    insert(pool_.factors(coefficients.back().primitive), {kLeading, p, p});
  if (lazard_) insert(pool_.factors(coefficients.front().primitive), {kTrailing, p, p});
  for (const auto& [q, origins] : level.factors) {
    if (p == q && coefficients.size() == 2) continue;
    if (injected(p == q ? Fault::kSkipDiscriminant : Fault::kSkipResultant)) continue;
    pool_.budget().charge(5);
    ++operations_;
    insert(p == q ? pool_.discriminant(p, x) : pool_.resultant(p, q, x),
           {p == q ? kDiscriminant : kResultant, std::min(p, q), std::max(p, q)});
  }
}

// Origins point only upwards, so one pass from the top finds all that is left without one.
bool ProjectionSet::remove(PolynomialId p) {
  if (!inputs_.extract(p)) return false;
  if (inputs_.contains(p)) return true;
  std::set<PolynomialId> gone;
  const auto is_lost = [&](const Origin& origin) {
    if (origin.kind == Origin::Kind::kInput) return origin.first == p;
    return gone.contains(origin.first) || gone.contains(origin.second);
  };
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
    for (auto& [factor, origins] : level->factors) {
      std::erase_if(origins, is_lost);
      if (origins.empty()) gone.insert(factor);
    }
    if (std::erase_if(level->factors, [](const auto& entry) { return entry.second.empty(); }) > 0)
      level->version = ++versions_;
  }
  return true;
}

// The first derivative that does not vanish identically is a multiple of the quotient by that power
// of (x - value), so nothing is divided over a number field.
LazardEvaluation lazard_evaluation(PolynomialId p, Sample& sample) {
  PolynomialPool& pool = sample.pool();
  LazardEvaluation result{{}, p};
  if (injected(Fault::kIgnoreNullification)) return result;
  for (const Variable x : sample.order()) {
    std::uint32_t& order = result.valuation.emplace_back(0);
    for (; vanishes(result.polynomial, sample, sample.level(x)); ++order)
      result.polynomial = pool.intern(pool[result.polynomial].derivative(x)).primitive;
  }
  return result;
}

}  // namespace realcert
