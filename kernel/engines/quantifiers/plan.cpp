#include "kernel/engines/quantifiers/plan.hpp"

#include <algorithm>
#include <array>

namespace realcert::quantifiers {
namespace {

using enum Order;
using enum Solving;

// Chosen from about twenty combinations, each run alone on public elimination problems and
// quantified sentences. The first solved the most, and each of the first five solved some that the
// others did not. The next two vary what the others share. The last three suit only some sentences.
constexpr std::array<Plan, 10> kSearchPlans = {{
    {.order = kBrown, .substitute = true, .turn = 1'200'000},
    {.order = kGreedy, .solving = kAll, .substitute = true, .turn = 600'000},
    {.order = kDegree, .substitute = true, .dynamic = true, .instantiate = true, .turn = 600'000},
    {.order = kReversed, .substitute = true},
    {.order = kGreedy, .substitute = true, .mirrored = true},
    {.order = kDegree, .solving = kLinear, .substitute = true, .dynamic = true},
    {.order = kGreedy},
    {.order = kDegree, .substitute = true, .linear = true, .turn = 40'000'000},
    {.order = kDegree, .substitute = true, .multipliers = true, .turn = 2'000'000},
    {.order = kDegree, .substitute = true, .squares = true, .turn = 8'000'000},
}};

// The same for the three, so that they can be compared.
constexpr std::array<Plan, 2> cell_plans(Algorithm algorithm) {
  return {{{.algorithm = algorithm, .order = kBrown, .substitute = true, .turn = 400'000},
           {.algorithm = algorithm, .order = kGreedy, .solving = kAll}}};
}

}  // namespace

std::span<const Plan> plans_of(Algorithm algorithm) {
  static constexpr std::array kCoverings = cell_plans(Algorithm::kCoverings);
  static constexpr std::array kNucad = cell_plans(Algorithm::kNucad);
  static constexpr std::array kCad = cell_plans(Algorithm::kCad);
  switch (algorithm) {
    case Algorithm::kCoverings: return kCoverings;
    case Algorithm::kNucad: return kNucad;
    case Algorithm::kCad: return kCad;
    default: return kSearchPlans;
  }
}

std::vector<Plan> share_of(const std::vector<Plan>& plans, unsigned thread, unsigned threads) {
  std::vector<Plan> share;
  std::vector<Ticks> loads(std::min<std::size_t>(threads, plans.size()));
  for (const Plan& plan : plans) {
    const auto lightest = std::ranges::min_element(loads);
    *lightest += plan.turn;
    if (lightest == loads.begin() + static_cast<std::ptrdiff_t>(thread % loads.size()))
      share.push_back(plan);
  }
  return share;
}

Counts& Counts::operator+=(const Counts& other) {
  cells += other.cells;
  sections += other.sections;
  closed_ends += other.closed_ends;
  empty_pieces += other.empty_pieces;
  test_points += other.test_points;
  return *this;
}

}  // namespace realcert::quantifiers
