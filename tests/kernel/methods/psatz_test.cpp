#include <gtest/gtest.h>

#include <sstream>
#include "kernel/algebra/matrices/sdp.hpp"

#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

TEST(Parity, SeesTermsOfOneSign) {
  EXPECT_EQ(outcome("parity", "x^2*y^4 + 3*z^2 + 1 > 0"), "proved");
  EXPECT_EQ(outcome("parity", "x > 0 and y < 0 -> x^3*y - z^2 < 0"), "proved");
  EXPECT_EQ(outcome("parity", "x^2 - x*y + y^2 + 1 > 0"), "unknown");
}

TEST(Parity, MakesTheTermsOfAVanishingSumVanish) {
  EXPECT_EQ(outcome("parity; cases(simplify)", "x^2 + y^2*z^4 = 0 -> x + y*z = 0"), "proved");
}

// The largest t for which [[2, 1], [1, 2]] - t * I is positive semidefinite.
TEST(Sdp, FindsALeastEigenvalue) {
  Budget budget;
  const Sdp program{{2, 1},
                    {{{{0, 0, 0, 1}, {1, 0, 0, 1}}, 2},
                     {{{0, 1, 1, 1}, {1, 0, 0, 1}}, 2},
                     {{{0, 0, 1, 0.5}}, 1}}};
  EXPECT_NEAR(solve_sdp(program, budget).value().primal.back()(0, 0), 1, 1e-7);
  const Budget::Limit limit(budget, budget.deadline_in(10));
  EXPECT_THROW(solve_sdp(program, budget), OutOfTicks);
}

TEST(Sdp, FindsNothingWhereADiagonalEntryMustBeNegative) {
  Budget budget;
  EXPECT_FALSE(solve_sdp({{2, 1}, {{{{0, 0, 0, 1}}, -1}, {{{1, 0, 0, 1}}, 1}}}, budget));
}

// Every [[a, b], [b, 2 - a]] that is positive semidefinite is optimal.
TEST(Sdp, EndsInTheMiddleOfTheOptimalFace) {
  Budget budget;
  const Sdp program{{2, 1}, {{{{0, 0, 0, 1}, {0, 1, 1, 1}}, 2}, {{{1, 0, 0, 1}}, 1}}};
  const SymmetricMatrix found = solve_sdp(program, budget).value().primal.front();
  EXPECT_NEAR(found(0, 0), 1, 1e-7);
  EXPECT_NEAR(found(0, 1), 0, 1e-7);
}

TEST(Squares, UseHypothesesAndEquations) {
  EXPECT_EQ(outcome("sos", "x^2 + y^2 < 1 -> x*y < 1"), "proved");
  EXPECT_EQ(outcome("sos", "a*x^2 + b*x + c = 0 -> b^2 >= 4*a*c"), "proved");
  EXPECT_EQ(outcome("sos", "x != y -> x^2 + y^2 > 2*x*y"), "proved");
}

// No definite Gram matrix exists for these, so rounding works only on the right face.
TEST(Squares, ProveTightInequalities) {
  for (const char* goal :
       {"a^4 + b^4 + c^4 + d^4 >= 4*a*b*c*d", "(a^2 + b^2 + c^2)^2 >= 3*(a^3*b + b^3*c + c^3*a)",
        "(a^2 + b^2 + c^2)*(x^2 + y^2 + z^2) >= (a*x + b*y + c*z)^2",
        "a >= 0 and b >= 0 and c >= 0 -> a*(a-b)*(a-c) + b*(b-a)*(b-c) + c*(c-a)*(c-b) >= 0",
        "a + b + c + d + e = 8 and a^2 + b^2 + c^2 + d^2 + e^2 = 16 -> e <= 16/5"})
    EXPECT_EQ(outcome("tidy; squares", goal), "proved") << goal;
}

// Motzkin's, Robinson's, and Choi and Lam's polynomials are not sums of squares.
TEST(Squares, FindAMultiplier) {
  for (const char* goal :
       {"x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1 >= 0", "x^4*y^2 + x^2*y^4 - 3*x^2*y^2*z^2 + z^6 >= 0",
        "x^6 + y^6 + 1 + 3*x^2*y^2 >= x^4*y^2 + x^2*y^4 + x^4 + x^2 + y^4 + y^2",
        "x^2*y^2 + y^2*z^2 + z^2*x^2 + 1 >= 4*x*y*z"})
    EXPECT_EQ(outcome("squares", goal), "proved") << goal;
}

TEST(Squares, AreNotFooledByRounding) {
  EXPECT_EQ(outcome("sos", "x^2 + y^2 >= 2.000000000000001*x*y"), "unknown");
  EXPECT_EQ(outcome("sos", "x^2 + y^2 >= 1.9999*x*y"), "proved");
}

TEST(Squares, HaveShortNumbers) {
  const Transcript run =
      run_prove("100*(x^4 + y^4 + z^4 - 4*x*y*z + x + y + z) + 212 >= 0", with_strategy("sos"));
  ASSERT_EQ(run.output, "proved\n");
  std::istringstream words(run.certificate);
  for (std::string word; words >> word;) EXPECT_LE(word.size(), 15) << word;
}

TEST(Squares, RecoverRandomSumsOfSquares) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    Random random(seed);
    std::string sum = "1";
    for (int square = 0; square < 6; ++square) {
      sum += " + (0";
      for (const char* monomial : {"1", "x", "y", "z", "x*y", "x^2", "y*z"})
        sum.append(" + (").append(std::to_string(random.between(-3, 3))).append(")*") += monomial;
      sum += ")^2";
    }
    EXPECT_EQ(outcome("squares", sum + " > 0"), "proved") << sum;
  }
}

}  // namespace
}  // namespace realcert::testing
