#include <gmock/gmock.h>

#include "frontends/infix/lexer.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

std::string complaint(const std::string& formula) {
  try {
    return run_prove(formula).output;
  } catch (const infix::SyntaxError& error) {
    return error.show(formula);
  }
}

TEST(Infix, ProvesValidGoals) {
  for (const char* goal : {"forall x y. x^2 + y^2 >= 2*x*y",
                           "∀ x y : ℝ, 0 ≤ x ∧ x ≠ y → ¬ (x < 0) ∨ (y ≥ 1 ↔ 1 ≤ y)",
                           "∀ (a b : ℝ) {c : ℝ}, max a b + c ≥ min (a + c) b",
                           "∀ x > 0, x + 1/x ≥ 2",
                           "forall x, y. |x + y| <= abs(x) + abs y",
                           "0 < x <= 1 -> x^3 <= x",
                           "-x^2 <= 0",
                           "1 - 2 - 3 = -4 and 12 / 2 / 3 = 2 and 2 * 3^2 = 18",
                           "0.1 + .2 = 0.3 and 1e-3 * 1E3 = 1",
                           "x / 0 = 0",
                           "x != 0 <-> x / x = 1",
                           "x < 0 -> sqrt(x) = 0",
                           "sqrt(x^2) = abs(x) and √2 < Real.sqrt 3",
                           "max(x, y, z) >= min(x, y)",
                           "false -> true -> false",
                           "true or true and false",
                           "not x < x and x = x",
                           "2x² − x**2 == x·x && true",
                           "(exists y. y^2 = x) -> x >= 0",
                           "x > 0 -> forall x. x^2 >= 0",
                           "α₁^2 + x'^2 >= 0"}) {
    const Transcript run = run_prove(goal);
    EXPECT_EQ(run.output, "proved\n") << goal;
    EXPECT_EQ(verify(run.certificate), "unsat\n") << goal;
  }
}

TEST(Infix, PrintsCounterexamplesExactlyAndAsDecimals) {
  EXPECT_EQ(run_prove("x^2 = 2 -> x < 0").output,
            "refuted\nx = root 2 of x^2 - 2 ~ 1.41421356237\n");
  EXPECT_EQ(run_prove("3*a != -1 or 4*b != 1 or c != 7").output,
            "refuted\na = -1/3 ~ -0.333333333333\nb = 1/4 = 0.25\nc = 7\n");
  EXPECT_EQ(run_prove("x / x = 1").output, "refuted\nx = 0\n");
  EXPECT_EQ(run_prove("1 > 2").output, "refuted\n");
}

TEST(Infix, BoundVariablesAreNotCaptured) {
  EXPECT_THAT(run_prove("x > 0 -> forall x. x > 0").output, ::testing::StartsWith("refuted"));
  EXPECT_THAT(run_prove("(forall x. x > 0) or (forall x. x <= 0)").output,
              ::testing::StartsWith("refuted"));
}

TEST(Infix, DecidesExistentialSentences) {
  EXPECT_EQ(run_prove("exists x. x^3 = 8").output, "proved\nx = 2\n");
  EXPECT_EQ(run_prove("not forall x. x^2 >= 0").output, "refuted\n");
}

TEST(Infix, DecidesAlternatingQuantifiers) {
  for (const char* goal : {"forall x. exists y. y > x", "exists y. y > x",
                           "(forall y. y > x) -> false", "(forall y. y > 0) <-> false"}) {
    EXPECT_EQ(run_prove(goal).output, "proved\n") << goal;
  }
  EXPECT_EQ(run_prove("forall x. exists y. x*y = 1").output, "refuted\nx = 0\n");
  EXPECT_EQ(run_prove("exists x. forall y. x^2*y^2 < 1").output, "proved\nx = 0\n");
  EXPECT_EQ(run_prove("(exists x. x > 1) and exists y. x*y = 1").output, "refuted\nx = 0\n");
  EXPECT_EQ(run_prove("forall p : Bool. exists x. (p <-> x > 0)").output, "proved\n");
  EXPECT_EQ(run_prove("forall p : Prop, exists x, p and x > 0").output, "refuted\np = false\n");
}

