// realcert qe, and quantifiers in scripts.
#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

using ::testing::EndsWith;
using ::testing::Not;

class Qe : public CommandLine {
 protected:
  /// The output of a run whose certificate is then checked on its own.
  std::string qe(const std::string& arguments) const {
    const Done done =
        shell("realcert qe " + arguments + " --certificate c && realcert-check c >verdict");
    EXPECT_EQ(done.status, 0) << done.err;
    EXPECT_THAT(read("verdict"), StartsWith("verified equivalent\n"));
    return done.out;
  }
  static bool same(const std::string& output, const std::string& formula) {
    return run_prove("(" + output.substr(0, output.find('\n')) + ") <-> (" + formula + ")")
               .output == "proved\n";
  }
  static std::ptrdiff_t lines(const std::string& text) { return std::ranges::count(text, '\n'); }
};

TEST_F(Qe, PrintsShortFormulas) {
  EXPECT_EQ(qe("'exists x. x^2 + b*x + c = 0'"), "b^2 - 4*c >= 0\n");
  EXPECT_EQ(qe("'exists x. x^2 + b*x + c = 0' --format smtlib"),
            "(>= (+ (* b b) (- (* 4 c))) 0)\n");
  EXPECT_EQ(qe("'forall x. x^2 + 1 > 0'"), "true\n");
  EXPECT_EQ(qe("'exists x. x^2 + a^2 < 0'"), "false\n");
  EXPECT_EQ(qe("'exists x. a < x and x < b'"), "a - b < 0\n");
  EXPECT_EQ(qe("'a > 1 or a > 2 and b > 0 or a^2 < 0'"), "a - 1 > 0\n");
  EXPECT_EQ(qe("'(exists x. x^2 = x + y) and x > 0'"), "4*y + 1 >= 0 and x > 0\n");
  EXPECT_TRUE(same(qe("'|a| < 1 and 1/b > 0'"), "a^2 < 1 and b > 0"));
}

TEST_F(Qe, ListsIntervals) {
  EXPECT_EQ(qe("--intervals 'K^2 - 54*K < 360'"), "-6 < K < 60\n");
  EXPECT_EQ(qe("--intervals 'exists x. x^2 + K*x + 2 = 0 and K > 0 or 3*K = 1'"),
            "K = 1/3 (~ 0.333333333333) or K >= root(K^2 - 8, 2) (~ 2.82842712475)\n");
  EXPECT_EQ(qe("--intervals 'exists x. a*x = 1'"), "a < 0 or a > 0\n");
  EXPECT_EQ(qe("--intervals 'a <= 1 or 1 < a <= 2'"), "a <= 2\n");
  EXPECT_EQ(qe("--intervals 'exists x. x > a'"), "true\n");
  EXPECT_EQ(qe("--intervals 'a^2 < 0'"), "false\n");
  EXPECT_THAT(qe("--intervals --json 'a >= 1'"), HasSubstr(R"("lower_closed":true,"upper":null)"));
  EXPECT_THAT(shell("realcert qe --intervals 'a < b'").err, HasSubstr("there are 2: a, b"));
}

TEST_F(Qe, DrawsARegion) {
  EXPECT_EQ(qe("--svg r.svg 'exists x. x^2 + b*x + c = 0'"), "b^2 - 4*c >= 0\n");
  EXPECT_THAT(read("r.svg"), HasSubstr("<polyline class=\"true\""));
  EXPECT_THAT(read("r.svg"), Not(HasSubstr("<polyline class=\"edge\"")));
  qe("--svg r.svg 'a^2 + b^2 < 1'");
  EXPECT_THAT(read("r.svg"), HasSubstr("<polyline class=\"edge\""));
  EXPECT_EQ(shell("realcert qe --svg other.svg 'a + b < c' || test -e other.svg").status, 1);
}

TEST_F(Qe, SeparatesRootsByDerivativesOrNamesThem) {
  const std::string formula = "exists y. y^3 - 3*y + 1 = 0 and y^2 < 1 and x > y";
  const std::string plain = qe("'" + formula + "'");
  EXPECT_THAT(plain, Not(HasSubstr("root")));
  EXPECT_TRUE(same(plain, formula));
  const std::string indexed = qe("--roots '" + formula + "'");
  EXPECT_EQ(indexed, "x > root(x^3 - 3*x + 1, 2)\n");
  EXPECT_TRUE(same(indexed, formula));
  EXPECT_TRUE(same(qe("'" + indexed + "'"), plain));
  const std::string term = qe("--roots --format smtlib '" + formula + "'");
  EXPECT_EQ(run_script("(declare-const x Real)(assert " + term +
                       ")(check-sat)(assert (< x 0.3))(check-sat)")
                .output,
            "sat\nunsat\n");
}

