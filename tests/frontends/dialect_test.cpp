// The SMT-LIB that clients of z3 write, beyond the standard.
#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

using ::testing::EndsWith;

const std::string kConstants =
    "(declare-const x Real)(declare-const y Real)(declare-const p Bool)(declare-const q Bool)\n";

/// Every answer has been checked, against the checker's own reading of the script.
std::string replies(const std::string& commands) {
  return run_script(kConstants + commands).output;
}

TEST(Dialect, TermsMeanWhatZ3MeansByThem) {
  for (const char* valid :
       {"and",
        "(not or)",
        "(and)",
        "(= 2. 2)",
        "(distinct x)",
        "(= (implies p q) (=> p q))",
        "(iff (iff p q) (= p q))",
        "(= (if p 1 2) (ite p 1 2))",
        "(= (as x Real) ((as + Real) x 0))",
        "(= ((_ at-most 1) p q true) (not (or p q)))",
        "(= ((_ at-least 2) p q) (and p q))",
        "(= ((_ pble 1 2 -1) p q) (=> p q))",
        "(= ((_ pbge 3 2 1) p q) (and p q))",
        "(= ((_ pbeq 1 1 1) p q) (xor p q))",
        "(= (^ 4 (- 1)) 0.25)",
        "(= (^ x (+ 1 1)) (* x x))",
        "(= (^ (- 8) (/ 1 3)) (- 2))",
        "(= (^ 0 0.5) 0)",
        "(= (^ 9 -1.5) (/ 1 27))",
        "(>= (^ x (/ 2 3)) 0)",
        "(=> (> x 0) (= (* (^ x -0.5) (^ x 1.5)) x))",
        "(=> (= x y) (= (^ x -0.5) (^ y -0.5)))",
        "(forall ((a Real)) (=> (>= a 0) (exists ((b Real)) (and (>= b 0) (= (^ b 0.5) a)))))",
        "(= (root-obj (+ (^ x 2) (- 2)) 2) (^ 2 0.5))",
        "(= (root-obj (- 1 (/ (* x x) 4)) 1) (- 2))",
        "(let ((x 5) (^ 0)) (< (root-obj (- (^ x 3) 2) 1) 1.26))"}) {
    EXPECT_EQ(replies(std::string("(assert (not ") + valid + "))(check-sat)"), "unsat\n") << valid;
  }
}

TEST(Dialect, AnUnspecifiedPowerMayBeAnything) {
  for (const char* satisfiable :
       {"(= (^ (- 4) 0.5) (- 3))", "(= (^ 0 (- 1)) 5)", "(distinct (^ 0 -1) (^ 0 -2) (/ 1 0))",
        "(and (< x y 0) (distinct (^ x 0.5) (^ y 0.5)))", "(= (^ 0 -0.5) (- 1))"}) {
    EXPECT_EQ(replies(std::string("(assert ") + satisfiable + ")(check-sat)"), "sat\n")
        << satisfiable;
  }
  const std::string text = replies(
      "(assert (and (= x (- 4)) (= (^ x 0.5) 7)))(check-sat)"
      "(get-value ((^ (- 4) 0.5) (^ (- x) -0.5) (^ (* 2 x) (/ 1 3)) (root-obj (- (* x x) 9) "
      "1)))(get-model)");
  EXPECT_THAT(text,
              HasSubstr("(((^ (- 4) 0.5) 7.0)\n ((^ (- x) -0.5) (/ 1.0 2.0))\n"
                        " ((^ (* 2 x) (/ 1 3)) (- 2.0))\n ((root-obj (- (* x x) 9) 1) (- 3.0)))"));
  EXPECT_THAT(text,
              HasSubstr("(define-fun ^0 ((x!0 Real) (x!1 Real)) Real (ite (and (= x!0 (- 4.0)) "
                        "(= x!1 (/ 1.0 2.0))) 7.0 0.0))"));
}

TEST(Dialect, EveryNewNameStaysFreeForAScript) {
  for (const std::string name :
       {"iff", "implies", "if", "root-obj", "at-most", "pble", "eval", "Real"}) {
    EXPECT_EQ(
        replies("(define-fun " + name + " ((a Real) (b Real)) Real (- a b))(assert (distinct (" +
                name + " 3 1) 2))(check-sat)"),
        "unsat\n")
        << name;
  }
}

