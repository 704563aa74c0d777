// The methods that look for solutions, and incremental linearisation.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

class Incomplete : public ::testing::TestWithParam<std::string> {};

TEST_P(Incomplete, AgreesWithTheSearchWhereItAnswers) {
  int answered = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const std::string script = random_script(seed);
    const Transcript run = run_script(script, with_strategy("budget(100k, " + GetParam() + ")"));
    ASSERT_EQ(run.log.find("internal"), std::string::npos) << script << run.log;
    if (run.output == "unknown\n") continue;
    ASSERT_EQ(verify(run.certificate, script), run.output) << script;
    ASSERT_EQ(run.output, run_script(script, with_strategy("mcsat")).output) << script;
    ++answered;
  }
  EXPECT_GT(answered, 50);
}

INSTANTIATE_TEST_SUITE_P(Each, Incomplete,
                         ::testing::Values("walk", "descent", "subtropical", "small-values",
                                           "linearise"),
                         [](const auto& test) {
                           return test.param.substr(0, test.param.find('-'));
                         });

TEST(Descent, PlacesPointsExactlyOnASphere) {
  std::string apart = "true";
  for (int i = 0; i < 9; ++i) {
    apart += fmt::format(" and x{0}^2 + y{0}^2 + z{0}^2 = 1", i);
    for (int j = 0; j < i; ++j)
      apart += fmt::format(" and x{0}*x{1} + y{0}*y{1} + z{0}*z{1} <= 1/2", i, j);
  }
  EXPECT_EQ(outcome("descent", "not (" + apart + ")"), "refuted");
}

TEST(Walk, SatisfiesManyClauses) {
  std::string clauses = "true";
  for (int i = 0; i < 60; ++i) {
    clauses +=
        fmt::format(" and (x{0}*x{1} < -2 or x{0}^3 > x{2}^2 + 5)", i, (i + 1) % 60, (7 * i) % 60);
  }
  EXPECT_EQ(outcome("walk", "not (" + clauses + ")"), "refuted");
}

TEST(Subtropical, FindsAFarSolution) {
  EXPECT_EQ(outcome("subtropical", "not (x^9*y > 10^20*(x^8*y^4 + 1) and y^3 > 10^9 + y^2)"),
            "refuted");
  EXPECT_EQ(outcome("subtropical", "x^2 + 1 >= 2*x"), "unknown");
}

TEST(SmallValues, LeaveTheRestLinear) {
  EXPECT_EQ(
      outcome("small-values", "not (a*x + b*y = 17/13 and a*y - b*x = 1000 and a > b and b >= 0)"),
      "refuted");
}

}  // namespace
}  // namespace realcert::testing
