// realcert minimize and maximize, objectives in scripts, and the verdict that covers them.
#include <nlohmann/json.hpp>

#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

class Optimise : public CommandLine {
 protected:
  /// The output of a run whose certificate is then checked, alone and against its own script.
  std::string run(const std::string& arguments, const std::string& verdict) const {
    const Done done = shell("realcert " + arguments +
                            " --certificate c && realcert-check --script c >s.smt2 && "
                            "realcert-check c s.smt2 >verdict");
    EXPECT_EQ(done.status, 0) << done.err;
    EXPECT_EQ(read("verdict"), "verified " + verdict + "\n") << arguments;
    return done.out;
  }
  nlohmann::json json(const std::string& arguments, const std::string& verdict) const {
    return nlohmann::json::parse(run(arguments + " --json", verdict));
  }
  static double end_of(const nlohmann::json& reply, const char* side) {
    return std::stod(reply[side].get<std::string>());
  }
};

const std::string kReals = "(declare-const x Real)(declare-const y Real)";

TEST_F(Optimise, GivesTheExactValueAndItsPoint) {
  EXPECT_EQ(run("minimize 'x + y' 'x^2 + y^2 <= 2'", "optimal"),
            "optimal\nminimum = -2\nx = -1\ny = -1\n");
  EXPECT_THAT(run("maximize '-x - y' 'x^2 + y^2 = 1'", "optimal"),
              StartsWith("optimal\nmaximum = root 2 of t^2 - 2 ~ 1.41421356237\n"));
  EXPECT_THAT(run("minimize 'sqrt(x^2 + 9) + |x - 4|/2'", "optimal"),
              HasSubstr("~ 4.59807621135\n"));
  EXPECT_EQ(run("minimize 5", "optimal"), "optimal\nminimum = 5\n");
  EXPECT_EQ(run("maximize x 'is_int(x) and x^2 < 1000'", "optimal"),
            "optimal\nmaximum = 31\nx = 31\n");
}

TEST_F(Optimise, LeavesALocalMinimumForABetterCase) {
  EXPECT_EQ(run("minimize 'x^2' 'x >= 5 or x = -3 or -100 < x < -50'", "optimal"),
            "optimal\nminimum = 9\nx = -3\n");
}

TEST_F(Optimise, FindsTheBestConstant) {
  EXPECT_THAT(run("maximize k 'forall a b. a^4 + b^4 >= k*a^3*b'", "optimal"),
              HasSubstr("maximum = root 2 of 27*t^4 - 256 "));
}

TEST_F(Optimise, ProvesWhatNoPointShows) {
  EXPECT_EQ(run("minimize '1/x' 'x > 0'", "optimal"), "optimal\ninfimum = 0, not attained\n");
  EXPECT_EQ(run("maximize x 'x^2 < 2'", "optimal"),
            "optimal\nsupremum = root 2 of t^2 - 2 ~ 1.41421356237, not attained\n");
  EXPECT_EQ(run("maximize 'x*y' 'x > y^2'", "unbounded"), "unbounded\nsupremum = inf\n");
  EXPECT_EQ(run("maximize x 'is_int(x)'", "unbounded"), "unbounded\nsupremum = inf\n");
  EXPECT_EQ(run("minimize x 'x^2 < 0'", "unsat"), "infeasible\n");
}

TEST_F(Optimise, JsonRoundsOutwards) {
  const nlohmann::json third = json("minimize x '3*x >= -1'", "optimal");
  EXPECT_EQ(third["lower"], "-0.333333333334");
  EXPECT_EQ(third["upper"], "-0.333333333333");
  EXPECT_EQ(third["optimum"]["exact"], "-1/3");
  EXPECT_EQ(third["attained"], true);
  const nlohmann::json endless = json("minimize x", "unbounded");
  EXPECT_EQ(endless["lower"], "-inf");
  EXPECT_EQ(endless["upper"], "-inf");
  EXPECT_EQ(json("maximize x false", "unsat")["answer"], "infeasible");
}

TEST_F(Optimise, AnEnclosureIsAsNarrowAsAsked) {
  const std::string problem =
      "minimize 'x^6 - 3*x*y + y^4 + y + z^2 - x*z*y/4' 'x^2 + y^2 + z^2 <= 3/2' --precision ";
  const nlohmann::json wide = json(problem + "1e-3", "bounded");
  const nlohmann::json narrow = json(problem + "1e-11", "bounded");
  EXPECT_LE(end_of(wide, "upper") - end_of(wide, "lower"), 1e-3);
  EXPECT_LE(end_of(narrow, "upper") - end_of(narrow, "lower"), 1e-11);
  EXPECT_LE(end_of(wide, "lower"), end_of(narrow, "upper"));
  EXPECT_FALSE(narrow.contains("reason"));
}