TEST(Dialect, MistakesHavePositionsAndLoseTheAssertion) {
  for (const auto& [term, message] : std::vector<std::pair<std::string, std::string>>{
           {"(< (^ x y) 0)", "column 17: '^' is supported only with a rational constant"},
           {"(< (^ x (/ 1 0)) 0)", "column 17: '^' is supported only"},
           {"(< (root-obj (+ (* x x) 1) 1) 0)", "column 36: the polynomial does not have"},
           {"(< (root-obj (- y 1) 1) 0)", "column 25: 'y' is not declared"},
           {"(< (root-obj (/ 1 x) 1) 0)", "column 22: expected a polynomial in x"},
           {"(< (root-obj x 0) 0)", "column 24: expected the number of a root"},
           {"(as x Bool)", "column 15: 'x' does not have this sort"},
           {"(iff x y)", "column 14: expected a Bool term"},
           {"((_ pble 1 1) p q)", "column 10: expected (_ pble BOUND WEIGHT"},
           {"((_ at-most x) p q)", "column 21: expected a number"},
           {"(let ((abs 1)) (< (abs x) 0))", "column 28: 'abs' is no function here"}}) {
    EXPECT_THAT(
        replies("(assert " + term + ")(check-sat)"),
        ::testing::AllOf(StartsWith("(error \"line 2 " + message), EndsWith("\nunknown\n")));
  }
}

TEST(Dialect, AValueReadsBackSoThatModelsCanBeBlocked) {
  std::string commands = "(assert (= (+ (^ x 5) (* (- 4) x) 1) 0))";
  for (int roots = 0; roots < 3; ++roots) {
    const std::string reply = replies(commands + "(check-sat)(eval x)");
    ASSERT_THAT(reply, StartsWith("sat\n(root-obj "));
    commands += "(assert (distinct x " + reply.substr(4) + "))";
  }
  EXPECT_EQ(replies(commands + "(check-sat)"), "unsat\n");
}

TEST(Dialect, OtherFormsOfCheckSatAreQuestionsToo) {
  const std::string script =
      kConstants +
      "(assert (=> p (< (* x x) 0)))(check-sat q)(check-sat q p)(get-unsat-core)"
      "(check-sat-using (then simplify qfnra-nlsat) :seed 1)(check-sat-using)";
  const Transcript run = run_script(script);
  EXPECT_THAT(run.output, StartsWith("sat\nunsat\n(p)\nsat\n(error "));
  EXPECT_EQ(verify(run.certificate, script), "sat\nunsat\nsat\nunknown\n");
}

TEST(Dialect, DecimalsAreCutOffAsZ3CutsThem) {
  EXPECT_EQ(
      replies(
          "(assert (and (= (* x x) 2) (< x 0)))(check-sat)(set-option :pp.decimal true)"
          "(eval x :completion true)(eval (* x x))(eval (/ 2 3))(eval (/ (* x x) (- 4)))(eval "
          "0)(eval (< x 0))"
          "(set-option :pp.decimal_precision 3)(get-value ((/ 1 8) (/ 1 16) 0.00001 (* 1000 x)))"
          "(set-option :pp.decimal false)(eval 0.5)"),
      "sat\n(- 1.4142135623?)\n2.0\n0.6666666666?\n(- 0.5)\n0.0\ntrue\n(((/ 1 8) 0.125)\n ((/ 1 "
      "16) 0.062?)\n"
      " (0.00001 0.000?)\n ((* 1000 x) (- 1414.213?)))\n(/ 1.0 2.0)\n");
}

TEST(Dialect, CoresAreMinimalOnRequest) {
  // The proof of a problem with quantifiers uses every assertion.
  const std::string commands =
      "(assert (! (forall ((z Real)) (> (* z z) x)) :named a))(assert (! (> y 1) :named b))"
      "(assert (! (> x (* y y)) :named c))(assert (=> q (> y 5)))(check-sat-assuming (q p))"
      "(get-unsat-core)(get-unsat-assumptions)";
  EXPECT_EQ(replies(commands), "unsat\n(a b c q p)\n(q p)\n");
  for (const std::string option :
       {":smt.core.minimize", ":sat.core.minimize", ":minimal-unsat-cores"}) {
    const std::string script = kConstants + "(set-option " + option + " true)" + commands;
    const Transcript run = run_script(script);
    EXPECT_EQ(run.output, "unsat\n(a c)\n()\n");
    EXPECT_EQ(verify(run.certificate, script), "unsat\n");
  }
}

