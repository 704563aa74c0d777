// Kinds of fault that users have reported against other solvers and tactics.
#include <gmock/gmock.h>

#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

/// Each answer is checked against the script.
std::string run(const std::string& commands) {
  return run_script(
             "(declare-const a Real)(declare-const b Real)(declare-const c Real)"
             "(declare-const on Bool)" +
             commands)
      .output;
}

TEST(KnownFault, AnAssumptionOutlivesItsCheck) {
  EXPECT_EQ(run("(assert (=> on (= (* a a b) 0)))(check-sat-assuming (on))"
                "(assert (> (* a b) 7))(check-sat)(check-sat-assuming (on))(check-sat)"),
            "sat\nsat\nunsat\nsat\n");
}

TEST(KnownFault, ARepeatedRootIsLostUnderAQuantifier) {
  EXPECT_EQ(run("(assert (exists ((s Real)) (and (= (^ (- s 3) 4) 0) (distinct s 3))))(check-sat)"),
            "unsat\n");
}

TEST(KnownFault, AModelIgnoresItsOwnDivisionByZero) {
  EXPECT_EQ(run("(assert (= (* b b) 0))(assert (= (/ a b) (- 7)))(check-sat)(get-value ((/ a b) (/ "
                "a 0)))"),
            "sat\n(((/ a b) (- 7.0))\n ((/ a 0) (- 7.0)))\n");
}

TEST(KnownFault, AConstantOverZeroIsFolded) {
  EXPECT_EQ(run("(assert (> (/ 3 0) 10))(check-sat)(assert (< (/ 3 (- 2 2)) 10))(check-sat)"),
            "sat\nunsat\n");
}

TEST(KnownFault, AnIrrationalValueIsPrintedRounded) {
  EXPECT_EQ(run("(assert (and (= (* a a) 7) (< a 0)))(check-sat)(get-value (a (* a a)))"),
            "sat\n((a (root-obj (+ (^ x 2) (- 7)) 1))\n ((* a a) 7.0))\n");
}

TEST(KnownFault, AnOddRootIsNotFound) {
  EXPECT_EQ(run("(assert (= (^ a 5) (- 9)))(check-sat)(get-value (a))"),
            "sat\n((a (root-obj (+ (^ x 5) 9) 1)))\n");
}

TEST(KnownFault, AQuotientLosesItsSign) {
  EXPECT_EQ(run("(assert (> a 0))(assert (< (/ (- 5) (* a a a)) 0))(check-sat)"
                "(assert (>= (/ (- 1) a) 0))(check-sat)"),
            "sat\nunsat\n");
}

TEST(KnownFault, AnEasyBilinearSystemNeverEnds) {
  EXPECT_EQ(run("(declare-const d Real)(declare-const e Real)(declare-const f Real)"
                "(assert (and (> a 2) (> b 2) (> c 2) (> d 0) (> e 0) (> f (+ d e))))"
                "(assert (= (+ (* a d) (* b e)) (* c f)))(check-sat)"),
            "sat\n");
}

TEST(KnownFault, EliminationGivesAFormulaThatIsNotEquivalent) {
  // Two quadratics, an atom without variables, an idle quantifier, and a quartic bound.
  for (const auto& [formula, expected] : std::vector<std::pair<std::string, std::string>>{
           {"(and (< (* s s) a) (< (* b s s) 0))", "(and (> a 0) (< b 0))"},
           {"(and (> (* 3 s) a) (> 2 1))", "true"},
           {"(and (= s 1) (< (* a a b) c))", "(< (* a a b) c)"},
           {"(and (< (^ s 4) 16) (< (* (- s a) (- s a)) 1))", "(< (- 3) a 3)"}}) {
    const std::string result = run("(get-qe (exists ((s Real)) " + formula + "))");
    EXPECT_EQ(run("(assert (distinct " + result + " " + expected + "))(check-sat)"), "unsat\n")
        << result;
  }
}

TEST(KnownFault, ABoundOverflowsAMachineWord) {
  EXPECT_EQ(run("(assert (< 0 a 4294967297))(assert (> (* a a) 18446744073709551616))(check-sat)"
                "(assert (<= a 4294967296))(check-sat)"),
            "sat\nunsat\n");
}

TEST(KnownFault, APositivePolynomialThatIsNoSumOfSquaresIsGivenUp) {
  EXPECT_EQ(run_prove("x^2*y^2 + y^2*z^2 + z^2*x^2 + 1 >= 4*x*y*z").output, "proved\n");
}

TEST(KnownFault, ASquareNeedsAnOutsideSolver) {
  const Transcript square = run_prove("(x - y)^2 >= 0", with_strategy("quick"));
  EXPECT_EQ(square.output, "proved\n");
  EXPECT_EQ(statistic(square, "sos-runs"), 0U);
}

}  // namespace
}  // namespace realcert::testing