TEST_F(Optimise, WhatWasShownAtALimitIsCertified) {
  const nlohmann::json reply = json(
      "minimize 'x^6 - 3*x*y + y^4 + y + z^2 - x*z*y/4' 'x^2 + y^2 + z^2 <= 3/2' --precision 0 "
      "--timeout 3 --check",
      "bounded");
  EXPECT_EQ(reply["answer"], "bounded");
  EXPECT_EQ(reply["reason"], "timeout");
  const nlohmann::json lame = json("minimize 'x^2 - 2*x' --strategy descent", "feasible");
  EXPECT_EQ(lame["answer"], "unknown");
  EXPECT_EQ(lame["lower"], "-inf");
}

TEST_F(Optimise, SaysWhichTextIsAtFault) {
  for (const auto& [arguments, words] : std::map<std::string, std::string>{
           {"'x +'", "in the objective, line 1 column 4"},
           {"'x < 1'", "expected a real term"},
           {"x 'x + 1'", "in the constraints, line 1 column 1"},
           {"'pi*r^2'", "no named constants"},
           {"'x + y' 'xy > 1'", "in the constraints, line 1 column 1: 'xy'"}}) {
    const Done done = shell("realcert minimize " + arguments);
    EXPECT_EQ(done.status, 1);
    EXPECT_THAT(done.err, HasSubstr(words));
  }
  EXPECT_EQ(shell("realcert minimize x --precision small").status, 2);
}

TEST_F(Optimise, OtherCommandsSayThatTheyPassOverAnObjective) {
  write("p.smt2", "(declare-const x Real)(assert (> x 0))(minimize x)(check-sat)");
  const Done done = shell("realcert cad p.smt2");
  EXPECT_THAT(done.out, StartsWith("sat\n"));
  EXPECT_THAT(done.err, HasSubstr("'minimize' is passed over"));
}

TEST_F(Optimise, EachClaimIsATheorem) {
  run("maximize x 'x^2 < 2'", "optimal");
  const Done done =
      shell("realcert export --to lean-core --strict c | grep -c ^theorem; realcert audit c");
  EXPECT_THAT(done.out, StartsWith("3\n"));
  EXPECT_THAT(done.out, HasSubstr("maximize x; reached "));
  EXPECT_EQ(done.err, "");
}

TEST(Objectives, AreAnsweredAsZ3Does) {
  const std::string script =
      kReals +
      "(assert (and (< 4 x 19) (<= y x) (<= 0 y 3)))(push)(maximize y)(minimize (- x "
      "y))(check-sat)(get-objectives)(pop)"
      "(set-option :opt.priority box)(maximize x)(minimize (/ y 2))(check-sat)(get-objectives)"
      "(reset)(declare-const n Int)(minimize n)(check-sat)(get-objectives)(assert (> (* 2 n) "
      "7))(check-sat)(get-value (n))";
  const Transcript run = run_script(script);
  EXPECT_EQ(run.output,
            "sat\n(objectives\n (y 3)\n ((- x y) (+ 1.0 epsilon))\n)\n"
            "sat\n(objectives\n (x (+ 19.0 (* (- 1.0) epsilon)))\n ((/ y 2) 0)\n)\n"
            "sat\n(objectives\n (n (* (- 1) oo))\n)\nsat\n((n 4))\n");
  EXPECT_EQ(verify(run.certificate, script),
            "optimal optimal\noptimal optimal\nunbounded\noptimal\n");
}

TEST(Objectives, OneThatIsNotReadTakesTheAnswerAway) {
  EXPECT_THAT(run_script(kReals + "(minimize (> x 0))(check-sat)").output,
              ::testing::EndsWith(")\nunknown\n"));
  EXPECT_THAT(
      run_script(kReals + "(set-option :opt.priority pareto)(minimize x)(minimize y)(check-sat)")
          .output,
      ::testing::EndsWith(")\nunknown\n"));
}

TEST(Objectives, ALaterOneNeedsTheEarlierToBeAttained) {
  const std::string script = kReals + "(assert (< 0 x y 1))(minimize x)(minimize y)(check-sat)";
  EXPECT_EQ(verify(run_script(script).certificate, script), "optimal open\n");
}

