// Whatever befalls a run, the user's files are whole afterwards.
#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

class Files : public CommandLine {
 protected:
  void SetUp() override {
    CommandLine::SetUp();
    write("p.smt2", kProblem);
    shell("mkdir d; printf precious >d/c");
  }
  void expect_nothing_lost() {
    EXPECT_EQ(read("d/c"), "precious");
    EXPECT_EQ(read("p.smt2"), kProblem);
    EXPECT_EQ(shell("ls -A d").out, "c\n");
  }

  const std::string kProblem = "(declare-const x Real)(assert (< (* x x) 0))(check-sat)";
};

TEST_F(Files, SurviveASignalInTheMiddleOfASearch) {
  write_hard_problem("");
  for (const auto& [name, status] : {std::pair("INT", "130"), {"TERM", "143"}, {"KILL", "137"}}) {
    EXPECT_EQ(shell(std::string(R"((echo '(check-sat)'; cat hard.smt2) >both.smt2
        coproc { exec realcert both.smt2 --certificate d/c; }; pid=$COPROC_PID
        read -r first <&"${COPROC[0]}"; kill -)") +
                    name + R"( $pid; wait $pid; echo $first $?)")
                  .out,
              std::string("sat ") + status + "\n");
    expect_nothing_lost();
  }
}

// The library makes the signal arrive just as an output is about to take its name. Without links,
// the output is first copied.
TEST_F(Files, SurviveASignalAtTheLastMoment) {
  write("late.c", R"(#include <errno.h>
      #include <signal.h>
      int rename(const char* from, const char* to) { return raise(SIGNAL); }
      #if !LINKS
      int linkat() { errno = EPERM; return -1; }
      #endif)");
  shell("realcert split p.smt2 --parts 2 --output parts; realcert batch parts");
  for (const std::string signal : {"SIGINT", "SIGTERM", "SIGHUP"}) {
    for (const char* links : {"0", "1"}) {
      const Done done =
          shell("cc -shared -fPIC late.c -o late.so -DSIGNAL=" + signal + " -DLINKS=" + links + R"(
          ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD=./late.so env --default-signal=HUP realcert join parts --certificate d/c
          kill -l $?)");
      EXPECT_EQ("SIG" + done.out, signal + "\n") << done.err;
      expect_nothing_lost();
    }
  }
}

TEST_F(Files, AFailedWriteToTheChosenChannelIsAnError) {
  write("q.smt2", "(set-option :regular-output-channel \"/dev/full\")" + kProblem);
  const Done done = shell("realcert q.smt2 --certificate d/c");
  EXPECT_EQ(done.status, 2);
  EXPECT_THAT(done.err, HasSubstr("cannot write to \"/dev/full\": No space left"));
  expect_nothing_lost();
  write("q.smt2", "(set-option :regular-output-channel \"stderr\")" + kProblem);
  EXPECT_EQ(shell("realcert q.smt2 2>/dev/full").status, 2);
  write("q.smt2", "(set-option :regular-output-channel \"new\")" + kProblem);
  EXPECT_THAT(shell("realcert q.smt2 --certificate ./new").out,
              HasSubstr("the certificate\")\nunsat\n"));
}

TEST_F(Files, SurviveAFullDisk) {
  const Done done = shell("(ulimit -f 0; realcert p.smt2 --certificate d/c 2>&1; echo $?) | cat");
  EXPECT_EQ(done.out, "realcert: cannot write the certificate: File too large\n2\n");
  expect_nothing_lost();
  const Done device = shell("realcert p.smt2 --certificate /dev/full");
  EXPECT_EQ(device.out, "");
  EXPECT_THAT(device.err, HasSubstr("No space left"));
}

TEST_F(Files, SurviveAnOutputThatFails) {
  const Done full = shell("realcert p.smt2 --certificate d/c >/dev/full");
  EXPECT_EQ(full.status, 2);
  EXPECT_THAT(full.err, HasSubstr("cannot write to standard output"));
  expect_nothing_lost();
  EXPECT_EQ(shell("yes '(check-sat)' | realcert --certificate d/c | head -1").out, "sat\n");
  expect_nothing_lost();
  EXPECT_EQ(shell("realcert p.smt2 --certificate c; realcert-check c >/dev/full").status, 2);
}

TEST_F(Files, AnOutputMayNotNameAnInput) {
  shell("ln -s p.smt2 soft; ln p.smt2 hard");
  for (const char* arguments :
       {"p.smt2 --certificate soft", "p.smt2 --certificate hard", "--certificate p.smt2 <p.smt2",
        "prove - --certificate p.smt2 <p.smt2", "qe - --certificate p.smt2 <p.smt2",
        "qe p.smt2 --certificate d/../p.smt2", "cad p.smt2 --svg p.smt2",
        "audit - --html p.smt2 <p.smt2"}) {
    const Done done = shell(std::string("realcert ") + arguments);
    EXPECT_EQ(done.status, 2) << arguments;
    EXPECT_THAT(done.err, HasSubstr("would overwrite the input")) << arguments;
  }
  EXPECT_EQ(shell("realcert cad p.smt2 --svg d/c --certificate ./d/c").status, 2);
  write("q.smt2", "(set-option :regular-output-channel \"q.smt2\")");
  EXPECT_THAT(shell("realcert q.smt2").out, HasSubstr("is the input"));
  expect_nothing_lost();
}

TEST_F(Files, SurviveArgumentsInEachOthersPlace) {
  EXPECT_EQ(shell("realcert d/c --certificate p.smt2").status, 1);
  expect_nothing_lost();
}

TEST_F(Files, AreReplacedThroughLinksAndKeepTheirMode) {
  EXPECT_EQ(shell(R"(chmod 640 d/c; ln -s d/c link; ln -s d/new dangling
      for path in link dangling; do realcert p.smt2 --certificate $path; done
      stat -c %a d/c; realcert-check d/c p.smt2; realcert-check d/new p.smt2)")
                .out,
            "unsat\nunsat\n640\nverified unsat\nverified unsat\n");
}

TEST_F(Files, TheCheckerVerifiesNothingThatIsEmptyOrCutShort) {
  const Done done = shell(R"(realcert p.smt2 --certificate c >/dev/null
      head -n -1 c | realcert-check -; echo $?
      printf 'realcert 1\nend\n' | realcert-check -; echo $?)");
  EXPECT_EQ(done.out, "2\n2\n");
  EXPECT_THAT(shell("realcert-check c --help").out, StartsWith("usage"));
}

}  // namespace
}  // namespace realcert::testing
