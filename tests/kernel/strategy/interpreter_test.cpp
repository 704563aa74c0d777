#include <gmock/gmock.h>

#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::HasSubstr;

// `simplify` changes this goal without closing it, and `sos` and `mcsat` close it.
const std::string kGoal = "z = x*y and x^2 + y^2 < 1 -> z < 1";

Transcript run(const std::string& strategy, const std::string& definitions = "") {
  return run_prove(kGoal, with_strategy(strategy, definitions));
}

TEST(Interpreter, ASequenceEndsWithTheGoal) {
  const Transcript done = run("simplify; sos; mcsat");
  EXPECT_EQ(done.output, "proved\n");
  EXPECT_EQ(statistic(done, "simplify-changed"), 1U);
  EXPECT_EQ(statistic(done, "sos-closed"), 1U);
  EXPECT_EQ(statistic(done, "mcsat-runs"), 0U);
  EXPECT_THAT(done.log, HasSubstr(":closed-by (sos)"));
}

TEST(Interpreter, TakesTheFirstAlternativeThatDoesSomething) {
  EXPECT_EQ(outcome("parity | sos", kGoal), "proved");
  EXPECT_EQ(outcome("simplify | sos", kGoal), "unknown");
  EXPECT_EQ(outcome("repeat(simplify | sos)", kGoal), "proved");
}

TEST(Interpreter, FinishUndoesWhatDoesNotClose) {
  EXPECT_EQ(outcome("finish(simplify) | sos", kGoal), "proved");
  EXPECT_EQ(outcome("finish(simplify); if variables = 3 then sos", kGoal), "proved");
  EXPECT_EQ(outcome("simplify; if variables = 3 then sos", kGoal), "unknown");
}

TEST(Interpreter, ABudgetUndoesWhatOverrunsIt) {
  EXPECT_EQ(outcome("budget(10M, sos)", kGoal), "proved");
  EXPECT_EQ(outcome("budget(1k, sos)", kGoal), "unknown");
  EXPECT_EQ(outcome("budget(1k, budget(10M, sos))", kGoal), "unknown");
  EXPECT_EQ(outcome("budget(1k, simplify; sos); if variables = 3 then sos", kGoal), "proved");
}

TEST(Interpreter, ComparesMeasures) {
  for (const char* holds :
       {"variables = 3", "degree <= 2 and degree >= 2", "atoms != 2", "terms = 7", "equations > 0",
        "disjunctions < 1", "thread = 1", "not open", "open or degree = 2 and atoms = 3",
        "not (open and degree = 2)"}) {
    EXPECT_EQ(outcome(std::string("if ") + holds + " then sos", kGoal), "proved") << holds;
    EXPECT_EQ(outcome(std::string("if ") + holds + " then skip else sos", kGoal), "unknown");
  }
  EXPECT_EQ(outcome("if open then sos", "x^2 + y^2 >= x*y"), "proved");
}

TEST(Interpreter, AnInterleavingOutlastsAPartThatNeverEnds) {
  // The bounds of x and y chase each other upwards without end.
  const std::string goal = "x > 1 and y > x + 1 -> x <= y";
  EXPECT_EQ(outcome("interleave(100: repeat(contract), 1: simplex)", goal), "proved");
  EXPECT_EQ(outcome("interleave(10: interleave(1: sos, 1: boxes), 10: skip)", kGoal), "proved");
  EXPECT_EQ(outcome("interleave(1: parity, 1: simplify)", kGoal), "unknown");
}

TEST(Interpreter, ADefinitionHidesABuiltInOnlyFromLaterText) {
  EXPECT_EQ(run("sos", "sos = skip").output, "unknown\n");
  EXPECT_EQ(run("squares", "sos = skip").output, "proved\n");
}

TEST(Interpreter, ReportsEndlessRecursion) {
  const Transcript done = run("a", "a = b\nb = a");
  EXPECT_EQ(done.output, "unknown\n");
  EXPECT_THAT(done.log, HasSubstr("calls itself too deeply"));
}

TEST(Interpreter, NamesTheMethodsThatClosedTheCases) {
  const Transcript done = run_prove("x^2 + 1 > 0 and (x < y and y < z -> x < z)",
                                    with_strategy("cases(parity; simplex)"));
  EXPECT_EQ(statistic(done, "cases"), 2U);
  EXPECT_THAT(done.log, HasSubstr(":closed-by (simplex parity)"));
}

TEST(Interpreter, WaitsForAThreadThatCanAnswer) {
  Settings settings = with_strategy("if thread = 3 then sos");
  settings.limits.threads = 3;
  EXPECT_EQ(run_prove(kGoal, settings).output, "proved\n");
  settings.limits.threads = 2;
  EXPECT_EQ(run_prove(kGoal, settings).output, "unknown\n");
}

// Whatever methods come first, and wherever a budget cuts them off, the goal stays equivalent.
TEST(Interpreter, RandomStrategiesKeepTheAnswer) {
  const auto table = strategy::method_table();
  for (unsigned seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const auto some_methods = [&] {
      std::string text = "skip";
      for (int left = random.between(1, 3); left > 0; --left) {
        const auto& method =
            table[static_cast<std::size_t>(random.between(0, static_cast<int>(table.size()) - 1))];
        const std::string ticks = std::to_string(1 << random.between(6, 18));
        text.append("; budget(").append(ticks).append(", ").append(method.name) += ")";
      }
      return text;
    };
    std::string text = some_methods();
    text += "; budget(1M, cases(" + some_methods() + "; mcsat)); default";
    const std::string script = random_script(seed);
    const Transcript done = run_script(script, with_strategy(text));
    ASSERT_EQ(verify(done.certificate, script), run_script(script).output)
        << text << script << done.log;
  }
}

}  // namespace
}  // namespace realcert::testing
