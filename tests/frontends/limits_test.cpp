// Limits on time, memory and input, and what a user sees of a long run. No test here is timed:
// tests/bench/limits_bench.py measures how soon each limit takes hold.
#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::EndsWith;

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

/// Between x > 5 and two easy questions.
std::string session_around(const std::string& hard) {
  std::string script;
  for (const char name : std::string("xyzwabcd"))
    script += std::string("(declare-const ") + name + " Real)";
  return script + "(assert (> x 5))(push 1)(assert (= " + hard +
         " 0))(check-sat)(get-info :reason-unknown)(pop 1)(check-sat)(assert (< x 5))(check-sat)";
}

TEST_F(CommandLine, TheSessionGoesOnAfterATimeoutInsideFlint) {
  write("p.smt2",
        session_around("(+ (^ (+ x y z w 1) 14) (* (^ x 14) y) (* (^ y 14) z) (^ w 13))"));
  EXPECT_EQ(shell("realcert p.smt2 --strategy cad --timeout 1 --check").out,
            "unknown\n(:reason-unknown timeout)\nsat\nunsat\n");
}

// The product is one call, and has 35 million terms. Its memory must come back for the rest.
TEST_F(CommandLine, TheSessionGoesOnAfterAMemoutInsideFlint) {
  write("p.smt2", session_around("(* (^ (+ x y z w 1) 17) (^ (+ a b c d 1) 17))") +
                      "(reset)(declare-const x Real)(assert (= (^ (+ x 1) 300) 3))(check-sat)");
  const std::string answers = "unknown\n(:reason-unknown memout)\nsat\nunsat\nsat\n";
  EXPECT_EQ(shell("realcert p.smt2 --memory 150").out, answers);
  EXPECT_EQ(shell("ulimit -v 1200000; realcert p.smt2").out, answers);
}

// The solver needs moments for this, and the checker minutes.
TEST_F(CommandLine, TheLimitHoldsForCheckingToo) {
  const Done done = shell(
      "realcert prove --check --timeout 1 --strategy mcsat "
      "'x^400 + 2*(1000*x - 1)^2 > 0'");
  EXPECT_EQ(done.out, "unknown\n");
  EXPECT_THAT(done.err, HasSubstr("no answer: timeout"));
}

// The minimal polynomial of the last has degree 5^6.
TEST_F(CommandLine, TheLimitHoldsForExactValuesToo) {
  const Done done = shell(
      "realcert prove --timeout 2 --strategy mcsat 'not (a^5 + a = 3 and "
      "b^5 + b = a and c^5 + c = b and d^5 + d = c and e^5 + e = d and f^5 + f = e)'");
  EXPECT_THAT(done.out, StartsWith("refuted\na = root 1 of a^5 + a - 3 ~ 1.13"));
  EXPECT_THAT(done.out, HasSubstr("\nf ~ 0.5"));
}

TEST_F(CommandLine, ShowsProgressWhenAskedAndOnATerminal) {
  write_hard_problem("");
  const Done verbose = shell("realcert hard.smt2 --timeout 1.5 --verbose");
  EXPECT_EQ(verbose.out, "unknown\n");
  EXPECT_THAT(verbose.err, ContainsRegex("^realcert: 1 s, [0-9]+ MB: [a-z-]+, [0-9]+M ticks\n"));
  EXPECT_EQ(shell("realcert hard.smt2 --timeout 1.5").err, "realcert: no answer: timeout\n");
  const std::string screen =
      shell(R"(python3 -c 'import pty; pty.spawn(["realcert", "hard.smt2", "--timeout=1.5"])')")
          .out;
  EXPECT_THAT(screen, HasSubstr("\rrealcert: 1 s, "));
  EXPECT_THAT(screen, EndsWith("\r\x1B[Krealcert: no answer: timeout\r\nunknown\r\n"));
}

