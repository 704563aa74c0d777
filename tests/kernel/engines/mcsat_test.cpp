#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "kernel/engines/mcsat/search.hpp"
#include "kernel/methods/variable_order.hpp"
#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using enum SignSet;

TEST(FeasibleSet, PrefersTheSimplestRational) {
  Algebra a;
  const auto set = [&](const char* text, SignSet signs) {
    return FeasibleSet(a.literal(text, signs), kX, a.atoms, a.sample);
  };
  const FeasibleSet ring =
      set("x^2 - 2", kNonNegative).intersect(set("x^2 - 3", kNegative), a.sample);
  EXPECT_EQ(ring.pick(a.sample).rational().to_string(), "3/2");
  EXPECT_EQ(set("(x^2 - 2)*(7*x - 3)", kZero).pick(a.sample).rational().to_string(), "3/7");
  const FeasibleSet ends = ring.intersect(set("x^4 - 4", kNonPositive), a.sample);
  EXPECT_TRUE(ends.is_finite());
  EXPECT_FALSE(ends.pick(a.sample).is_rational());
  EXPECT_TRUE(ends.intersect(set("x^2 - 2", kNonZero), a.sample).empty());
}

// Every way of steering the search must give the same answer, across pauses and refused operations.
TEST(Search, AllOptionsAgreeOnRandomClauses) {
  int refuted = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Algebra a;
    Random random(seed);
    std::vector<Step> clauses;
    while (clauses.size() < 7) {
      Clause clause;
      for (int i = random.between(1, 2); i > 0; --i) {
        const Scaled p = a.pool.intern(random.polynomial(3, 4, 2));
        clause.push_back(a.atoms.sign_literal(p, static_cast<SignSet>(random.between(1, 6))));
      }
      const Step step(clause, Step::Assertion{clauses.size()});
      if (!is_tautology(step.clause())) clauses.push_back(step);
    }
    std::optional<mcsat::Search::Outcome> agreed;
    for (unsigned bits = 0; bits < 16; ++bits) {
      const auto on = [&](unsigned bit) { return ((bits >> bit) & 1U) != 0; };
      const auto order = order_variables(clauses, a.pool, a.atoms, Ordering::kShuffled, bits);
      mcsat::Statistics statistics;
      mcsat::Search search(clauses, a.pool, a.atoms, order, {on(0), on(1), on(2), on(3)},
                           statistics);
      auto outcome = mcsat::Search::Outcome::kPaused;
      for (Ticks slice = 50; outcome == mcsat::Search::Outcome::kPaused; slice *= 2) {
        a.budget.set_allowance(static_cast<double>(slice));
        outcome = search.run(a.budget.spent() + slice);
      }
      a.budget.set_allowance(HUGE_VAL);
      ASSERT_EQ(outcome, agreed.value_or(outcome));
      agreed = outcome;
      if (search.refutation()) continue;
      for (const Step& step : clauses) {
        ASSERT_TRUE(std::ranges::any_of(
            step.clause(), [&](Literal l) { return a.atoms.holds(l, search.sample()); }));
      }
    }
    refuted += agreed == mcsat::Search::Outcome::kRefuted ? 1 : 0;
  }
  EXPECT_GT(refuted, 20);
  EXPECT_LT(refuted, 130);
}

TEST(Search, RestartsAndDeletesClausesOnThePigeonholePrinciple) {
  constexpr int kHoles = 7;
  std::ostringstream script;
  for (int pigeon = 0; pigeon <= kHoles; ++pigeon) {
    std::ostringstream somewhere;
    for (int hole = 0; hole < kHoles; ++hole) {
      script << "(declare-const p" << pigeon << hole << " Bool)";
      somewhere << " p" << pigeon << hole;
      for (int other = 0; other < pigeon; ++other)
        script << "(assert (not (and p" << pigeon << hole << " p" << other << hole << ")))";
    }
    script << "(assert (or" << somewhere.str() << "))";
  }
  const Transcript run = run_script(script.str() + "(check-sat)", with_strategy("mcsat"));
  EXPECT_EQ(run.output, "unsat\n");
  EXPECT_EQ(run.log.find(":restarts 0"), std::string::npos);
  EXPECT_EQ(run.log.find(":deleted-clauses 0"), std::string::npos);
}

// The first budgets are too small for this isolation, which every order of variables needs.
TEST(Search, KeepsALiteralWhoseRootsAreDear) {
  EXPECT_EQ(outcome("mcsat", "x^160 - 3*x^71 + 1 = 0 -> x < 2"), "proved");
}

class RandomProblems : public ::testing::TestWithParam<unsigned> {};

TEST_P(RandomProblems, GetAnswersThatVerify) {
  int unsat = 0;
  for (unsigned seed = 500 * GetParam(); seed < 500 * (GetParam() + 1); ++seed) {
    const std::string script = random_script(seed);
    const Transcript run = run_script(script, {with_strategy("mcsat").limits});
    ASSERT_NE(run.output, "unknown\n") << script << run.log;
    ASSERT_EQ(verify(run.certificate, script), run.output) << script;
    unsat += run.output == "unsat\n" ? 1 : 0;
  }
  EXPECT_GT(unsat, 100);
  EXPECT_LT(unsat, 400);
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomProblems, ::testing::Range(0U, 4U));

TEST(Search, RepeatsItselfExactly) {
  for (unsigned seed = 0; seed < 50; ++seed) {
    EXPECT_EQ(run_script(random_script(seed)).certificate,
              run_script(random_script(seed)).certificate);
  }
}

}  // namespace
}  // namespace realcert::testing
