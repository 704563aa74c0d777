// The two executables, run as a user runs them.
#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

TEST_F(CommandLine, ProvesAndSaysThatItChecked) {
  const Done done = shell("realcert prove --check 'forall x y. x^2 + y^2 >= 2*x*y'");
  EXPECT_EQ(done.status, 0);
  EXPECT_EQ(done.out, "proved\n");
  EXPECT_THAT(done.err, HasSubstr("verified unsat"));
  EXPECT_EQ(shell("realcert prove '-x^2 <= 0' --timeout 60 --threads 2 --strategy default").out,
            "proved\n");
  EXPECT_EQ(shell("echo 'x^2 >= 0' | realcert --check prove -").out, "proved\n");
}

TEST_F(CommandLine, TheCheckerHasThreeExitStatuses) {
  write("p.smt2", "(declare-const x Real)(assert (< (* x x) 0))(check-sat)");
  write("q.smt2", "(declare-const x Real)(assert (< (* x x) 1))(check-sat)");
  const Done verified = shell("realcert p.smt2 --certificate c && realcert-check - p.smt2 <c");
  EXPECT_EQ(verified.status, 0);
  EXPECT_EQ(verified.out, "unsat\nverified unsat\n");
  EXPECT_THAT(shell("realcert-check c").err, HasSubstr("(assert (< (* |x| |x|) 0))"));
  const Done rejected = shell("realcert-check c q.smt2");
  EXPECT_EQ(rejected.status, 1);
  EXPECT_THAT(rejected.out, StartsWith("rejected: step "));
  for (const char* arguments : {"missing", "c missing", "p.smt2", ".", ""}) {
    EXPECT_EQ(shell(std::string("realcert-check ") + arguments).status, 2) << arguments;
  }
}

TEST_F(CommandLine, AnswersEachCommandAsItArrives) {
  EXPECT_EQ(shell(R"(coproc realcert
      printf '(declare-const x Real)(check-sat)' >&"${COPROC[1]}"
      read -r -t 60 first <&"${COPROC[0]}"
      printf '(assert (< x x))(check-sat)' >&"${COPROC[1]}"
      read -r -t 60 second <&"${COPROC[0]}"
      echo "$first $second")")
                .out,
            "sat unsat\n");
}

TEST_F(CommandLine, GoesOnAfterALimit) {
  write_hard_problem("(get-info :reason-unknown)(pop 1)(check-sat)");
  const Done done =
      shell("realcert hard.smt2 --timeout 1 --certificate c; realcert-check c hard.smt2");
  EXPECT_EQ(done.out, "unknown\n(:reason-unknown timeout)\nsat\nunknown\nverified sat\n");
  EXPECT_EQ(done.status, 2);
  EXPECT_THAT(shell("realcert hard.smt2 --memory 1").out,
              StartsWith("unknown\n(:reason-unknown memout)\n"));
}

TEST_F(CommandLine, BadInputLosesNothing) {
  write("p.smt2", "(check-sat)");
  write("c", "precious");
  const Done syntax = shell("realcert prove 'x >' --certificate c");
  EXPECT_EQ(syntax.status, 1);
  EXPECT_THAT(syntax.err, HasSubstr("x >\n   ^"));
  EXPECT_EQ(read("c"), "precious");
  EXPECT_EQ(shell("realcert p.smt2 --certificate ./p.smt2").status, 2);
  EXPECT_EQ(read("p.smt2"), "(check-sat)");
  for (const char* arguments : {"missing.smt2", ".", "p.smt2 --certificate no/where",
                                "p.smt2 --timeout -1", "p.smt2 --strategy odd", "prove"}) {
    const Done done = shell(std::string("realcert ") + arguments);
    EXPECT_EQ(done.status, 2) << arguments;
    EXPECT_EQ(done.out, "") << arguments;
  }
  EXPECT_EQ(shell("ls | grep -c partial").out, "0\n");
}