TEST(Dialect, SortsMayBeDefined) {
  EXPECT_EQ(
      run_script(
          "(set-option :interactive-mode true)(define-sort R () Real)(define-sort Second (A B) B)"
          "(declare-const R (Second Bool R))(assert (< (* R R) 0))(get-assertions)(check-sat)")
          .output,
      "((< (* R R) 0))\nunsat\n");
}

TEST_F(CommandLine, AStandardCommandThatIsLackingAnswersUnsupported) {
  for (const std::string command : {"(declare-sort U 0)", "(declare-datatype D ((a)))",
                                    "(declare-datatypes ((D 0)) (((a))))"}) {
    const Done done = shell("echo '" + command + "(check-sat)' | realcert");
    EXPECT_EQ(done.out, "unsupported\nsat\n");
    EXPECT_THAT(done.err, HasSubstr("line 1 column 2: the command"));
    EXPECT_EQ(done.status, 1);
  }
  EXPECT_EQ(shell("echo '(define-fun-rec f () Real 1)(check-sat)' | realcert").out,
            "unsupported\nunknown\n");
}

TEST_F(CommandLine, OnlyAPersonAtATerminalMayRetypeAnAssertion) {
  write("s", "(declare-const x Real)\n(assert (< (* x z) 0))\n(asert x)\n(check-sat)\n(exit)\n");
  for (const char* way :
       {"realcert --check s", "realcert --check -in <s", "cat s | realcert --check"})
    EXPECT_THAT(shell(way).out, EndsWith(")\nunknown\n")) << way;
  EXPECT_THAT(shell("script -qc 'realcert --check' /dev/null <s").out,
              EndsWith("verified sat\r\nsat\r\n"));
}

TEST_F(CommandLine, TheFlagsOfZ3SetOptionsAndNameTheFile) {
  write("prove", "(declare-const x Real)(assert (= (* 4 x) 1))(check-sat)");
  EXPECT_EQ(shell("realcert -model -file:prove").out,
            "sat\n(\n  (define-fun x () Real (/ 1.0 4.0))\n)\n");
  EXPECT_EQ(shell("realcert dump_models=true pp.decimal=true -file:prove").out,
            "sat\n(\n  (define-fun x () Real 0.25)\n)\n");
  EXPECT_EQ(shell("echo '(assert false)(check-sat)(reset)(push)' | realcert -in -model "
                  "SMTLIB2_COMPLIANT=true")
                .out,
            "success\nunsat\nsuccess\nsuccess\n");
  for (const char* wrong :
       {"pp.decimal=often", "--set-option odd=1", "--set-option global-declarations=true"})
    EXPECT_EQ(shell(std::string("realcert -file:prove ") + wrong).status, 2) << wrong;
}

TEST_F(CommandLine, AFileThatAsksForAnEliminationGetsThatOne) {
  write("g.smt2", "(declare-const a Real)(get-qe (exists ((x Real)) (= (* x x) a)))");
  EXPECT_EQ(shell("realcert qe g.smt2 --check --certificate c && realcert-check c g.smt2").out,
            "a >= 0\nverified equivalent\n");
  write("two.smt2", "(declare-const a Real)(assert (> a 0))(check-sat)\n(get-qe (< a 0))");
  EXPECT_THAT(shell("realcert qe two.smt2").err,
              HasSubstr("line 2 column 1: this asks a second question"));
  EXPECT_THAT(shell("realcert qe g.smt2 --assume 'a > 0'").err,
              HasSubstr("get-qe makes no assumption"));
  EXPECT_THAT(shell("realcert cad g.smt2").err, HasSubstr("get-qe asks for an elimination"));
  write("late.smt2", "(declare-const a Real)(assert (> a 0))(apply qe)(assert (< a 0))");
  EXPECT_EQ(shell("realcert qe --check late.smt2").out, "a > 0\n");
}

}  // namespace
}  // namespace realcert::testing
