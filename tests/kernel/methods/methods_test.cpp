#include <gtest/gtest.h>

#include "kernel/methods/elimination/linear_lemma.hpp"
#include "kernel/methods/methods.hpp"
#include "tests/support/algebra.hpp"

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

}  // namespace
}  // namespace realcert::testing
