#include <gtest/gtest.h>

#include "kernel/methods/elimination/linear_lemma.hpp"
#include "kernel/methods/methods.hpp"
#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using enum SignSet;

Clause normalised(Clause clause) {
  normalise(clause);
  return clause;
}

TEST(LinearLemma, CombinesTwoBounds) {
  Algebra a;
  a.sample.push(kX, Rational(1));
  a.sample.push(kY, Rational(2));
  const Clause core{a.literal("x*z - y", kPositive), a.literal("z - 1", kNonPositive)};
  EXPECT_EQ(linear_lemma(core, kZ, a.sample, a.atoms).clause(),
            normalised(
                {~core[0], ~core[1], a.literal("x", kNonPositive), a.literal("x - y", kPositive)}));
}

TEST(LinearLemma, SubstitutesAnEquationIntoAnyDegree) {
  Algebra a;
  a.sample.push(kX, Rational(0));
  const Clause core{a.literal("y^3 - 2", kPositive), a.literal("y - x - 1", kZero)};
  EXPECT_EQ(linear_lemma(core, kY, a.sample, a.atoms).clause(),
            normalised({~core[0], ~core[1], a.literal("(x + 1)^3 - 2", kPositive)}));
}

TEST(LinearLemma, LeavesOtherShapesToCells) {
  Algebra a;
  a.sample.push(kX, Rational(2));
  const Clause core{a.literal("y^2 - 1", kNegative), a.literal("y - x", kPositive)};
  EXPECT_FALSE(linear_lemma(core, kY, a.sample, a.atoms));
}

std::vector<Step> units(const Clause& literals) {
  std::vector<Step> steps;
  for (const Literal literal : literals)
    steps.emplace_back(Clause{literal}, Step::Assertion{steps.size()});
  return steps;
}

TEST(Substitution, RefutesByEquationsAlone) {
  Algebra a;
  const Clause input{a.literal("x - y", kNonNegative), a.literal("x - y", kNonPositive),
                     a.literal("z - 2*x", kZero), a.literal("z^2 - 4*x*y", kNonZero)};
  Workspace workspace{a.pool, a.atoms, {}};
  Goal goal(workspace, units(input));
  EXPECT_TRUE(methods::simplify(goal));
  EXPECT_TRUE(goal.refutation());
}

TEST(Substitution, ExtendsASolution) {
  Algebra a;
  const Clause input{a.literal("3*y - x^2 - 1", kZero), a.literal("z - y*x", kZero)};
  Workspace workspace{a.pool, a.atoms, {}};
  Goal goal(workspace, units(input));
  methods::simplify(goal);
  EXPECT_TRUE(goal.clauses().empty());
  a.assign(kX, "x^3 - 2", 0);
  goal.satisfy({std::move(a.sample), {}});
  EXPECT_EQ(goal.solution()->sample.sign(a.id("3*z - x - 2")), 0);
}

TEST(Divide, NeedsACoefficientThatIsNotZero) {
  EXPECT_EQ(outcome("divide; tidy", "x > 0 and x*y = 1 -> y > 0"), "proved");
  EXPECT_EQ(outcome("divide; tidy", "x < 0 and x*y = 1 -> y < 0"), "proved");
  // That x is not zero follows from the equation itself, and its sign stays open.
  EXPECT_EQ(outcome("divide; tidy", "x*y = 1 -> x^3*y > 0"), "proved");
  EXPECT_EQ(outcome("divide; mcsat", "x*y = x -> y = 1"), "refuted");
}

TEST(Divide, GivesTheSolvedVariableItsValue) {
  EXPECT_EQ(outcome("divide; univariate", "x^2 = 2 and x*y = 1 -> y < 0"), "refuted");
}

TEST(VirtualSubstitution, DecidesQuadraticGoalsWithoutCells) {
  for (const char* goal :
       {"a*x^2 + b*x + c = 0 -> b^2 >= 4*a*c", "x^2 + y^2 < 1 -> x*y < 1",
        "x^2 + y^2 + z^2 = 1 -> x + y + z < 2", "x^2 < a and (x - b)^2 < a -> b^2 < 4*a",
        "a != 0 and a*x + b = 0 and a*y + b = 0 -> x = y"}) {
    const Transcript run = run_prove(goal, with_strategy("virtual"));
    EXPECT_EQ(run.output, "proved\n") << goal;
    EXPECT_EQ(run.certificate.find(" cell "), std::string::npos) << goal;
  }
}

TEST(VirtualSubstitution, FindsIrrationalSolutions) {
  EXPECT_EQ(outcome("virtual", "x^2 + y^2 = 3 and x*y = 1 -> x < y"), "refuted");
}

TEST(VirtualSubstitution, GivesUpAtHigherDegrees) {
  EXPECT_EQ(outcome("virtual", "x^4 + y^4 + 1 > x*y + x^3*y"), "unknown");
}

}  // namespace
}  // namespace realcert::testing
