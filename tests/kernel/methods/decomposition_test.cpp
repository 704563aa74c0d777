// The methods that isolate roots: one variable, and open CAD.
#include <gmock/gmock.h>

#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

TEST(Univariate, DecidesHighDegrees) {
  EXPECT_EQ(outcome("univariate", "x >= -1 -> (1 + x)^101 >= 1 + 101*x"), "proved");
  EXPECT_EQ(outcome("univariate", "x^150 - x^3 + 1 > 0"), "proved");
  EXPECT_EQ(outcome("univariate", "x^100 = 2*(100*x - 1)^2 and x > 0.01 -> x > 0.5"), "refuted");
}

TEST(Univariate, FindsTheOnlyValueOfAVariable) {
  EXPECT_EQ(outcome("univariate; simplify", "x^3 - 3*x + 2 <= 0 and x > -2 -> x*y = y"), "proved");
}

TEST(OpenCad, RefutesStrictInequalities) {
  const Transcript run =
      run_prove("x^2 + y^2 + z^2 < 1 -> x*y*z <= 1/5", with_strategy("open-cad"));
  EXPECT_EQ(run.output, "proved\n");
  EXPECT_THAT(run.certificate, ::testing::HasSubstr(" open "));
  EXPECT_EQ(outcome("open-cad", "x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1 >= 0"), "proved");
}

TEST(OpenCad, ResumesWhereItsTicksRanOut) {
  const std::string goal = "x^2 + y^2 + z^2 + w^2 < 1 -> x*y*z*w + x*y <= 1/2 + z^2";
  const Transcript whole = run_prove(goal, with_strategy("open-cad"));
  const std::string half =
      "budget(" + std::to_string(statistic(whole, "open-cad-ticks") / 2) + ", open-cad)";
  EXPECT_EQ(outcome(half, goal), "unknown");
  EXPECT_EQ(outcome(half + "; " + half + "; " + half, goal), "proved");
}

TEST(OpenCad, FindsARationalWitness) {
  EXPECT_EQ(outcome("open-cad", "x^2 + y^2 + z^2 < 1 -> x*y*z <= 0.19"), "refuted");
}

TEST(OpenCad, DropsWhatIsNotStrict) {
  EXPECT_EQ(outcome("open-cad", "x^2 + y^2 < 1 and z^5 = x*z + y -> x*y <= 1"), "proved");
  // The only counterexample is a point, which no sector holds.
  EXPECT_EQ(outcome("open-cad", "x > 0 -> (x^2 - 2)^2 + y^2 > 0"), "unknown");
}

}  // namespace
}  // namespace realcert::testing