class Refusal : public CommandLine {
 protected:
  /// What the solver and then the checker say of the script, under a cap of 4 GB.
  std::pair<std::string, std::string> of(const std::string& script) {
    write("p.smt2", "(declare-const x Real)" + script + "(check-sat)");
    write("c", "realcert 1\nsection\n1 sat\nend\n");
    const Done solver = shell("ulimit -v 4000000; realcert p.smt2");
    EXPECT_THAT(solver.out, EndsWith("unknown\n"));
    const Done checker = shell("ulimit -v 4000000; realcert-check c p.smt2");
    EXPECT_EQ(checker.status, 2);
    return {solver.err, checker.err};
  }
};

TEST_F(Refusal, OfFiveMillionParentheses) {
  const auto [solver, checker] =
      of("(assert " + repeated("(", 5'000'000) + repeated(")", 5'000'001));
  EXPECT_THAT(solver, HasSubstr("line 1 column 250030: parentheses nest more than 250000 deep"));
  EXPECT_THAT(checker, HasSubstr("line 1: parentheses nest more than 250000 deep"));
}

TEST_F(Refusal, OfALongNumeral) {
  const auto [solver, checker] = of("(assert (< x " + repeated("9", 10'000'001) + "))");
  EXPECT_THAT(solver, HasSubstr("more than 1000000 digits"));
  EXPECT_THAT(checker, HasSubstr("more than 10000000 digits"));
}

TEST_F(CommandLine, TheCheckerRefusesAnEndlessCommand) {
  write("p.smt2", "(" + repeated("x ", 10'000'001));
  EXPECT_THAT(shell("realcert-check - p.smt2").err, HasSubstr("more than 10000000 parts"));
}

TEST_F(CommandLine, RefusesAHugeFile) {
  EXPECT_THAT(shell("truncate -s 300M big; realcert big").err, HasSubstr("larger than 256 MB"));
  EXPECT_THAT(shell("realcert-check big").err, HasSubstr("longer than 256 MB"));
}

TEST_F(CommandLine, RefusesAHugeExponent) {
  write("p.smt2",
        "(declare-const x Real)(assert (> (^ (+ x 2) 99999999999) 0))(check-sat)"
        "(get-info :reason-unknown)");
  EXPECT_EQ(shell("realcert p.smt2").out,
            "unknown\n(:reason-unknown \"an exponent is above 10000\")\n");
  EXPECT_EQ(shell("realcert prove '(x + 2)^99999999999 > 0'").out, "unknown\n");
}

TEST_F(CommandLine, TheCheckerSaysWhenItsMemoryRunsOut) {
  std::string steps = "realcert 1\nsection\n1 real |x|\n";
  for (int i = 2; i < 200; ++i)
    steps += std::to_string(i) + " poly " + std::to_string(i) + " + 1 1^99999\n";
  write("c", steps);
  const Done done = shell("ulimit -v 200000; realcert-check c");
  EXPECT_EQ(done.status, 2);
  EXPECT_EQ(done.err, "realcert-check: out of memory\n");
}

TEST_F(CommandLine, KeepsADoublingChainOfLetsShared) {
  const auto chain = [](const std::string& first, const std::string& next,
                        const std::string& last) {
    return "(assert (let ((y " + first + ")) " + repeated("(let ((y " + next + ")) ", 200) + last +
           repeated(")", 202);
  };
  write("p.smt2", "(declare-const x Real)" + chain("x", "(+ y y)", "(> y 0)") +
                      chain("(< x 0)", "(and y (or y (> x 1)))", "y") + "(check-sat)");
  EXPECT_EQ(shell("realcert p.smt2 --certificate c && realcert-check c p.smt2").out,
            "unsat\nverified unsat\n");
  EXPECT_EQ(shell("realcert qe p.smt2").out, "false\n");
  EXPECT_THAT(shell("realcert export --to lean c").err, HasSubstr("more than 10000000 parts"));
}

}  // namespace
}  // namespace realcert::testing
