// How SMT-LIB, infix goals and tactics read and print integers and functions.
#include <gmock/gmock.h>

#include <sstream>

#include "certs/replay/hol_light/hol_light.hpp"
#include "certs/replay/hol_light/listing.hpp"
#include "frontends/assistants/assistant.hpp"
#include "frontends/infix/lexer.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

TEST(IntegerScripts, PrintEachValueWithItsSort) {
  EXPECT_EQ(run_script("(set-logic QF_NIRA)(declare-const n Int)(define-fun r () Real (to_real n))"
                       "(assert (= (* n n n) (- 8)))(check-sat)"
                       "(get-value (n (abs n) (to_real n) (+ n 1.0) r (to_int 2.5) (+ 1 2)))")
                .output,
            "sat\n((n (- 2))\n ((abs n) 2)\n ((to_real n) (- 2.0))\n ((+ n 1.0) (- 1.0))\n"
            " (r (- 2.0))\n ((to_int 2.5) 2)\n ((+ 1 2) 3.0))\n");
}

TEST(IntegerScripts, HaveModelsThatCanBeReadBack) {
  const std::string assertions =
      "(assert (distinct (f n x) (f 0 x) (f n 1.5) 0))(assert (= (* x x) 2))"
      "(assert (and (p n true) (not (p n false))))(assert (> (to_int (* n x)) 3))(check-sat)";
  const std::string output =
      run_script(
          "(declare-const n Int)(declare-const x Real)(declare-fun f (Int Real) Int)"
          "(declare-fun p (Int Bool) Bool)(declare-fun unused (Real) Real)" +
          assertions + "(get-model)")
          .output;
  EXPECT_THAT(output, HasSubstr("(define-fun unused ((x!0 Real)) Real 0.0)"));
  const std::string model = output.substr(5, output.size() - 7);
  EXPECT_THAT(model, Not(HasSubstr("declare")));
  EXPECT_EQ(run_script(model + assertions).output, "sat\n");
}

TEST(IntegerScripts, DefineDivisionByZeroOnlyWhereItHappens) {
  const auto model = [](const std::string& formula) {
    return run_script("(declare-const n Int)(assert " + formula + ")(check-sat)(get-model)").output;
  };
  EXPECT_THAT(model("(= (mod 3 n) 7)"),
              HasSubstr("(define-fun mod0 ((x!0 Int) (x!1 Int)) Int (ite (= x!0 3) 7 0))"));
  EXPECT_THAT(model("(and (> n 0) (= (mod 3 n) 1))"), Not(HasSubstr("mod0")));
}

TEST(IntegerScripts, RefuseARealWhereAnIntegerMustStand) {
  for (const char* command :
       {"(assert (= (div x 2) 1))", "(assert (= (mod 1 0.5) 1))", "(assert (> (f x) 0))",
        "(assert ((_ divisible 2) x))", "(define-fun g () Int x)(assert (> g 0))"}) {
    const std::string output =
        run_script(std::string("(declare-const x Real)(declare-fun f (Int) Int)\n") + command +
                   "(check-sat)")
            .output;
    EXPECT_THAT(output, HasSubstr("line 2 column")) << command;
    EXPECT_THAT(output, HasSubstr("expected an Int term")) << command;
    EXPECT_THAT(output, HasSubstr("unknown")) << command;
  }
}

TEST(IntegerScripts, MayGiveTheNewNamesTheirOwnMeaning) {
  EXPECT_EQ(run_script("(declare-fun div (Real Real) Real)(define-fun is_int ((x Real)) Bool true)"
                       "(declare-const mod Real)(declare-const to_int Bool)"
                       "(assert (and to_int (is_int 0.5) (= (div 4 2) mod 0.25)))(check-sat)")
                .output,
            "sat\n");
}

TEST(IntegerGoals, HaveTypesRoundingAndDivision) {
  for (const char* goal :
       {"forall n : Int. n <= n^2", "∀ m n : ℕ, m < n → m + 1 ≤ n ∧ m ≥ 0", "∀ n ∈ ℤ, 2n != 1",
        "forall n in ℤ, n mod 2 = 0 or (n + 1) mod 2 = 0", "⌊x⌋ <= x <= ⌈x⌉ <= floor(x) + 1",
        "ceil(-5/2) = -2 and is_int(3) and not is_int(1/3)", "exists n : Nat. n^2 = 49",
        "div(-7, 2) = -4 and 7 div 0 = 0 and mod(7, 0) = 7 and 2 * 7 mod 4 = 2",
        "forall div mod floor Int. div*mod*floor*Int = Int*floor*mod*div"})
    EXPECT_EQ(run_prove(goal).output.substr(0, 7), "proved\n") << goal;
  EXPECT_EQ(run_prove("forall n : Nat. n^2 != 9").output, "refuted\nn = 3\n");
  EXPECT_EQ(run_prove("exists n : Nat. n < 0").output, "refuted\n");
  EXPECT_THROW(run_prove("x mod 2 = 0"), infix::SyntaxError);
}

/// The theorem for HOL Light, or the solver's other answer.
std::string theorem(const std::string& script) {
  std::istringstream in(script);
  const assistant::Outcome outcome =
      assistant::prove(assistant::read_problem(in), {}, {replay::kHolLight});
  const replay::Theorem result = outcome.lowered.theorem;
  if (result == nullptr) return std::string(name_of(outcome.result.answer));
  EXPECT_TRUE(result->hypotheses.empty());
  const auto none = [](const std::string& /*name*/) { return false; };
  return print_hol_light(result->conclusion,
                         name_variables(expressions_of(ancestry(result)), none));
}

TEST(Tactics, GetTheIntegersThatAProofNeedsAsHypotheses) {
  const std::string names = "(declare-const m Int)(declare-const n Int)";
  EXPECT_EQ(theorem(names + "(assert (> m 0))(assert (not (<= n (* n n))))"),
            "!(m:real) (n:real). integer n /\\ m > &0 ==> n <= n * n");
  EXPECT_EQ(theorem(names + "(assert (not (<= 0 (* n n))))"), "!(n:real). &0 <= n * n");
}

TEST(Tactics, TakeOnlyTheOptionalFactsThatTheyNeed) {
  const std::string facts =
      "(declare-const x Real)(declare-const y Real)(declare-const z Real)"
      "(assert (! (> z 5) :optional))(assert (! (> x y) :optional))(assert (! (> y 1) :optional))";
  EXPECT_EQ(theorem(facts + "(assert (not (> x 1)))"),
            "!(x:real) (y:real). T /\\ x > y /\\ y > &1 ==> x > &1");
  EXPECT_EQ(theorem(facts + "(assert (not (> x z)))"), "sat");
}

}  // namespace
}  // namespace realcert::testing
