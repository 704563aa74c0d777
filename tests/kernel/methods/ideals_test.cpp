#include <gtest/gtest.h>

#include "kernel/methods/ideals/basis.hpp"
#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

// Every combination of the equations reduces to zero, and equal classes have one normal form.
TEST(Basis, DecidesMembershipInRandomIdeals) {
  int proper = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Algebra a;
    Random random(seed);
    Workspace workspace{a.pool, a.atoms, {}};
    Clause equations;
    Polynomial member;
    for (int i = random.between(2, 3); i > 0; --i) {
      const Polynomial p = random.polynomial(3, 3, 2) * Polynomial(kX) + random.polynomial(3, 2, 1);
      if (p.is_constant()) continue;
      equations.push_back(a.atoms.sign_literal(a.pool.intern(p), SignSet::kZero));
      member = member + p * random.polynomial(3, 3, 2);
    }
    const Goal goal = Goal::supposing(workspace, equations);
    Basis basis(goal, {kX, kY, kZ},
                seed % 2 == 0 ? MonomialOrder::kGradedReverse : MonomialOrder::kLexicographic);
    try {
      // The coefficients of a lexicographic basis can swell.
      const Budget::Limit limit(a.budget, 300'000);
      basis.complete();
    } catch (const OutOfTicks&) {
      continue;
    } catch (const TooExpensive&) {
      continue;
    }
    if (basis.contradiction()) continue;
    ++proper;
    ASSERT_TRUE(basis.divide(member).remainder.is_zero());
    const Polynomial other = random.polynomial(3, 4, 3);
    const Division first = basis.divide(other);
    const Division second = basis.divide(other + member);
    ASSERT_TRUE(first.remainder * second.scale == second.remainder * first.scale);
  }
  EXPECT_GT(proper, 60);
}

TEST(Ideal, RefutesEquationsWithoutAComplexRoot) {
  EXPECT_EQ(outcome("ideal", "x*y = 1 and y*z = 1 -> x^2 != z^2 + 1"), "proved");
  EXPECT_EQ(outcome("ideal", "x^2 + y^2 != -1"), "unknown");
}

TEST(Ideal, ProvesAMember) {
  EXPECT_EQ(outcome("ideal", "x^2 + y^2 = 1 and x*y = 0 -> x^3 = x"), "proved");
}

TEST(Rewrite, ReducesInequalities) {
  const std::string goal = "x*y = z^2 + 1 -> x^3*y^3 + w^2*x*y > z^6";
  EXPECT_EQ(outcome("parity", goal), "unknown");
  EXPECT_EQ(outcome("rewrite; sos", goal), "proved");
}

TEST(Eliminate, LeavesAnEquationInOneVariable) {
  const std::string goal = "x^2 + y^2 = 1 -> x*y != 1";
  EXPECT_EQ(outcome("univariate", goal), "unknown");
  EXPECT_EQ(outcome("eliminate; univariate", goal), "proved");
}

TEST(Radical, TakesRealRoots) {
  EXPECT_EQ(outcome("radical; cases(simplify)", "x^4 = 16 -> x = 2 or x = -2"), "proved");
  EXPECT_EQ(outcome("radical; simplify", "x^3 = y^2 and y^2 = 8 -> x = 2"), "proved");
  EXPECT_EQ(outcome("radical", "x^2 + y^2 = 1 -> x^2 - y^2 != 3"), "proved");
  EXPECT_EQ(outcome("radical; cases(simplify)", "x^4 = 16 -> x = 2"), "refuted");
}

}  // namespace
}  // namespace realcert::testing
