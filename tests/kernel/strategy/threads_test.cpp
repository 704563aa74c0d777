// Several threads give the answers that one gives, with one certificate.
#include <fmt/format.h>

#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

Transcript run_threaded(const std::string& script, const std::string& strategy, unsigned threads) {
  Settings settings = with_strategy(strategy);
  settings.limits.threads = threads;
  return run_script(script, settings);
}

TEST(Threads, DecideAsOneDoes) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    const auto [declarations, formula] = random_formula(seed);
    for (const std::string& script :
         {random_script(seed), fmt::format("{}(assert {})(check-sat)", declarations, formula)}) {
      const std::string answer = run_script(script).output;
      for (const char* strategy : {"default", "nucad"}) {
        const Transcript run = run_threaded(script, strategy, 2 + seed % 3);
        ASSERT_EQ(run.output, answer) << strategy << script << run.log;
        ASSERT_EQ(verify(run.certificate, script), answer) << strategy << script;
      }
    }
  }
}

TEST(Threads, EliminateWithOneCertificate) {
  std::vector<std::string> scripts = {
      "(declare-const a Real)(declare-const b Real)(declare-const c Real)(get-qe (forall ((x "
      "Real)) "
      "(>= (+ (* x x x x) (* a x x) (* b x) c) 0)))"};
  for (unsigned seed = 0; seed < 60; ++seed) {
    const RandomFormula input = random_formula(seed);
    scripts.push_back(input.declarations + "(get-qe " + input.formula + ")");
  }
  for (const std::string& script : scripts) {
    for (const char* strategy : {"default", "nucad"}) {
      const Transcript run = run_threaded(script, strategy, 3);
      ASSERT_EQ(verify(run.certificate, script), "equivalent\n") << strategy << script << run.log;
    }
  }
}

using ThreadedCommand = CommandLine;

TEST_F(ThreadedCommand, LiftsTheSameCells) {
  for (const char* problem :
       {"'x^2 + y^2 + z^2 < 4 and z^3 = x*y - 1' --order x,y,z",
        "'x^2 + y^2 + z^2 < 1 and x*y*z > 1' --order x,y,z",
        "'x^2 + y^2 + z^2 < 1 and x*y*z > 1' --open --partial --theatre intervals"}) {
    const std::string command = std::string("realcert cad --check --counts ") + problem;
    const Done two = shell(command + " --threads 2");
    EXPECT_EQ(two.out, shell(command).out);
    EXPECT_THAT(two.err, HasSubstr("verified"));
  }
}

TEST_F(ThreadedCommand, StopsAllThreadsAtTheLimit) {
  write_hard_problem("(pop 1)(check-sat)");
  EXPECT_EQ(shell("realcert hard.smt2 --threads 3 --timeout 1").out, "unknown\nsat\n");
}

}  // namespace
}  // namespace realcert::testing
