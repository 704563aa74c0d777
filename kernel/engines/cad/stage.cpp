#include "kernel/engines/cad/stage.hpp"

#include <bit>
#include <numeric>

#include "kernel/support/tuning.hpp"

namespace realcert::cad {
namespace {

/// A short rational on this side of the value, or the value itself.
Rational outer_bound(const Real& value, int side, Budget& budget) {
  if (value.is_rational()) return value.rational();
  const auto [lower, upper] = enclose(value, tuning::stages::kBoundBits + 2, budget);
  const Rational slack =
      std::max(Rational(1), lower.abs()) * Rational::power_of_two(-tuning::stages::kBoundBits);
  return side < 0 ? simplest_rational({lower - slack, true}, {lower, true})
                  : simplest_rational({upper, true}, {upper + slack, true});
}

std::pair<std::size_t, std::size_t> half(std::size_t size, std::size_t j) {
  if (j == 1) return {0, size};
  const auto [first, last] = half(size, j / 2);
  const std::size_t middle = first + (last - first + 1) / 2;
  return j % 2 == 0 ? std::pair(first, middle) : std::pair(middle, last);
}

std::pair<std::size_t, std::size_t> whole_stack(const Scene& scene, std::size_t j) {
  const auto same_base = [&](std::size_t a, std::size_t b) {
    return std::equal(scene.samples[a].begin(), scene.samples[a].end() - 1,
                      scene.samples[b].begin(), std::mem_fn(&Real::identical));
  };
  std::size_t first = 0;
  std::size_t last = 0;
  for (; j > 0; --j) {
    for (first = last; last < scene.samples.size() && same_base(first, last);) ++last;
  }
  return {first, last};
}

}  // namespace

Clause Stage::bounds(const Scene& scene, const Selection& selection) const {
  PolynomialPool& pool = scene.workspace.pool;
  AtomTable& atoms = scene.workspace.atoms;
  Clause literals;
  for (std::size_t i = 0; i < scene.variables.size(); ++i) {
    std::optional<Rational> least;
    std::optional<Rational> greatest;
    const Real* previous = nullptr;
    for (const std::size_t position : selection) {
      const Real& value = scene.samples[position][i];
      pool.budget().charge(5);
      if (previous != nullptr && previous->identical(value)) continue;
      previous = &value;
      const Rational lower = outer_bound(value, -1, pool.budget());
      const Rational upper = outer_bound(value, 1, pool.budget());
      least = std::min(lower, least.value_or(lower));
      greatest = std::max(upper, greatest.value_or(upper));
    }
    const Variable x = scene.variables[i];
    literals.push_back(compare_literal(x, SignSet::kNonNegative, least.value(), pool, atoms));
    literals.push_back(compare_literal(x, SignSet::kNonPositive, greatest.value(), pool, atoms));
  }
  return literals;
}

std::size_t BoxStage::width(const Scene& scene) const {
  const std::size_t size = scene.samples.size();
  const std::size_t all = selector_ == Selector::kHalves ? 2 * std::bit_ceil(size) - 1 : size;
  return std::min(all, width_.value_or(all));
}

Selection BoxStage::select(const Scene& scene, std::size_t j) const {
  std::pair range(j - 1, j);
  if (selector_ == Selector::kHalves) range = half(scene.samples.size(), j);
  if (selector_ == Selector::kStacks) range = whole_stack(scene, j);
  Selection selection(range.second - range.first);
  std::iota(selection.begin(), selection.end(), range.first);
  const double saving = scene.lifting_cost * static_cast<double>(selection.size());
  const bool pays = saving * static_cast<double>(scene.attempts) >=
                    tuning::stages::kOdds * static_cast<double>(scene.spent);
  if (!width_ && j > tuning::stages::kFreeWidth && !pays) selection.clear();
  return selection;
}

}  // namespace realcert::cad
