#include <gmock/gmock.h>

#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::StartsWith;

const std::string kDeclare =
    "(declare-const x Real)(declare-fun y () Real)(declare-const p Bool)(declare-const q Bool)\n";

/// Every answer has been checked, against the checker's own reading of the script.
std::string output(const std::string& commands) { return run_script(kDeclare + commands).output; }

TEST(SmtLib, TermsMeanWhatTheStandardSays) {
  for (const char* valid :
       {"(= (- 5 1 2) 2)", "(= (/ 12 2 3) 2.0)", "(= (- x) (* -1 x))",
        "(= (^ (+ x 1) 2) (+ (* x x) (* 2 x) 1))", "(= (^ x 0) (to_real 1))", "(>= (abs x) (- x))",
        "(= (< x y 3) (and (< x y) (< y 3)))",
        "(= (distinct x y 0) (and (distinct x y) (distinct x 0) (distinct y 0)))",
        "(not (distinct p q true))", "(= (=> p q false) (or (not p) (not q)))",
        "(= (xor p q true) (= p q))", "(= (ite p q (not q)) (= p q))", "(>= (ite (< x y) y x) x)",
        "(let ((x y) (y x)) (= (- x y) (let ((x (- x))) (- (- x) y))))", "(let ((|x| 1)) (= x 1))",
        "(=> (distinct y 0) (= (* y (/ x y)) x))", "(=> (= x y) (= (/ x 0) (/ y (- x y))))",
        "(= 0.1 (/ 1 10))"}) {
    EXPECT_EQ(output(std::string("(assert (not ") + valid + "))(check-sat)"), "unsat\n") << valid;
  }
  for (const char* satisfiable :
       {"(= (/ 1 0) 2)", "(distinct (/ x 0) (/ y 0))", "(distinct (/ x x) 1)", "(xor p q)"}) {
    EXPECT_EQ(output(std::string("(assert ") + satisfiable + ")(check-sat)"), "sat\n")
        << satisfiable;
  }
}

TEST(SmtLib, DefinitionsAreScopedLexically) {
  EXPECT_EQ(
      output("(define-fun f ((y Real) (b Bool)) Real (ite b (+ x y) y))(define-const c Real 3)"
             "(define-fun g ((b Bool) (x Real)) Real (f x b))"
             "(assert (let ((x 7)) (distinct (g true c) (+ (f 0 true) 3))))(check-sat)"),
      "unsat\n");
  EXPECT_EQ(output("(define-fun abs ((v Real)) Real v)(assert (< (abs x) 0))(check-sat)"), "sat\n");
}

TEST(SmtLib, ScopesGiveOneSectionForEachCheck) {
  const std::string script =
      kDeclare +
      "(assert (> x 0))(push 2)(declare-const z Real)(assert (< x (- (* z z))))(check-sat)(pop "
      "2)(check-sat)"
      "(declare-const z Bool)(check-sat-assuming (z (not z)))(reset-assertions)"
      "(declare-const x Real)(assert (< x 0))(check-sat)(reset)(check-sat)";
  const Transcript run = run_script(script);
  EXPECT_EQ(run.output, "unsat\nsat\nunsat\nsat\nsat\n");
  EXPECT_EQ(verify(run.certificate, script), run.output);
  EXPECT_EQ(
      output("(reset)(set-option :global-declarations true)(push 1)(declare-const z Real)(pop "
             "1)(assert (< z z))(check-sat)"),
      "unsat\n");
}

TEST(SmtLib, PrintsExactValues) {
  EXPECT_EQ(
      output("(assert (and (= (* x x) 2) (> x 0) (= (* 3 y) (- 1)) p))(check-sat)(get-model)"),
      "sat\n(\n  (define-fun x () Real (root-obj (+ (^ x 2) (- 2)) 2))\n  (define-fun y () Real (- "
      "(/ 1.0 3.0)))\n"
      "  (define-fun p () Bool true)\n  (define-fun q () Bool false)\n)\n");
  EXPECT_EQ(output("(assert (and (= (* x x) 2) (< x 0)))(check-sat)(get-value ((* x x) (/ 1 (+ x "
                   "3)) (< x 1) (abs x) (ite (< x 0) 1 x)))"),
            "sat\n(((* x x) 2.0)\n ((/ 1 (+ x 3)) (root-obj (+ (* 7 (^ x 2)) (* (- 6) x) 1) 2))\n "
            "((< x 1) true)\n"
            " ((abs x) (root-obj (+ (^ x 2) (- 2)) 2))\n ((ite (< x 0) 1 x) 1.0))\n");
}

TEST(SmtLib, ModelsInterpretDivisionByZero) {
  const std::string text = output(
      "(assert (and (= (/ x y) 4) (= y 0) (= x 3)))(check-sat)(get-value ((/ 3 0)))(get-model)");
  EXPECT_THAT(text, HasSubstr("(((/ 3 0) 4.0))"));
  EXPECT_THAT(text,
              HasSubstr("(define-fun /0 ((x!0 Real) (x!1 Real)) Real (ite (= x!0 3.0) 4.0 0.0))"));
}

TEST(SmtLib, CoresNameWhatTheProofUses) {
  EXPECT_EQ(output("(assert (! (> x 2) :named big))(assert (! (> y 0) :named idle))(assert (! (=> "
                   "p (< (* x x) 4)) :named |a b|))"
                   "(check-sat-assuming (p "
                   "q))(get-unsat-core)(get-unsat-assumptions)(check-sat-assuming ((not big)))"
                   "(check-sat)(get-assignment)"),
            "unsat\n(big |a b| p)\n(p)\nunsat\nsat\n((big true)\n (idle true)\n (|a b| true))\n");
}