TEST(IndexedRoots, AreFalseWhereTheyDoNotExist) {
  EXPECT_EQ(run_prove("root(y^2 - a, 1) <= y <= root(y^2 - a, 2) -> y^2 <= a").output, "proved\n");
  EXPECT_EQ(run_prove("y != root(y^2 - a, 2) -> a > 0").output, "proved\n");
  EXPECT_EQ(run_prove("y = root(a*y - 1, 1) <-> a*y = 1").output, "proved\n");
  EXPECT_THAT(run_prove("y < root(y^2 - 1, 1)").log, HasSubstr("reducible"));
  EXPECT_THAT(run_prove("y < root(y^3 - x^2, 1) or x < root(x^3 - y^2, 1)").log,
              HasSubstr("no order"));
}

TEST_F(Qe, SimplifiesUnderAnAssumptionThatTheVerdictShows) {
  EXPECT_EQ(qe("'exists x. a*x^2 + b*x + c = 0' --assume 'a != 0'"), "4*a*c - b^2 <= 0\n");
  EXPECT_THAT(read("verdict"), EndsWith("(assume (not (= |a| 0)))\n"));
}

TEST_F(Qe, AnswersSeidlsQuadratic) {
  const std::string out = qe("'exists x. a*x^2 + b*x + 1 = 0' --answers");
  EXPECT_TRUE(same(out, "(a != 0 and b^2 >= 4*a) or (a = 0 and b != 0)"));
  EXPECT_THAT(out, HasSubstr("\nanswer if "));
  EXPECT_LE(lines(out), 4);
  EXPECT_THAT(qe("'exists x. a*x^2 + b*x + 1 = 0' --answers --at a=0,b=2/3"),
              EndsWith("at these values: true\nx = -3/2 = -1.5\n"));
  EXPECT_THAT(qe("'exists x. a*x^2 + b*x + 1 = 0' --answers --at a=1,b=1"),
              EndsWith("at these values: false\n"));
}

TEST_F(Qe, AnswersSeidlsCurve) {
  const std::string curve = "'exists t. x = -6t^4 - 63 and y = 92t^3 + 70t^2' --answers --at ";
  const std::string out = qe(curve + "x=-69,y=162");
  EXPECT_THAT(out, StartsWith("x + 63 <= 0 and 27*y^4 + 8954912*x^3 "));
  EXPECT_THAT(out, EndsWith("true\nt = 1\n"));
  // The one zero of the resultant that is not on the curve.
  EXPECT_THAT(qe(curve + "x=-30758091/559682,y=42875/529"), EndsWith("false\n"));
}

TEST_F(Qe, AnswersSeidlsTangram) {
  const auto inside = [](int i) {
    return "(|x - a" + std::to_string(i) + "| + |y - b" + std::to_string(i) + " - 1| < 1)";
  };
  std::string formula = "exists a1 b1 a2 b2 a3 b3 a4 b4. forall x y. true";
  for (int i = 1; i <= 4; ++i) {
    formula += " and (" + inside(i) + " -> |x| + |y - 2| < 2)";
    for (int j = 1; j < i; ++j) formula += " and not (" + inside(i) + " and " + inside(j) + ")";
  }
  const std::string out = qe("--answers '" + formula + "'");
  EXPECT_THAT(out, StartsWith("true\nanswer: a1 = "));
  for (const std::string corner : {"0, b. = 2", "0, b. = 0", "1, b. = 1", "-1, b. = 1"})
    EXPECT_THAT(out, ::testing::ContainsRegex("a. = " + corner));
}

TEST_F(Qe, GivesCounterexamplesAndBooleans) {
  EXPECT_EQ(qe("'forall x. x > a -> x > b' --answers"),
            "a - b >= 0\ncounterexample if a - b < 0: x = b\n");
  EXPECT_EQ(qe("'exists x. a*x = 1' --answers --format smtlib --at a=4"),
            "(not (= a 0))\n(answer (not (= a 0)) (= x (/ 1 a)))\n(at true (x (/ 1.0 4.0)))\n");
  EXPECT_THAT(qe("'exists (p : Bool) x. (p <-> a > 0) and x^2 = 2' --answers --at a=1"),
              HasSubstr("true\np = true\nx = root "));
}