TEST(Infix, ErrorsShowTheLineWithACaret) {
  EXPECT_EQ(complaint("∀ x, x ≥ * 2"),
            "line 1 column 10: expected a number, a variable or '(', found '*'\n∀ x, x ≥ * 2\n     "
            "    ^");
  EXPECT_EQ(complaint("x > 0 and\n(y < 1"),
            "line 2 column 7: expected ')', found the end of the formula\n(y < 1\n      ^");
  for (const auto& [goal, message] : std::vector<std::pair<std::string, std::string>>{
           {"x + 1", "column 1: expected a formula"},
           {"(x > 0) + 1 > 0", "column 1: expected a real term"},
           {"x^y > 0", "column 3: an exponent must be"},
           {"x^(1/0) > 0", "column 3: an exponent must be"},
           {"x^0.00001 > 0", "column 3: the denominator"},
           {"sin(x) < 2", "column 1: 'sin' is not a function"},
           {"1/2x > 0", "column 4: this may multiply"},
           {"x y > 0", "column 3: expected an operator"},
           {"∀ n : Rat, n ≥ 0", "column 7: expected the type Real"},
           {"x $ 1", "column 3: unexpected character"},
           {"", "column 1: expected a number"}}) {
    EXPECT_THAT(complaint(goal), ::testing::HasSubstr(message));
  }
}

TEST(Infix, ReadsWhatPeopleTypeAndPaste) {
  for (const char* goal : {"x\u00A0−\u202F1 < x", "x – 1 < x", "x² == x**2 && 2x == x + x",
                           "6 ÷ 4 ⩽ 1.5", "\uFEFFx\t>= x\r\n", "2e+1 = 20"})
    EXPECT_EQ(run_prove(goal).output, "proved\n") << goal;
}

TEST(Infix, NamesTheCauseOfWhatIsAmbiguous) {
  for (const auto& [goal, cause] : std::vector<std::pair<std::string, std::string>>{
           {"x > 1,5", "a decimal point"},
           {"x > 1 000", "no spaces"},
           {"x^2y > 0", "write *"},
           {"(x + 1)(x - 1) > 0", "write *"},
           {"2e+1 > e", "a multiple of e;"},
           {"2e1 > e1", "a multiple of e1;"},
           {"x > " + std::string(1'000'001, '1'), "more than 1000000 digits"}}) {
    EXPECT_THAT([&goal = goal] { run_prove(goal); },
                ::testing::ThrowsMessage<infix::SyntaxError>(::testing::HasSubstr(cause)));
  }
}

TEST(Infix, ReadsBarsPowersAndNumbersAsAMathematicianMeansThem) {
  for (const char* goal : {"||x| - |y|| <= |x - y|",
                           "|x + |y|| >= 0",
                           "x < 0 || |x| = x",
                           "x < 0 |||x| = x",
                           "|x| < 1 || |x| >= 1",
                           "|||x|| - 1| >= 0",
                           "‖x‖ >= x",
                           "max |x| |y| >= x",
                           "1_000 = 10^3 and 0.000_1 = 10^-4",
                           "x > 0 -> x^-1 > 0",
                           "x⁻² = 1/x^2",
                           "x^(1/2) = sqrt(x)",
                           "x >= 0 -> x^1.5 = x*sqrt(x)",
                           "(-8)^(1/3) = -2 and (-8)^(2/3) = 4 and 64^(-1/6) = 1/2",
                           "0^-1 = 0 and (-4)^(1/4) = 0",
                           "2^3^2 = 512",
                           "pow(x, 3) = x^3 and cbrt(x^3) = x and ∛27 = 3",
                           "pow*cbrt = cbrt*pow",
                           "forall x in R. x^2 >= 0",
                           "∀ x y ∈ ℝ, x*y = y*x",
                           "forall real x. x = x",
                           "forall x in Real, y in R. x + y = y + x",
                           "1 +-1 = 0"})
    EXPECT_EQ(complaint(goal), "proved\n") << goal;
  EXPECT_EQ(complaint("exists x in R, 2x = 1"), "proved\nx = 1/2 = 0.5\n");
}

