// Canonical forms, splits, and the lazy search through cases.
#include <gtest/gtest.h>

#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

TEST(Factor, CancelsWhatHasAKnownSign) {
  EXPECT_EQ(outcome("repeat(factor)", "x > 0 and x*(y - z) > 0 -> y > z"), "proved");
  EXPECT_EQ(outcome("repeat(factor)", "x < 0 and x^3*(y - z) > 0 -> y < z"), "proved");
  EXPECT_EQ(outcome("repeat(factor)", "(x^2 + 1)*(y - z) = 0 -> y = z"), "proved");
}

TEST(Factor, KeepsASquareThatMayVanish) {
  EXPECT_EQ(outcome("repeat(factor); mcsat", "x^2*y >= 0 -> y >= 0"), "refuted");
}

TEST(Split, OfAProductThatVanishes) {
  const std::string goal = "(x - y)*(x - z) = 0 -> x = y or x = z";
  EXPECT_EQ(outcome("cases(simplex)", goal), "unknown");
  EXPECT_EQ(outcome("split-factors; cases(simplex)", goal), "proved");
}

TEST(Split, OfAProductBySign) {
  EXPECT_EQ(outcome("split-factors; cases(tidy; simplex)", "x*y > 0 and x + y > 0 -> x > 0"),
            "proved");
}

TEST(Split, OfADisequation) {
  const std::string goal = "x <= y and y <= z and z <= x -> x + y = 2*z";
  EXPECT_EQ(outcome("simplex", goal), "unknown");
  EXPECT_EQ(outcome("split-unequal; cases(simplex)", goal), "proved");
}

TEST(Split, OfAWeakInequality) {
  const std::string goal = "x >= y -> x^3 >= y^3";
  EXPECT_EQ(outcome("open-cad", goal), "unknown");
  EXPECT_EQ(outcome("split-weak; cases(simplify; open-cad)", goal), "proved");
}

// Each pair is contradictory whatever the others do, so one core serves 2^19 cases.
TEST(Cases, LearnFromTheCoreOfARefutation) {
  std::string hypotheses = "y^2 < 1";
  for (int i = 0; i < 19; ++i) {
    const std::string x = "x" + std::to_string(i);
    hypotheses.append(" and (").append(x).append(" < y or ").append(x).append(" > 3)");
  }
  const Transcript run =
      run_prove(hypotheses + " -> y < 2 and y > -2", with_strategy("cases(univariate)"));
  EXPECT_EQ(run.output, "proved\n");
  EXPECT_EQ(statistic(run, "cases"), 2U);
}

TEST(Cases, CarryBooleansIntoASolution) {
  EXPECT_EQ(run_script("(declare-const p Bool)(declare-const x Real)(assert (= p (> x 1)))"
                       "(assert (or (> x 2) (< (* x x) 0)))(check-sat)(get-value (p))",
                       with_strategy("cases(univariate)"))
                .output,
            "sat\n((p true))\n");
}

}  // namespace
}  // namespace realcert::testing