TEST_F(Qe, TakesTheAssertionsOfAFileAndTiesTheCertificateToThem) {
  const std::string problem =
      "(declare-const a Real)(declare-const p Bool)(assert (exists ((x Real)) (= (* x x) "
      "a)))(assert (=> p (< a 0)))";
  for (const char* end : {"", "(check-sat)", "(apply qe)", "(check-sat)(apply qe)(exit)"}) {
    write("p.smt2", problem + end);
    EXPECT_EQ(qe("p.smt2 --check"), "not p and a >= 0\n");
    EXPECT_EQ(shell("realcert-check c p.smt2").out, "verified equivalent\n");
  }
  write("other.smt2", problem + "(assert p)");
  EXPECT_THAT(shell("realcert-check c other.smt2").out, StartsWith("rejected"));
  EXPECT_THAT(
      shell("realcert-check --statement c").out,
      ::testing::ContainsRegex(R"(\(exists \(\(\|x@[0-9]+\| Real\)\).*\(equivalent \(and \(not)"));
  EXPECT_THAT(shell("realcert audit c --html page").out, HasSubstr("formula\n  not p and a >= 0"));
}

TEST_F(Qe, NamesWhatIsWrongWithItsInput) {
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"'exists x. x >'", "line 1 column 14"},
           {"'x > 0' --assume 'x +'", "--assume: line 1 column 4"},
           {"'x > 0' --assume 'y > 0'", "has y"},
           {"'x > 0' --answers", "starts with exists"},
           {"'x > y' --at x=1", "lacks a value for y"},
           {"'x > 0' --at x=1/0", "a rational number"},
           {"'x > 0' --at x=1,z=2", "has z"},
           {"'x > 0' --assume 'x > 1' --at x=0", "do not meet"},
           {"'x + 1 < root(x^2 - 2, 1)'", "column 1: a root can only"},
           {"'x < root(x^2 - 2, 0)'", "from 1"},
           {"missing.smt2", "cannot read"}}) {
    const Done done = shell("realcert qe " + arguments);
    EXPECT_NE(done.status, 0) << arguments;
    EXPECT_THAT(done.err, HasSubstr(message)) << arguments;
  }
  EXPECT_EQ(shell("realcert qe 'exists x. x^3 = a*x + 1' --strategy sos").out, "unknown\n");
}

TEST(QuantifiedScripts, HaveModelsAndEliminations) {
  const std::string script = R"((set-logic NRA)(declare-const a Real)
      (assert (! (forall ((x Real)) (>= (+ (* x x) (* a x) 1) 0)) :named all))
      (apply qe)(get-qe (exists ((x Real)) (= (* a x) 1)))
      (assert (! (>= a 2) :named large))(assert (! (> a 0) :named idle))
      (check-sat)(get-value (a))(get-assignment)(check-sat-assuming ((> a 2)))(get-unsat-core))";
  const Transcript run = run_script(script);
  EXPECT_THAT(
      run.output,
      StartsWith(
          "(goals\n(goal\n  (and (>= (+ a 2) 0) (<= (+ a (- 2)) 0))\n  :precision precise :depth "
          "1)\n)\n(not (= a 0))\nsat\n((a 2.0))\n((all true)"));
  EXPECT_THAT(run.output, HasSubstr("unsat\n(all "));
  EXPECT_EQ(verify(run.certificate, script), "equivalent\nequivalent\nsat\nunsat\n");
}

TEST(QuantifiedScripts, CaptureNoVariable) {
  for (const char* theorem : {"(let ((t x)) (exists ((x Real)) (> x t)))",
                              "(forall ((y Real)) (above y))", "(forall ((y Real)) (twice y))",
                              "(forall ((y Real)) (let ((t y)) (exists ((y Real)) (< t y))))"}) {
    const std::string script = std::string(R"((declare-const x Real)
        (define-fun above ((t Real)) Bool (exists ((y Real)) (> y t)))
        (define-fun twice ((t Real)) Bool (exists ((y Real)) (and (> y t) (above y))))
        (assert (not )") + theorem +
                               "))(check-sat)";
    EXPECT_EQ(verify(run_script(script).certificate, script), "unsat\n") << theorem;
  }
}

TEST(QuantifiedScripts, ReportMistakesAndKeepTheirSections) {
  const std::string script =
      "(get-qe 1)(apply simplify)(get-qe (exists () true))(get-qe (forall ((x Real) (x Real)) "
      "true))(check-sat)";
  const Transcript run = run_script(script);
  EXPECT_THAT(
      run.output,
      ::testing::AllOf(HasSubstr("column 9: expected a Bool"), HasSubstr("the only tactic is qe"),
                       HasSubstr("a list of variables"), HasSubstr("bound twice")));
  EXPECT_EQ(verify(run.certificate, script), "unknown\nunknown\nunknown\nunknown\nsat\n");
}

}  // namespace
}  // namespace realcert::testing