TEST(Infix, RefusesAVerdictThatRestsOnAMisreading) {
  for (const auto& [goal, advice] : std::vector<std::pair<std::string, std::string>>{
           {"exists n in Z, 2n = 1", "column 10: 'in' would be one more variable"},
           {"∀ n ∈ S, n >= 0", "ranges over all of Real"},
           {"forall x in (0, 1), x < 1", "0 <= x <= 1 ->"},
           {"forall x in [0, 1], x <= 1", "0 <= x <= 1 ->"},
           {"forall x in R. x < R", "'in' would be"},
           {"exists integer x. 2x = 1", "write its type"},
           {"forall naturals m n. m + n >= 0", "write its type"},
           {"exists a unique x. x^2 = 1", "forall y. y^3 = 1 -> y = x"},
           {"exists! x. x^2 = 1", "forall y. y^3 = 1 -> y = x"},
           {"exists positive x. x + 1 = 0", "exists x > 0."},
           {"forall NonZero x. x^2 > 0", "forall x != 0."},
           {"exists invertible x. x = 0", "state the condition"},
           {"exists x such that x > 0", "'such' would be"},
           {"forall x y > x. y > x", "forall x. forall y > x."},
           {"forall x y. 2xy <= x^2 + y^2",
            "column 14: 'xy' is read as a variable, and may mean a product; write x*y"},
           {"forall p x. px = p*x", "write p*x"},
           {"x > 0 -> y > 1 -> xy^2 >= 0 or x < y", "write x*y"},
           {"a + b + c = 3 -> a > 0 -> b > 0 -> c > 0 -> abc <= 1", "write a*b*c"},
           {"x1x2 = x1*x2", "write x1*x2"},
           {"exists x. x^2 + bx - 1 = 0", "write b*x"},
           {"exists x. x > ax", "write a*x"},
           {"xy = yx", "write x*y"},
           {"sqrt2 > 1", "may mean sqrt(2)"},
           {"pi > 3", "3.1415 < pi < 3.1416"},
           {"r > 0 -> 2πr > 6r", "write π*r"},
           {"phi^2 = phi + 1", "no named constants"},
           {"1__000 > 999", "between two digits"},
           {"e > 2", "2.7182 < e"},
           {"x < infinity", "every number is finite"},
           {"i^2 = -1", "every number is real"},
           {"x_1 = x₁", "spell both alike"},
           {"forall x. х = x", "spell both alike"},
           {"0x10 = 0", "in decimal"},
           {"x^2 = 1 -> x = +-1", "write both cases"},
           {"max(1,000, 5) = 1000", "1_000"},
           {"x^-2y > 0", "write *"},
           {"|x||y| >= 0", "write *"},
           {"x > 0 # y", "unexpected character"}})
    EXPECT_THAT(complaint(goal), ::testing::HasSubstr(advice)) << goal;
}

TEST(Infix, ABoundVariableWorksWhateverItsName) {
  for (const char* goal :
       {"forall pi. pi > 3", "forall e. e > 2", "forall x y xy. xy = x*y", "forall in Z. in = Z",
        "forall integer x. integer < x", "forall positive. 1 < 0", "forall x R in. x < R + in",
        "forall x y z alpha. x > 0"})
    EXPECT_THAT(complaint(goal), ::testing::StartsWith("refuted")) << goal;
  EXPECT_THAT(complaint("exists unique x. unique = x"), ::testing::StartsWith("proved"));
}

TEST(Infix, AVerdictThatHoldsUnderBothReadingsStands) {
  for (const char* goal :
       {"pi > 3 -> pi*r^2 >= 0", "xy = x*y -> 2*xy <= x^2 + y^2", "forall positive x. x^2 >= 0",
        "forall t. dt > 0 -> t + dt > t", "0x1 + x1 = x1"})
    EXPECT_EQ(complaint(goal), "proved\n") << goal;
  for (const char* goal :
       {"a + b + c + d + e > 0", "speed > time", "x + dx > x", "x + vx > x", "i < j"})
    EXPECT_THAT(complaint(goal), ::testing::StartsWith("refuted")) << goal;
}

}  // namespace
}  // namespace realcert::testing
