#include <fmt/format.h>
#include <gtest/gtest.h>

#include "kernel/methods/linear/simplex.hpp"
#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using Constraints = std::vector<Simplex::Constraint>;

constexpr std::size_t kColumns = 5;

Constraints random_system(Random& random) {
  Constraints constraints(static_cast<std::size_t>(random.between(3, 9)));
  for (auto& [row, signs] : constraints) {
    for (std::size_t column = 0; column < kColumns; ++column) {
      const int value = random.between(column + 1 == kColumns && row.size() < 2 ? 1 : -3, 3);
      if (value != 0) row.emplace_back(column, value);
    }
    do signs = static_cast<SignSet>(random.between(1, 6));
    while (signs == SignSet::kNonZero);
  }
  return constraints;
}

bool is_refutation(const Constraints& constraints, const Simplex::Row& multipliers) {
  std::vector<Integer> sum(kColumns);
  SignSet signs = SignSet::kZero;
  for (const auto& [position, multiplier] : multipliers) {
    for (const auto& [column, value] : constraints[position].row) sum[column] += value * multiplier;
    signs = signs + constraints[position].signs * only(multiplier.sign());
  }
  return !contains(signs, sum[0].sign()) &&
         std::all_of(sum.begin() + 1, sum.end(), [](const Integer& c) { return c.is_zero(); });
}

// Farkas' lemma: exactly one of the two answers can be justified.
TEST(Simplex, JustifiesEitherAnswerOnRandomSystems) {
  int refuted = 0;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Budget budget;
    const Constraints constraints = random_system(random);
    Simplex simplex(constraints, kColumns, budget);
    if (const auto multipliers = simplex.refute()) {
      ASSERT_TRUE(is_refutation(constraints, *multipliers));
      ++refuted;
      continue;
    }
    const std::vector<Rational> values = simplex.solution();
    for (const auto& [row, signs] : constraints) {
      Rational sum;
      for (const auto& [column, value] : row) sum = sum + Rational(value) * values[column];
      ASSERT_TRUE(contains(signs, sum.sign()));
    }
  }
  EXPECT_GT(refuted, 200);
  EXPECT_LT(refuted, 800);
}

TEST(Tableau, AgreesWithAFreshSimplexAsBoundsComeAndGo) {
  int conflicts = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Budget budget;
    Tableau tableau(budget);
    for (std::size_t column = 0; column < kColumns; ++column) tableau.add_unknown();
    ASSERT_FALSE(tableau.restrict(0, SignSet::kZero, 1, 0));
    Constraints all = random_system(random);
    for (const auto& constraint : random_system(random)) all.push_back(constraint);
    for (const auto& constraint : all) tableau.add_sum(constraint.row);
    Constraints active;
    std::vector<std::size_t> marks;
    for (int round = 0; round < 60; ++round) {
      const auto next =
          static_cast<std::size_t>(random.between(1, static_cast<int>(all.size()))) - 1;
      marks.push_back(tableau.mark());
      active.push_back(all[next]);
      const bool conflict =
          tableau.restrict(kColumns + next, all[next].signs, 0, next + 1) || tableau.check();
      ASSERT_EQ(conflict, Simplex(active, kColumns, budget).refute().has_value());
      if (!conflict) continue;
      ++conflicts;
      const auto kept =
          static_cast<std::size_t>(random.between(1, static_cast<int>(marks.size()))) - 1;
      tableau.backtrack(marks[kept]);
      marks.resize(kept);
      active.resize(kept);
    }
  }
  EXPECT_GT(conflicts, 500);
}

TEST(Linearise, MultipliesSignsAndBounds) {
  for (const char* theorem :
       {"x > 0 and y < 0 -> x*y < 0", "x > 1 and y > 1 -> x*y > 1", "x^2 >= 2*x - 1",
        "(x = 2 or x = 3) and y > 1 -> x*y > 2", "x = 0 or y = 0 -> x*y*z = 0"})
    EXPECT_EQ(outcome("linearise", theorem), "proved") << theorem;
  EXPECT_EQ(outcome("linearise", "x*y = 6 and x > 1 -> y >= 6"), "refuted");
}

TEST(Linearise, SearchesDisjunctions) {
  std::string diamonds = "x0 = 0";
  for (int i = 0; i < 8; ++i) {
    diamonds += fmt::format(" and (x{1} > x{0} + 2 or x{1} = x{0} + 1)", i, i + 1);
  }
  EXPECT_EQ(outcome("linearise", diamonds + " -> x8 >= 8"), "proved");
  EXPECT_EQ(outcome("linearise", diamonds + " -> x8 > 8"), "refuted");
}

TEST(Simplex, TellsStrictFromWeak) {
  EXPECT_EQ(outcome("simplex", "x < y and y <= z -> x < z"), "proved");
  EXPECT_EQ(outcome("simplex", "x <= y and y <= z -> x < z"), "refuted");
}

TEST(Simplex, TakesMonomialsForVariables) {
  EXPECT_EQ(outcome("simplex", "x*y > z^2 + 1 and w > x*y -> w > 1"), "proved");
  // The linear relaxation has solutions, and none is a real one.
  EXPECT_EQ(outcome("simplex", "x > 1 and y > 1 -> x*y > 1"), "unknown");
}

TEST(Simplex, ClosesALongChain) {
  std::string chain = "x0 < x1";
  for (int i = 1; i < 500; ++i)
    chain += " and x" + std::to_string(i) + " < x" + std::to_string(i + 1);
  EXPECT_EQ(outcome("simplex", chain + " -> x0 < x500"), "proved");
}

TEST(Products, MultiplyHypotheses) {
  EXPECT_EQ(outcome("products", "x > 1 and y > 1 -> x*y > 1"), "proved");
  EXPECT_EQ(outcome("products", "a <= b and c <= d -> a*d + b*c <= a*c + b*d"), "proved");
  EXPECT_EQ(outcome("products", "x + y = 1 and x >= 0 and y >= 0 -> x^3 + y^3 <= 1"), "proved");
}

}  // namespace
}  // namespace realcert::testing