TEST(SmtLib, TheProofIsACertificate) {
  const std::string script =
      "(declare-const |\"x\"| Real)(assert (< (^ |\"x\"| 2) 0))(check-sat)(get-proof)";
  EXPECT_EQ(verify(run_script(script).output.substr(6), script), "unsat\n");
}

TEST(SmtLib, OptionsAndInformation) {
  EXPECT_EQ(run_script("(set-option :print-success true)(set-logic QF_LRA)(set-info :status "
                       "sat)(set-option :odd 1)"
                       "(get-option :print-success)(push)(get-info "
                       ":assertion-stack-levels)(get-info :name)(echo \"a\"\"b\")"
                       "(set-option :produce-assertions true)(assert  (or "
                       "true))(get-assertions)(exit)(check-sat)")
                .output,
            "success\nsuccess\nsuccess\nunsupported\ntrue\nsuccess\n(:assertion-stack-levels "
            "1)\n(:name \"realcert\")\n"
            "\"a\"\"b\"\nsuccess\nsuccess\n((or true))\nsuccess\n");
}

TEST(SmtLib, NeverAnswersPastAnUnsupportedAssertion) {
  for (const auto& [commands, construct] : std::vector<std::pair<std::string, std::string>>{
           {"(declare-const s String)(assert (= s s))", "String"},
           {"(declare-fun f (String) Real)(assert (= (f x) 0))", "String"},
           {"(declare-const v (_ BitVec 8))(assert (= v v))", "BitVec"},
           {"(assert (= #b0 #b1))", "bit-vector"},
           {"(assert (= \"a\" \"b\"))", "string"},
           {"(assert (> (sin x) 1))", "sin"},
           {"(assert (exists ((z String)) (= z z)))", "String"},
           {"(assert (< (^ x y) 0))", "exponent"},
           {"(define-sort I () String)(declare-const n I)(assert (= n n))", "was refused"}}) {
    for (const bool at_terminal : {false, true}) {
      const std::string script = kDeclare + "(push 1)" +=
          commands + "(check-sat)(pop 1)(check-sat)";
      const Transcript run = run_script(script, {{}, true, false}, at_terminal);
      EXPECT_THAT(run.output, ::testing::AllOf(StartsWith("(error \"line 2 column "),
                                               HasSubstr(construct), EndsWith("\nunknown\nsat\n")));
      EXPECT_EQ(verify(run.certificate, script), "unknown\nsat\n");
    }
  }
}

TEST(SmtLib, AMistakeCanBeRetypedAtATerminalAndNowhereElse) {
  const std::string script = kDeclare + "(assert (> z 0))(assert (> x 0))(check-sat)";
  const std::string error = "(error \"line 2 column 12: 'z' is not declared\")\n";
  EXPECT_EQ(run_script(script, {{}, true, false}, true).output, error + "sat\n");
  EXPECT_EQ(run_script(script).output, error + "unknown\n");
  const std::string names =
      "(declare-const n String)(declare-const n Real)(declare-const n Bool)(pop 1)(assert (< n "
      "n))(check-sat)";
  EXPECT_THAT(run_script(names, {{}, true, false}, true).output, EndsWith(")\nunsat\n"));
  EXPECT_THAT(run_script(names).output, EndsWith(")\nunknown\n"));
}

TEST(SmtLib, MistakesHavePositions) {
  for (const auto& [commands, message] : std::vector<std::pair<std::string, std::string>>{
           {"(assert (+ x 1))", "column 9: expected a Bool term"},
           {"(assert (< p 1))", "column 12: expected a Real term"},
           {"(assert (not p q))", "column 10: 'not' takes 1 argument"},
           {"(assert (let ((a 1) (a 2)) p))", "column 21: 'a' is bound twice"},
           {"(assert (< 1e3 x))", "column 12: '1e3' is neither"},
           {"(declare-const x Real)", "column 16: 'x' is already declared"},
           {"(pop 1)", "column 1: cannot pop"},
           {"(get-model)", "column 1: get-model needs"},
           {"(set-logic QF_BV)", "column 12: the logic QF_BV"},
           {"  (assert (> x 0)", "column 3: this parenthesis is never closed"},
           {")", "column 1: this parenthesis closes nothing"},
           {"(assert |x)", "column 9: this quoted symbol does not end"}}) {
    EXPECT_THAT(output(commands), StartsWith("(error \"line 2 " + message));
  }
}

TEST(SmtLib, ReadsFilesAsTheyAreSaved) {
  const std::string script =
      "; caf\xC3\xA9\r(declare-const |\xC3\xA9| Real)\r\n(assert\t(< (* |\xC3\xA9| |\xC3\xA9|) "
      "0))(check-sat)";
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char c : script) {
    if (c == '\xC3') continue;
    const char low = c == '\xA9' ? '\xE9' : c;
    little += {low, '\0'};
    big += {'\0', low};
  }
  for (const std::string& text : {script, "\xEF\xBB\xBF" + script, little, big}) {
    const Transcript run = run_script(text);
    EXPECT_EQ(run.output, "unsat\n");
    EXPECT_EQ(verify(run.certificate, text), "unsat\n");
  }
}

TEST(SmtLib, HugePowersAreRefusedQuickly) {
  EXPECT_EQ(output("(assert (< (^ (+ x 2) 99999999999) 0))(check-sat)(get-info :reason-unknown)"),
            "unknown\n(:reason-unknown \"an exponent is above 10000\")\n");
}

}  // namespace
}  // namespace realcert::testing
