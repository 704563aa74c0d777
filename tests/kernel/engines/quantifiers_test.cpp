// The engines for quantifiers, and the steps before them.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

// Alone, `cad` leaves the disjunctions of a goal without quantifiers.
const std::vector<std::string> kEngines = {"default", "coverings", "nucad", "cad; cases(cad)"};

std::string first_line(const Transcript& run) {
  return run.output.substr(0, run.output.find('\n'));
}

class Engines : public ::testing::TestWithParam<std::string> {};

TEST_P(Engines, DecideSentences) {
  for (const char* theorem :
       {"forall x. exists y. y^3 + x*y = 1", "exists x. forall y. x^2*y^2 < 1",
        "forall e > 0, exists d > 0, forall x, |x - 1| < d -> |x^2 - 1| < e",
        "forall a b. (exists x. x^2 + a*x + b = 0) <-> a^2 >= 4*b",
        "forall x. exists y. forall z. z^2 + y > x*z",
        "forall x. x != 0 -> exists y. y = 1/x and x*y = 1",
        "forall x. exists y. sqrt(y) = max(x, -x)",
        "forall (p : Bool) x. exists (q : Bool). (q <-> (p and x > 0))",
        "forall x y z w. exists t. (x*z + w*y)*t^3 = x*z + w*y", "forall x. exists x. x^5 = 2"})
    EXPECT_EQ(outcome(GetParam(), theorem), "proved") << theorem;
  for (const char* claim :
       {"forall x. exists y. x*y = 1", "exists x. forall y. y^3 < x",
        "exists x. x != 0 and forall y. x^2*y^2 < 1", "forall a. exists x. x^4 + a*x + 1 = 0",
        "exists (p : Bool). forall x. (p <-> x > 0)"})
    EXPECT_EQ(outcome(GetParam(), claim), "refuted") << claim;
}

INSTANTIATE_TEST_SUITE_P(Each, Engines, ::testing::ValuesIn(kEngines), [](const auto& test) {
  return test.param.substr(0, test.param.find(';'));
});

TEST(RandomSentences, GetOneAnswerFromAllEngines) {
  std::map<std::string, int> answers;
  for (unsigned seed = 0; seed < 150; ++seed) {
    const auto [declarations, formula] = random_formula(seed);
    const std::string script = fmt::format("{}(assert {})(check-sat)", declarations, formula);
    const std::string answer = run_script(script).output;
    ++answers[answer];
    for (const std::string& engine : kEngines)
      ASSERT_EQ(run_script(script, with_strategy(engine)).output, answer) << engine << script;
  }
  EXPECT_EQ(answers.size(), 2U);
  EXPECT_GT(answers["sat\n"], 20);
  EXPECT_GT(answers["unsat\n"], 20);
}

/// The polynomials of the atoms of a printed formula.
std::vector<std::string> boundaries(const std::string& formula) {
  std::vector<std::string> found;
  for (std::size_t end = 0; (end = formula.find(" 0)", end + 1)) != std::string::npos;) {
    std::size_t start = end;
    for (int depth = 0; depth > 0 || formula[start - 1] != ' '; --start)
      depth +=
          static_cast<int>(formula[start - 1] == ')') - static_cast<int>(formula[start - 1] == '(');
    found.push_back(formula.substr(start, end - start));
  }
  return found;
}

TEST(RandomEliminations, AgreeWithEachOtherAndWithTheInputAtPoints) {
  int on_boundaries = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    const RandomFormula input = random_formula(seed);
    const std::string script = input.declarations + "(get-qe " + input.formula + ")";
    const std::string result = first_line(run_script(script));
    ASSERT_THAT(result, ::testing::AllOf(Not(HasSubstr("unknown")), Not(HasSubstr("root")),
                                         Not(HasSubstr("exists"))))
        << script;
    const auto differs = [&](const std::string& other, const std::string& where) {
      return run_script(fmt::format("{}(assert (xor {} {}))(assert {})(check-sat)",
                                    input.declarations, result, other, where))
          .output;
    };
    for (const std::string& engine : kEngines)
      ASSERT_EQ(differs(first_line(run_script(script, with_strategy(engine))), "true"), "unsat\n")
          << engine << script;
    Random random(seed);
    for (int i = 0; i < 3; ++i) {
      const int a = random.between(-6, 6);
      const std::string on_line = fmt::format("(= (* 2 a) {})", a);
      ASSERT_EQ(differs(input.formula,
                        fmt::format("(and {} (= (* 3 b) {}))", on_line, random.between(-6, 6))),
                "unsat\n")
          << script;
    }
    for (const std::string& p : boundaries(result)) {
      ASSERT_EQ(differs(input.formula, "(= " + p + " 0)"), "unsat\n") << script;
      ++on_boundaries;
    }
  }
  EXPECT_GT(on_boundaries, 30);
}

