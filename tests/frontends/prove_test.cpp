// realcert prove as a build uses it, and verdicts that a person can tie to the goal.
#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

using Prove = CommandLine;

TEST_F(Prove, ReadsAFileButNeverTakesAFormulaForOne) {
  write("goal.txt", "# The AM-GM inequality\r\nforall x y.\r\n  x^2 + y^2 >= 2*x*y\r\n");
  write("true", "false");
  write("bad", "x >\n> 1");
  EXPECT_EQ(shell("realcert prove goal.txt; realcert prove true; realcert prove ./true").out,
            "proved\nproved\nrefuted\n");
  EXPECT_THAT(shell("realcert prove bad").err, StartsWith("realcert: bad: line 2 column 1"));
  const Done missing = shell("realcert prove goals/missing.txt");
  EXPECT_THAT(missing.err, HasSubstr("cannot read goals/missing.txt"));
  EXPECT_EQ(missing.status, 2);
  EXPECT_THAT(shell("realcert prove goal.txt --certificate goal.txt").err,
              HasSubstr("overwrite the input"));
}

TEST_F(Prove, FailsUnlessProvedOnlyWhenAskedTo) {
  const std::string command = "realcert prove --fail-unless-proved ";
  EXPECT_EQ(shell(command + "'x^2 >= 0'").status, 0);
  EXPECT_EQ(shell(command + "'exists x. x^2 = 2'").status, 0);
  EXPECT_EQ(shell(command + "'x^2 > 0'").status, 5);
  EXPECT_EQ(shell(command + "'exists x. x^2 < 0'").status, 5);
  EXPECT_EQ(shell(command + "--strategy simplify 'x^4 + 1 >= x'").status, 4);
  EXPECT_EQ(shell(command + "'x^2 >'").status, 1);
  EXPECT_EQ(shell("realcert prove 'x^2 > 0'").status, 0);
}

TEST_F(Prove, BothProgramsSayInWordsWhatWasShown) {
  struct Case {
    std::string goal, solver, verdict, checker;
  };
  for (const auto& [goal, solver, verdict, checker] : std::vector<Case>{
           {"exists x. x^2 = 2", "has a witness, so it is true", "sat", "so they have a solution"},
           {"exists x. x^2 < 0", "has no witness, so it is false", "unsat",
            "so they have no solution"},
           {"forall x. x^2 = 2", "has a counterexample, so it is false", "sat",
            "so it has a counterexample"},
           {"forall x. x^2 >= 0", "has no counterexample, so it is true", "unsat",
            "so it has no counterexample"}}) {
    EXPECT_THAT(shell("realcert prove --check --certificate c '" + goal + "'").err,
                HasSubstr(solver));
    const Done done = shell("realcert-check c");
    EXPECT_EQ(done.out, "verified " + verdict + "\n");
    EXPECT_THAT(done.err, HasSubstr(checker));
  }
  write("p.smt2", "(declare-const p Bool)\n(check-sat)\n(get-qe p)");
  const Done done = shell("realcert p.smt2 --certificate c >/dev/null; realcert-check c p.smt2");
  EXPECT_THAT(done.err, HasSubstr("; shown for the check-sat on line 2: some values"));
  EXPECT_THAT(done.err, HasSubstr("; shown for the get-qe on line 3: the formula is equivalent"));
}

TEST_F(Prove, TheScriptOfACertificateIsReadByBothPrograms) {
  const std::string then =
      " --certificate c >/dev/null && realcert-check --script c >s.smt2 && realcert "
      "--check s.smt2 && realcert-check c s.smt2";
  EXPECT_EQ(shell("realcert prove 'x > 0 -> sqrt(x) + 1/sqrt(x) >= 2'" + then).out,
            "unsat\nverified unsat\n");
  EXPECT_THAT(shell("realcert qe --answers --assume 'a > 0' 'exists x. x^2 = a/2'" + then).out,
              HasSubstr("\nverified equivalent\n"));
  EXPECT_EQ(shell("realcert-check --script --statement c").status, 2);
}

TEST_F(Prove, AParameterKeepsItsNameAndGetsAWarning) {
  const Done done = shell("realcert qe 'exists x. x^2 = pi*ax'");
  EXPECT_EQ(done.out, "pi*ax >= 0\n");
  EXPECT_THAT(done.err, HasSubstr("warning: line 1 column 17: 'pi' is read as a variable"));
  EXPECT_THAT(done.err, HasSubstr("may mean a product; write a*x"));
  const Done cells = shell("realcert cad --counts 'x^2 < pi'");
  EXPECT_EQ(cells.status, 0);
  EXPECT_THAT(cells.err, HasSubstr("warning: line 1 column 7: 'pi'"));
  EXPECT_EQ(shell("realcert qe 'exists integer x. 2x = a'").status, 1);
  EXPECT_EQ(shell("realcert qe 'exists x. a*x^4 + d*x + e = 0 and a = 0'").err, "");
}

}  // namespace
}  // namespace realcert::testing
