// What the questions of a session share, and that sharing changes no answer.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>
#include <sstream>

#include "certs/audit/audit.hpp"
#include "certs/replay/hol_light/hol_light.hpp"
#include "certs/replay/lowering/lowering.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;

const std::string kNames =
    "(declare-const p Bool)(declare-const q Bool)"
    "(declare-const x Real)(declare-const y Real)(declare-const z Real)(declare-const w Real)";

std::string asking(const std::string& formula, const std::string& then = "") {
  return "(push 1)(assert " + formula + ")(check-sat)" + then + "(pop 1)";
}

/// That of the last question.
std::uint64_t last_statistic(Transcript run, const std::string& name) {
  run.log.erase(0, run.log.rfind("(:time"));
  return statistic(run, name);
}

/// A session of random assertions, and the same questions with a `reset` before each.
std::pair<std::string, std::string> random_session(unsigned seed) {
  std::mt19937 dice(seed);
  std::string session = kNames;
  std::string apart;
  std::vector<std::string> stack;
  for (unsigned i = 0; i < 8; ++i) {
    std::istringstream script(random_script(8 * seed + i));
    for (std::string line; std::getline(script, line) && dice() % 8 != 0;) {
      if (!line.starts_with("(assert")) continue;
      for (; stack.size() > 2 || (!stack.empty() && dice() % 3 == 0); stack.pop_back())
        session += "(pop 1)";
      session += "(push 1)" + stack.emplace_back(line) + "(check-sat)";
      apart += "(reset)" + kNames;
      for (const std::string& assertion : stack) apart += assertion;
      apart += "(check-sat)";
    }
  }
  return {session, apart};
}

TEST(Context, RandomSessionsAnswerAsTheirQuestionsDoApart) {
  std::size_t continued = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    const auto [session, apart] = random_session(seed);
    Settings settings = with_strategy(seed % 3 == 0 ? "mcsat" : "default");
    settings.limits.threads = seed % 10 == 1 ? 2 : 1;
    const Transcript run = run_script(session, settings);
    ASSERT_THAT(run.output, Not(HasSubstr("unknown"))) << session << run.log;
    ASSERT_EQ(run.output, run_script(apart, {}).output) << session;
    ASSERT_EQ(verify(run.certificate, session), run.output) << session;
    if (run.certificate.find(" continue ") == std::string::npos) continue;
    ++continued;
    EXPECT_FALSE(audit::Audit(run.certificate).rejected());
    if (session.find("(/ ") != std::string::npos) continue;
    for (const replay::Lowered& section : replay::lower(run.certificate, replay::kHolLight))
      EXPECT_NE(section.theorem, nullptr) << session;
  }
  EXPECT_GT(continued, 100U);
}

TEST(Context, ATermOfAnEarlierQuestionGetsTheValueThatItDenotes) {
  const std::string values = "(get-value ((abs x) (/ 1 x) (ite p x 7) (and p q)))";
  const std::string script = kNames +
                             asking("(and p q (= x 2) (> (+ (abs x) (/ 1 x) (ite p x 7)) 0))") +
                             asking("(and (not p) (= x (- 4)))", values);
  EXPECT_THAT(run_script(script).output,
              EndsWith("(((abs x) 4.0)\n ((/ 1 x) (- (/ 1.0 4.0)))\n ((ite p x 7) 7.0)\n"
                       " ((and p q) false))\n"));
}

TEST(Context, AQuotientByZeroMayDifferFromOneQuestionToTheNext) {
  const std::string script = kNames + "(assert (= x y 1))" + asking("(= (/ x 0) 2)") +
                             asking("(= (/ y 0) 3)", "(get-value ((/ x 0)))");
  const Transcript run = run_script(script);
  EXPECT_EQ(run.output, "sat\nsat\n(((/ x 0) 3.0))\n");
  EXPECT_EQ(verify(run.certificate, script), "sat\nsat\n");
}

