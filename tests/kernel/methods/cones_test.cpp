// Inequalities with quotients and radicals, by the signs of coefficients on cones.
#include <gmock/gmock.h>

#include "kernel/methods/cones/form.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

std::string by_cones(const std::string& goal) {
  return outcome("cases(budget(100k, finish(parity; factor; contract)); budget(20M, cones))", goal);
}

TEST(Cones, ACutRewritesAFormOverOneHalf) {
  Budget budget;
  cones::Shape shape(2, 2);
  // y^2 - 3xy + x^2, with 2x for x and y + 3x for y.
  const cones::Form half = cones::Form{&shape, {1, -3, 1}}.after({0, 1, 2, 3}, budget);
  EXPECT_EQ(half.coefficients, (std::vector<Integer>{1, 0, -5}));
}

TEST(Cones, ProveWhatIsTightAtRationalPoints) {
  for (const char* goal :
       {"x^4 + y^4 + z^4 >= x*y*z*(x + y + z)",
        "a >= 0 and b >= 0 and c >= 0 -> (a + b - c)*(b + c - a)*(c + a - b) <= a*b*c",
        "0 <= x <= 1 and 0 <= y <= 2 -> x*y*(1 - x)*(2 - y) <= 1/4",
        "a > 0 and b > 0 and c > 0 -> a/(b + c) + b/(c + a) + c/(a + b) >= 3/2",
        "a > 0 and b > 0 and a + b = 5 -> 4/a + 9/b >= 5"})
    EXPECT_EQ(by_cones(goal), "proved") << goal;
}

TEST(Cones, TakeAConstraintForTheScale) {
  for (const char* goal :
       {"a > 0 and b > 0 and c > 0 and a*b + b*c + c*a = 3 -> a + b + c >= 3*a*b*c",
        "a > 0 and b > 0 and a^3 + b^3 = 2 -> a + b <= 2",
        "a > 0 and b > 0 and c > 0 and a*b*c = 1 -> a^2 + b^2 + c^2 >= a + b + c"})
    EXPECT_EQ(by_cones(goal), "proved") << goal;
}

TEST(Cones, RemoveRadicalsByNormsAndByBounds) {
  const std::string positive = "a > 0 and b > 0 and c > 0 -> ";
  for (const char* claim :
       {"sqrt(a^2 + b^2) + sqrt(b^2 + c^2) + sqrt(c^2 + a^2) >= sqrt(2)*(a + b + c)",
        "a/sqrt(a^2 + 8*b*c) + b/sqrt(b^2 + 8*c*a) + c/sqrt(c^2 + 8*a*b) >= 1",
        "3*cbrt(a*b*c) <= a + b + c",
        "cbrt(a^3 + 7*b^3) + cbrt(b^3 + 7*c^3) + cbrt(c^3 + 7*a^3) >= 2*(a + b + c)"})
    EXPECT_EQ(outcome("budget(2G, inequality)", positive + claim), "proved") << claim;
}

TEST(Cones, TakeCubeRootsOfAnyDegreeUnderAScale) {
  EXPECT_EQ(outcome("budget(100M, inequality)",
                    "a > 0 and b > 0 and c > 0 and a^2 + b^2 + c^2 = 3 -> "
                    "cbrt(a + 7*b) + cbrt(b + 7*c) + cbrt(c + 7*a) <= 6"),
            "proved");
}

TEST(Cones, PutTheRootOfAVariableInItsPlace) {
  const std::string positive = "a > 0 and b > 0 and c > 0 and ";
  for (const char* goal : {"a*b*c = 1 -> (b + c)/sqrt(a) + (c + a)/sqrt(b) + (a + b)/sqrt(c) >= "
                           "sqrt(a) + sqrt(b) + sqrt(c) + 3",
                           "sqrt(a) + sqrt(b) + sqrt(c) = 3 -> "
                           "a/sqrt(a + 3*b) + b/sqrt(b + 3*c) + c/sqrt(c + 3*a) >= 3/2"})
    EXPECT_EQ(outcome("budget(100M, inequality)", positive + goal), "proved") << goal;
}

TEST(Cones, LeaveFalseGoals) {
  for (const char* goal :
       {"x^3 + y^3 >= x*y*(x + y)", "a > 0 and b > 0 and a + b = 5 -> 4/a + 9/b >= 5.001",
        "a > 0 and b > 0 and r >= 0 and r^2 = a*b -> a + b >= 2.001*r",
        "a > 0 and b > 0 and r^2 = a*b -> r >= 0"})
    EXPECT_EQ(by_cones(goal), "unknown") << goal;
}

}  // namespace
}  // namespace realcert::testing