TEST_F(CommandLine, RunsStrategiesFromAFile) {
  write("mine", "# Two of them\nsigns = parity\ndefault = signs | sos\n");
  const Done done = shell("realcert prove --strategy-file mine --stats 'x^2 - x + 1 > 0'");
  EXPECT_EQ(done.out, "proved\n");
  EXPECT_THAT(done.err, HasSubstr(":parity-runs 1"));
  EXPECT_THAT(done.err, HasSubstr(":closed-by (sos)"));
  EXPECT_EQ(shell("realcert prove --strategy-file mine --strategy signs '-x^2 + x < 1'").out,
            "unknown\n");
  EXPECT_EQ(shell("echo '(declare-const x Real)(assert (> x 1))(check-sat)"
                  "(get-info :reason-unknown)' | realcert --strategy skip")
                .out,
            "unknown\n(:reason-unknown incomplete)\n");
}

TEST_F(CommandLine, PrintsItsStrategiesAsAFileThatItReads) {
  const Done done = shell("realcert strategies | tee all");
  for (const char* line : {"\nwaterfall =", "\nelementary =", "\nreplayable =", "\ndefault =",
                           "#   open-cad ", "#   degree "})
    EXPECT_THAT(done.out, HasSubstr(line));
  EXPECT_EQ(shell("realcert prove --strategy-file all --strategy waterfall 'x^2 >= 2*x - 1'").out,
            "proved\n");
}

TEST_F(CommandLine, PointsAtAMistakeInAStrategy) {
  write("mine", "a = sos\nb = simplify; simplx\n");
  write("c", "precious");
  const Done done = shell("realcert prove --strategy-file mine --certificate c 'x > 0'");
  EXPECT_EQ(done.status, 2);
  EXPECT_THAT(done.err, HasSubstr("mine: line 2"));
  EXPECT_THAT(done.err, HasSubstr("did you mean 'simplex'?"));
  EXPECT_THAT(done.err, HasSubstr("b = simplify; simplx\n              ^"));
  EXPECT_EQ(read("c"), "precious");
  EXPECT_EQ(shell("realcert prove --strategy-file missing 'x > 0'").status, 2);
  EXPECT_EQ(shell("realcert prove --strategy-file c --certificate c 'x > 0'").status, 2);
  EXPECT_EQ(read("c"), "precious");
}

TEST_F(CommandLine, ReadsLongChainsOfLets) {
  constexpr std::size_t kDepth = 100'000;
  std::string script = "(declare-const x Real)(assert (let ((y x)) ";
  for (std::size_t i = 0; i < kDepth; ++i) script += "(let ((y (+ y 1))) ";
  write("deep.smt2", script + "(< y x)" + std::string(kDepth + 2, ')') + "(check-sat)");
  EXPECT_EQ(shell("realcert deep.smt2 --certificate c && realcert-check c deep.smt2").out,
            "unsat\nverified unsat\n");
}

TEST_F(CommandLine, TheExamplesGetTheirStatedAnswers) {
  int count = 0;
  for (const auto& entry : fs::directory_iterator(REALCERT_SOURCE_DIR "/examples")) {
    if (entry.is_directory()) continue;
    const std::string path = "'" + entry.path().string() + "'";
    SCOPED_TRACE(path);
    if (entry.path().extension() == ".smt2") {
      const std::string expected =
          shell("sed -nE 's/.*:status (\\w+).*/verified \\1/p' " + path).out;
      EXPECT_THAT(expected, StartsWith("verified"));
      EXPECT_EQ(
          shell("realcert --certificate c " + (path + " >answers && realcert-check c ") += path)
              .out,
          expected);
    } else {
      const std::string expected =
          entry.path().stem().string().starts_with("false_") ? "refuted\n" : "proved\n";
      EXPECT_THAT(shell("realcert prove --check - <" + path).out, StartsWith(expected));
    }
    ++count;
  }
  EXPECT_GE(count, 8);
}

}  // namespace
}  // namespace realcert::testing