TEST(Coverings, CloseTheEndsOfIntervalsUnderAClosedClaim) {
  const std::string script =
      "(declare-const a Real)(declare-const b Real)(get-qe (forall ((x Real)) (>= (+ (* x x x x) "
      "(* a x) b) 0)))";
  EXPECT_GT(statistic(run_script(script, with_strategy("coverings")), "closed-ends"), 0U);
  const Transcript pieces = run_script(script, with_strategy("nucad"));
  EXPECT_GT(statistic(pieces, "closed-ends"), 0U);
  EXPECT_GT(statistic(pieces, "empty-pieces"), 0U);
}

TEST(EnginesForQuantifiers, DecideProblemsWithoutThem) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    const std::string script = random_script(seed);
    const std::string answer = run_script(script).output;
    for (const char* engine : {"coverings", "nucad"})
      ASSERT_EQ(run_script(script, with_strategy(engine)).output, answer) << engine << script;
  }
}

TEST(BeforeTheEngines, LinearAndQuadraticProblemsTakeNoCell) {
  for (const char* theorem :
       {"forall a b c. (exists x y. a < x + y and x - y <= b and 2*y != c and x >= c and y < 1) -> "
        "a < b + 2",
        "forall x y. exists z. (x < y -> x < z and z < y) and forall w. w > z or w < x + y or w <= "
        "z",
        "forall a b c. a != 0 -> ((exists x. a*x^2 + b*x + c = 0) <-> b^2 >= 4*a*c)"}) {
    const Transcript run = run_prove(theorem);
    EXPECT_EQ(run.output, "proved\n") << theorem;
    EXPECT_THAT(run.certificate,
                ::testing::AllOf(Not(HasSubstr(" cell ")), Not(HasSubstr(" cover "))))
        << theorem;
  }
}

TEST(BeforeTheEngines, TwoEquationsReduceEachOther) {
  const Transcript run = run_prove(
      "forall a b. (exists x. x^3 + a*x + 1 = 0 and x^3 + b*x + 2 = 0) <-> (a - b)^3 + a*(a - b)^2 "
      "+ 1 = 0");
  EXPECT_EQ(run.output, "proved\n");
  EXPECT_THAT(run.certificate, HasSubstr(" solve "));
}

TEST(BeforeTheEngines, OneKindOfQuantifierGoesToTheOtherMethods) {
  const std::string script =
      "(assert (not (forall ((x Real)) (forall ((y Real)) (>= (+ (* x x x x y y) (* x x y y y y) "
      "1) (* 3 x x y y))))))(check-sat)";
  EXPECT_EQ(run_script(script, with_strategy("simplify; sos")).output, "unsat\n");
}

TEST(BeforeTheEngines, EquationsAndMiniscopingLeaveNoQuantifier) {
  // A strategy without an engine gives up on a goal that still has one.
  for (const char* theorem :
       {"forall a. exists x y. x = a + 1 and y = x - a and y > 0",
        "forall a. (exists x y. x = 1 and y + a = 2) and (exists z. a^2 >= 0)",
        "forall a. exists x. (a > 0 and x = a) or (a <= 0 and x = -a)"})
    EXPECT_EQ(outcome("elementary", theorem), "proved") << theorem;
  EXPECT_EQ(outcome("elementary", "forall a. exists x. x^3 = a"), "unknown");
}

TEST(Quotients, ByZeroUnderAQuantifierGiveNoAnswerThatDependsOnThem) {
  const auto answer = [](const std::string& formula) {
    return run_script("(declare-const a Real)(assert " + formula + ")(check-sat)");
  };
  EXPECT_EQ(answer("(forall ((x Real)) (=> (> x 0) (> (/ 1 x) 0)))").output, "sat\n");
  EXPECT_EQ(answer("(forall ((x Real)) (> (/ 1 x) 0))").output, "unsat\n");
  EXPECT_EQ(answer("(and (= (/ a 0) 2) (forall ((x Real)) (> (+ (* x x) (/ a 0)) a)))").output,
            "sat\n");
  EXPECT_EQ(answer("(and (= a 1) (forall ((x Real)) (> (+ (* x x) (/ a 0)) (/ 1 0))))").output,
            "unsat\n");
  // A fresh variable would make the first sat, whatever x/0 is, and the second unsat.
  for (const char* formula :
       {"(forall ((x Real)) (= (/ x x) 1))", "(forall ((x Real)) (distinct (/ x 0) x))"}) {
    const Transcript run = answer(formula);
    EXPECT_EQ(run.output, "unknown\n");
    EXPECT_THAT(run.log, HasSubstr("quotients by zero"));
  }
}

}  // namespace
}  // namespace realcert::testing
