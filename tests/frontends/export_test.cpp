// realcert export and realcert tactic, run as a user runs them.
#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

using ::testing::Not;
using Export = CommandLine;

TEST_F(Export, NamesTheTheoremAndStatesIt) {
  const Done done = shell(
      "realcert prove --certificate c 'sqrt(if_) / 2 >= 0' >/dev/null &&"
      "realcert export --to hol-light --no-library --name ROOT - <c");
  EXPECT_EQ(done.status, 0);
  EXPECT_THAT(done.out, HasSubstr("let ROOT =\n"));
  EXPECT_THAT(done.out, HasSubstr("`!(if_:real). sqrt (max (&0) if_) / &2 >= &0`"));
  EXPECT_THAT(done.out, Not(HasSubstr("module")));
  EXPECT_THAT(shell("realcert export --to hol-light c").out, HasSubstr("module Realcert_replay"));
}

TEST_F(Export, StrictNamesTheStep) {
  shell("realcert prove --certificate c 'exists x. x^3 + p*x + q = 0'");
  EXPECT_EQ(shell("realcert export --to hol-light --strict c").status, 0);
  const Done strict = shell("realcert export --to hol-light --strict --as-it-stands c");
  EXPECT_EQ(strict.status, 1);
  EXPECT_EQ(strict.out, "");
  EXPECT_THAT(strict.err, ::testing::ContainsRegex("step [0-9]+ \\(project\\) does not replay"));
  const Done lenient = shell("realcert export --to hol-light --as-it-stands c");
  EXPECT_EQ(lenient.status, 0);
  EXPECT_THAT(lenient.err, HasSubstr("hypothes"));
  EXPECT_THAT(lenient.out, HasSubstr("is a hypothesis"));
}

TEST_F(Export, BadInput) {
  shell("realcert prove --certificate c 'x^2 >= 0'; head -n 4 c >short");
  for (const char* arguments : {"--to hol-light short", "--to hol-light missing", "--to coq c", "c",
                                "--to hol-light --name Lemma c", "--to hol-light --name let c"}) {
    const Done done = shell(std::string("realcert export ") + arguments);
    EXPECT_EQ(done.status, 2) << arguments;
    EXPECT_EQ(done.out, "") << arguments;
  }
  const Done unknown = shell(
      "realcert prove --strategy skip --certificate u 'x^2 >= 0'; realcert export --to hol-light "
      "u");
  EXPECT_EQ(unknown.status, 1);
  EXPECT_THAT(unknown.err, HasSubstr("no answer"));
}

TEST_F(Export, OnlyTacticsHaveTheTotalFunctions) {
  write("p.smt2", "(declare-const x Real)(assert (< (max (sqrt x) (/0 x 0)) 0))(check-sat)");
  EXPECT_THAT(shell("realcert tactic --to hol-light <p.smt2").out, StartsWith("proved\n"));
  EXPECT_THAT(shell("realcert p.smt2").out, HasSubstr("'max' is not declared"));
  const Done bad = shell("echo '(assert (< y 0))' | realcert tactic --to hol-light");
  EXPECT_EQ(bad.status, 1);
  EXPECT_THAT(bad.err, HasSubstr("line 1 column 12"));
}

}  // namespace
}  // namespace realcert::testing