TEST(Context, OutlivesQuestionsThatItCannotServe) {
  const std::string script =
      kNames + "(assert (> x 1))(check-sat)(get-value ((^ (+ x 2) 99999999999)))" +
      asking("(< x 0)") + asking("(> (^ (+ x 2) 99999999999) 0)") + asking("(< x 2)") +
      asking("(forall ((t Real)) (> (* t t) x))") + asking("(< x 3)") +
      "(reset)(declare-const x Bool)(assert x)(check-sat)";
  const Transcript run = run_script(script);
  EXPECT_THAT(run.output, EndsWith("unsat\nunknown\nsat\nunsat\nsat\nsat\n"));
  EXPECT_EQ(verify(run.certificate, script), "sat\nunsat\nunknown\nsat\nunsat\nsat\nsat\n");
}

/// x0 < x1 < ..., and so many questions about it.
std::string chain(int length, int questions) {
  const auto x = [](int i) { return "x" + std::to_string(i); };
  std::string script = "(declare-const x0 Real)";
  for (int i = 1; i < length; ++i)
    script += "(declare-const " + x(i) + " Real)(assert (< " + x(i - 1) + " " + x(i) + "))";
  for (int i = 0; i < questions; ++i)
    script += asking("(< " + x(i % 2 == 0 ? i : i + 9) + " " + x(i + 4) + ")");
  return script;
}

TEST(Context, ALinearQuestionCostsLittleOnceItsBaseIsKnown) {
  const Transcript first = run_script(chain(300, 1), with_strategy("default"));
  const Transcript many = run_script(chain(300, 20), with_strategy("default"));
  EXPECT_THAT(many.log, EndsWith(":closed-by (resume))\n"));
  EXPECT_LT(5 * last_statistic(many, "ticks"), last_statistic(first, "ticks"));
  EXPECT_LT(many.certificate.size(), first.certificate.size() + 20UL * 200);
}

TEST(Context, ABaseIsSharedAlthoughItsSectionForgetsSteps) {
  std::string script = "(declare-const p0 Bool)";
  for (int i = 1; i <= 6000; ++i)
    script += fmt::format("(declare-const p{1} Bool)(assert (=> p{0} p{1}))", i - 1, i);
  script += asking("(and p0 (not p6000))") + asking("(and p1 (not p5999))") + asking("p7");
  const std::string certificate = run_script(script, {}).certificate;
  EXPECT_THAT(certificate, HasSubstr("\nforget "));
  EXPECT_THAT(certificate, HasSubstr(" continue 6000\n"));
  EXPECT_EQ(verify(certificate, script), "unsat\nunsat\nsat\n");
}

TEST(Context, ANonlinearQuestionReusesProjectionsAndLemmas) {
  const std::string base =
      kNames + "(assert (< (+ (* x x) (* y y) (* z z)) 1))(assert (> (* x y z) w))";
  const std::string second = asking("(and (> w 1) (< x 7))");
  const Settings settings = with_strategy("mcsat");
  const Transcript alone = run_script(base + second, settings);
  const Transcript after = run_script(base + asking("(and (> w 1) (< y 7))") + second, settings);
  EXPECT_EQ(after.output, "unsat\nunsat\n");
  EXPECT_LT(last_statistic(after, "cell-lemmas"), last_statistic(alone, "cell-lemmas"));
  EXPECT_LT(2 * last_statistic(after, "ticks"), last_statistic(alone, "ticks"));
}

TEST(Context, IsGivenUpOnceItIsMostlyWaste) {
  std::string script = kNames;
  for (int i = 0; i < 2500; ++i) script += asking("(> x " + std::to_string(i) + ")");
  EXPECT_LT(last_statistic(run_script(script, {{}, false, true}), "polynomials"), 1100U);
}

TEST(Context, EachSectionIsAuditedWithItsWholeStatementAndWitness) {
  const std::string script =
      kNames + "(assert (= x 5))" + asking("(= z 6)") + asking("(and (= x 5) (= y 7))");
  const Transcript run = run_script(script);
  ASSERT_THAT(run.certificate, HasSubstr(" continue 1\n"));
  std::ostringstream report;
  audit::Audit(run.certificate).print(report, false);
  const std::string second = report.str().substr(report.str().find("section 2"));
  EXPECT_THAT(second, HasSubstr("y = 7, x = 5"));
  EXPECT_THAT(second, Not(HasSubstr("z = ")));
}

}  // namespace
}  // namespace realcert::testing
