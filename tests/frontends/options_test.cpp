// What scripts and shells rely on: help, versions, JSON, colour, exit statuses and the flags of z3.
#include "frontends/text/json.hpp"
#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

class Options : public CommandLine {
 protected:
  void SetUp() override {
    CommandLine::SetUp();
    write("problem.smt2", read_file(REALCERT_SOURCE_DIR "/examples/circle_and_hyperbola.smt2"));
  }
  Json json(const std::string& commands) const { return Json::parse(shell(commands).out); }
};

TEST_F(Options, EveryCommandHasExamplesInItsHelpAndTheyRun) {
  const Done done = shell(R"(
    for command in '' $(realcert --help | sed -n '/^Subcommands/,/^$/s/^  \([a-z]\+\).*/\1/p'); do
      realcert $command --help | sed -n '/^Examples:/,/^$/s/^  //p' >examples
      [[ -s examples ]] && bash -e examples >/dev/null && echo -n "$command "
    done)");
  EXPECT_EQ(done.out,
            " prove minimize maximize qe cad audit export tactic split batch join strategies ")
      << done.err;
}

TEST_F(Options, BothProgramsHaveTheSameVersion) {
  const std::string number = std::string(version()) + "\n";
  EXPECT_EQ(shell("realcert --version; realcert -version; realcert-check --version").out,
            "realcert " + number + "realcert " + number + "realcert-check " + number);
}

TEST_F(Options, JsonHasExactValuesAndErrors) {
  const Json refuted = json("realcert prove --json 'x^2 = 2 -> x < 1'");
  EXPECT_EQ(refuted["answer"], "refuted");
  EXPECT_EQ(refuted["values"]["x"]["polynomial"], Json::array({"-2", "0", "1"}));
  EXPECT_EQ(refuted["values"]["x"]["root"], 2);
  EXPECT_EQ(json("realcert --json problem.smt2")["answer"], "unsat");
  EXPECT_EQ(json("realcert qe --json 'exists x. x^2 = a'")["formula"], "a >= 0");
  EXPECT_THAT(json("echo '(assert x)' | realcert --json")["error"], HasSubstr("line 1 column 9"));
  EXPECT_TRUE(json("realcert strategies --json")["methods"].contains("sos"));
  EXPECT_EQ(json("realcert split --json --parts 3 problem.smt2")["parts"].size(), 3U);
  EXPECT_EQ(json("realcert join --json problem-parts")["parts"][2]["state"], "missing");
}

TEST_F(Options, TheFlagsOfZ3Work) {
  EXPECT_EQ(shell("realcert -in -smt2 -T:60 <problem.smt2").out, "unsat\n");
  const Done done = shell("realcert -smt2 -nw -st -v:0 -memory:900 smt.random_seed=4 problem.smt2");
  EXPECT_EQ(done.out, "unsat\n");
  EXPECT_THAT(done.err, HasSubstr(":time"));
  EXPECT_THAT(done.err, HasSubstr("ignoring z3's parameter smt.random_seed=4"));
  EXPECT_EQ(shell("realcert -T:soon problem.smt2").status, 2);

  write_hard_problem("(pop 1)(check-sat)");
  EXPECT_EQ(shell("realcert -t:200 hard.smt2").out, "unknown\nsat\n");
  EXPECT_EQ(shell("realcert -T:0.2 hard.smt2").out, "unknown\nunknown\n");
}

TEST_F(Options, UnknownFailsOnlyWhenAskedTo) {
  write_hard_problem("");
  EXPECT_EQ(shell("realcert --timeout 0.1 hard.smt2").status, 0);
  EXPECT_EQ(shell("realcert --timeout 0.1 --fail-on-unknown hard.smt2").status, 4);
  EXPECT_EQ(shell("realcert --fail-on-unknown problem.smt2").status, 0);
}

TEST_F(Options, ColourIsOnlyForATerminal) {
  const auto on_terminal = [&](const std::string& setting) {
    return shell("TERM=xterm NO_COLOR= " + setting +
                 " script -qc \"realcert prove '1 > 0'\" /dev/null")
        .out;
  };
  EXPECT_THAT(on_terminal(""), HasSubstr("\x1B["));
  EXPECT_EQ(on_terminal("NO_COLOR=1"), "proved\r\n");
  EXPECT_EQ(on_terminal("TERM=dumb"), "proved\r\n");
  EXPECT_EQ(shell("TERM=xterm realcert prove '1 > 0'").out, "proved\n");
}

TEST_F(Options, BashCompletesCommandsOptionsAndChoices) {
  const Done done = shell(R"(
    source <(realcert --completion bash)
    try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _realcert; echo "${COMPREPLY[*]}"; }
    try realcert s; try realcert --cer; try realcert split --p; try realcert export --to h)");
  EXPECT_EQ(done.out, "split strategies\n--certificate\n--parts\nhol-light\n");
}

}  // namespace
}  // namespace realcert::testing
