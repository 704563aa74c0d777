#include <gmock/gmock.h>

#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::HasSubstr;

TEST(Contract, BoundsVariablesByTheirConstraints) {
  std::string squares = "x0^2";
  std::string product = "x0";
  for (int i = 1; i < 25; ++i) {
    squares += " + x" + std::to_string(i) + "^2";
    product += "*x" + std::to_string(i);
  }
  EXPECT_EQ(outcome("contract", squares + " < 1 -> " + product + " <= 1"), "proved");
}

TEST(Contract, KeepsOpenAndClosedEndsApart) {
  EXPECT_EQ(outcome("contract", "0 < x and x < 1 and 0 < y and y <= 1 -> x*y < 1"), "proved");
  EXPECT_EQ(outcome("contract; mcsat", "0 < x and x <= 1 and 0 < y and y <= 1 -> x*y < 1"),
            "refuted");
  EXPECT_EQ(outcome("contract", "x > 2 and y < -3 -> x*y < -6"), "proved");
}

TEST(Boxes, ProveWhatContractionCannot) {
  const std::string goal =
      "-1 <= x and x <= 2 and -1 <= y and y <= 2 -> x^4 + y^4 - 3*x*y + 1.126 > 0";
  EXPECT_EQ(outcome("contract", goal), "unknown");
  const Transcript run = run_prove(goal, with_strategy("boxes"));
  EXPECT_EQ(run.output, "proved\n");
  EXPECT_THAT(run.certificate, HasSubstr(": bernstein "));
}

TEST(Boxes, SplitUnboundedIntervals) {
  EXPECT_EQ(outcome("boxes", "x^4 - 3*x^3 + y^2 + 9 > 0"), "proved");
}

TEST(Boxes, SuggestWitnesses) {
  EXPECT_EQ(outcome("boxes",
                    "-1 <= x and x <= 2 and -1 <= y and y <= 2 -> x^4 + y^4 - 3*x*y + 1.124 > 0"),
            "refuted");
  EXPECT_EQ(outcome("boxes", "x^2 + y^2 = 3 -> x*y < 1.4"), "refuted");
}

TEST(Boxes, TakeCoefficientsBeyondDoubles) {
  EXPECT_EQ(
      outcome("boxes; mcsat", "0 < x and x < 10^400 and 0 < y and y < 1 -> x*y^2 - x*y < 1/10^400"),
      "proved");
  EXPECT_EQ(outcome("boxes; mcsat", "x > 10^400 -> x^2 - 10^500*x > 0"), "refuted");
}

}  // namespace
}  // namespace realcert::testing