TEST(OptimumRule, IsTiedToTheObjectivesTheirDirectionsAndTheirPriority) {
  const std::string script = kReals + "(assert (<= 0 x y 1))(maximize x)(minimize y)(check-sat)";
  const std::string certificate = run_script(script).certificate;
  EXPECT_EQ(verify(certificate, script), "optimal optimal\n");
  for (const auto& [from, to] :
       std::map<std::string, std::string>{{"(maximize x)", "(minimize x)"},
                                          {"(minimize y)", "(minimize (+ y 1))"},
                                          {"(maximize x)(minimize y)", "(maximize x)"},
                                          {"(check-sat)", "(minimize z)(check-sat)"},
                                          {"(assert", "(set-option :opt.priority box)(assert"},
                                          {"y 1)", "y 2)"}})
    EXPECT_THAT(verify(certificate, edited(script, from, to)), StartsWith("rejected")) << to;
  EXPECT_THAT(verify(edited(certificate, "optimum lex", "optimum box")), StartsWith("rejected"));
  EXPECT_THAT(verify(edited(certificate, "optimum lex", "optimum any")), StartsWith("rejected"));
}

TEST(OptimumRule, NeedsTheSectionOfEachClaim) {
  const std::string certificate =
      run_script(kReals + "(assert (> x 2))(minimize x)(check-sat)").certificate;
  EXPECT_EQ(verify(certificate), "optimal\n");
  for (const auto& [from, to] : std::map<std::string, std::string>{{" minimize ", " maximize "},
                                                                   {" strict-bound ", " bound "},
                                                                   {" approached ", " reached "},
                                                                   {"strict-bound", "approached"},
                                                                   {" reached ", " touched "},
                                                                   {"approached", "unbounded"},
                                                                   {"approached", "neared"},
                                                                   {"lex minimize", "lex bound"}})
    EXPECT_THAT(verify(edited(certificate, from, to)), StartsWith("rejected")) << to;
  const std::size_t second = certificate.find("section", certificate.find(" sat "));
  EXPECT_THAT(verify("realcert 2\n" + certificate.substr(second)), StartsWith("rejected"));
  EXPECT_THAT(verify(edited(certificate, "realcert 2", "realcert 1")), StartsWith("unreadable"));
}

// If the statement had the constant that stands for any level, that would not be any level.
TEST(OptimumRule, TakesOnlyNumbersAndAFreshLevel) {
  const std::string head =
      "realcert 2\nsection\n1 real |x|\n2 term <= 1 1\n3 assert 2\n4 sat 1 0\nsection\n5 real "
      "|x|\n";
  EXPECT_THAT(verify(head + "6 optimum lex minimize 5 reached 5\nend\n"),
              HasSubstr("has no value"));
  EXPECT_THAT(verify(head + "6 real |b%7C999999999|\n7 optimum lex minimize 6 unbounded 6\nend\n"),
              HasSubstr("constant of a claim"));
}

TEST(Lagrange, ProvesABoundThatOnlyJustHolds) {
  const std::string sphere = "x^2 + y^2 + z^2 = 3 and x*y*z >= 1/2 -> x + 2*y + 3*z <= ";
  EXPECT_EQ(outcome("lagrange", sphere + "6.48074069841"), "proved");
  EXPECT_NE(outcome("lagrange", sphere + "6.4807"), "proved");
}

TEST(Synthesis, SolvesTheExamplesOfTheLiterature) {
  for (const char* name : {"five_states", "jet_engine", "barrier"}) {
    const std::string goal =
        read_file(REALCERT_SOURCE_DIR "/examples/synthesis/" + std::string(name) + ".txt");
    EXPECT_THAT(run_prove(goal, with_strategy("budget(100M, default)")).output,
                StartsWith("proved\n"))
        << name;
  }
}

TEST(Synthesis, KeepsTheScaleOfAConstantPartAndUsesEquations) {
  const std::string goal =
      "exists a b c d. forall x y z. (x^2 + y^2 + z^2 = 1 -> a*x^4 + b*y^4 + c*z^4 >= d + x*y*z) "
      "and "
      "a + 2*b + 3*c <= 7 and d >= 1/10";
  EXPECT_THAT(run_prove(goal, with_strategy("budget(100M, default)")).output,
              StartsWith("proved\n"));
}

}  // namespace
}  // namespace realcert::testing
