#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

const std::vector<std::string> kTheorems = {
    "a > 0 and b > 0 and c > 0 -> a/(b + c) + b/(a + c) + c/(a + b) >= 3/2",
    "abs(a) + abs(b) + abs(c) + abs(a + b + c) >= abs(a + b) + abs(b + c) + abs(c + a)",
    "sqrt(a^2 + b^2) + sqrt(c^2 + d^2) >= sqrt((a + c)^2 + (b + d)^2)",
    "x >= 0 and y >= 0 and z >= 0 and x + y + z = 1 -> x*y + y*z + z*x - 2*x*y*z <= 7/27",
    "x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1 >= 0",
    "x^2 = 2 and y^2 = 3 and x*y > 0 -> (x + y)^2 > 9.89",
    "x^7 - 3*x + 1 = 0 -> x < 1.14"};

bool has_rule(const Transcript& run, const std::string& rule) {
  return run.certificate.find(" " + rule + " ") != std::string::npos;
}

class BuiltIn : public ::testing::TestWithParam<std::string> {};

TEST_P(BuiltIn, ProvesTheoremsAndRefutesTheRest) {
  for (const std::string& goal : kTheorems) EXPECT_EQ(outcome(GetParam(), goal), "proved") << goal;
  EXPECT_EQ(outcome(GetParam(), "x^2 + y^2 + z^2 = 1 -> x + y + z <= 1.732"), "refuted");
}

// A cover without a cell under it is about one variable.
TEST_P(BuiltIn, AnswersRandomProblemsWithItsOwnKindsOfStep) {
  const std::string& name = GetParam();
  int answered = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const std::string script = random_script(seed);
    const Transcript run = run_script(script, with_strategy("budget(5M, " + name + ")"));
    ASSERT_EQ(verify(run.certificate, script), run.output) << script;
    ASSERT_EQ(run.log.find("internal"), std::string::npos) << script << run.log;
    ASSERT_FALSE(name == "elementary" && has_rule(run, "open")) << script;
    ASSERT_FALSE((name == "elementary" || name == "replayable") && has_rule(run, "cell")) << script;
    answered += run.output == "unknown\n" ? 0 : 1;
  }
  EXPECT_GT(answered, 280);
}

INSTANTIATE_TEST_SUITE_P(Each, BuiltIn,
                         ::testing::Values("default", "waterfall", "elementary", "replayable"),
                         [](const auto& test) { return test.param; });

TEST(DefaultStrategy, SpendsLittleOnAnEasyProblem) {
  const std::string goal = "x^3 + y^3 < 1 and x > y^2 -> x*y < 1";
  const auto ticks = [&](const char* name) {
    return statistic(run_prove(goal, with_strategy(name)), "ticks");
  };
  EXPECT_LT(ticks("default"), ticks("mcsat") + 101'000);
}

// The least solution has a value of 2^60 bits.
TEST(DefaultStrategy, ASearchWhoseValuesExplodeYieldsItsTurn) {
  std::string script = "(declare-const x0 Real) (assert (>= x0 2))";
  for (int i = 1; i <= 60; ++i) {
    script += fmt::format("(declare-const x{0} Real) (assert (>= x{0} (* x{1} x{1})))", i, i - 1);
  }
  EXPECT_EQ(run_script(script + "(check-sat)", with_strategy("budget(1M, mcsat)")).output,
            "unknown\n");
}

TEST(DefaultStrategy, ReachesPastTheSearch) {
  const Transcript run =
      run_prove("(a^2 + b^2 + c^2 + d^2 + e^2 + f^2)^2 <= 6*(a^4 + b^4 + c^4 + d^4 + e^4 + f^4)",
                with_strategy("default"));
  EXPECT_EQ(run.output, "proved\n");
  EXPECT_EQ(statistic(run, "mcsat-closed"), 0U);
}

}  // namespace
}  // namespace realcert::testing
