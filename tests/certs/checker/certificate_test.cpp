// Whole certificates: their format, and their tie to the user's file.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <filesystem>

#include "certs/checker/certificate.hpp"
#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

const std::string kDeclare = "(declare-const x Real)(declare-const y Real)";
const std::string kProblem =
    kDeclare + "(assert (< (+ (* x x) (* y y)) 1))(assert (> (* x y) 1))(check-sat)";

std::string edited(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

TEST(Certificate, IsRejectedForAnotherProblem) {
  const std::string certificate = run_script(kProblem).certificate;
  ASSERT_EQ(verify(certificate, kProblem), "unsat\n");
  for (const auto& [from, to] : std::vector<std::pair<std::string, std::string>>{
           {"(* x y) 1)", "(* x y) 0)"},
           {"(>", "(<"},
           {"(assert (> (* x y) 1))", ""},
           {"(assert (> (* x y) 1))", "(push 1)(assert (> (* x y) 1))(pop 1)"},
           {"(assert (> (* x y) 1))(check-sat)", "(check-sat)(assert (> (* x y) 1))"},
           {"(> (* x y) 1)", "(let ((x 9)) (> (* x y) 1))"},
           {"(check-sat)", "(reset-assertions)(check-sat)"},
           {"(declare-const y Real)", "(define-const y Real 0)"}}) {
    EXPECT_THAT(verify(certificate, edited(kProblem, from, to)),
                HasSubstr("about other assertions"))
        << to;
  }
  EXPECT_THAT(verify(certificate, kProblem + "(check-sat)"), HasSubstr("fewer sections"));
  EXPECT_THAT(verify(certificate, "(exit)" + kProblem), HasSubstr("more sections"));
}

TEST(Certificate, AWitnessMustCoverEveryAssertion) {
  const std::string problem = kDeclare + "(assert (> x 0))(check-sat)";
  const std::string certificate = run_script(problem).certificate;
  EXPECT_THAT(verify(certificate, edited(problem, "(check-sat)", "(assert (< x 0))(check-sat)")),
              StartsWith("rejected"));
  EXPECT_THAT(verify(certificate, edited(problem, "(check-sat)", "(check-sat-assuming (false))")),
              StartsWith("rejected"));
  for (const char* unread : {"(assert (is_int x))", "(assert (forall ((y Int)) (> y x)))",
                             "(assert (< typo 0))", "(define-fun-rec f () Real (+ f 1))",
                             "(declare-fun abs (Real) Real)(assert (< (abs x) 0))", "x"}) {
    EXPECT_THAT(
        verify(certificate, edited(problem, "(check-sat)", unread + std::string("(check-sat)"))),
        StartsWith("unreadable"))
        << unread;
  }
  EXPECT_THAT(verify(certificate, edited(problem, "x Real", "x Int")), StartsWith("unreadable"));
}

TEST(Certificate, IsNeverVerifiedWhenCutShort) {
  const std::string certificate =
      run_script(kProblem + "(reset)" + kDeclare + "(check-sat)").certificate;
  ASSERT_EQ(verify(certificate), "unsat\nsat\n");
  for (std::size_t length = 0; length + 1 < certificate.size(); ++length) {
    ASSERT_THAT(verify(certificate.substr(0, length)), HasSubstr(": ")) << length;
  }
}

TEST(Certificate, MalformedTextIsUnreadable) {
  const auto section = [](const std::string& steps) {
    return verify("realcert 1\nsection\n" + steps + "\n9 unknown\nend\n");
  };
  EXPECT_EQ(section("1 number 3/4"), "unknown\n");
  for (const char* steps : {"1 number 1/0", "1 number 1.5", "1 trust me", "1 real x",
                            "1 real |x| 2", "x real |x|", "1 term and", "1 real |x|\n2 term not 1",
                            "1 real |x|\n2 term ^ 1 1", "1 real |x|\n2 poly 1 1^99999999"}) {
    EXPECT_THAT(section(steps), StartsWith("unreadable: certificate line")) << steps;
  }
  EXPECT_THAT(section("2 real |x|\n2 real |y|"), HasSubstr("do not increase"));
  EXPECT_THAT(verify("realcert 2\nend\n"), HasSubstr("version"));
  EXPECT_THAT(verify("realcert 1\nend\nsection\n"), HasSubstr("follows the end"));
}

TEST(Certificate, SectionsShareNoSteps) {
  EXPECT_THAT(
      verify("realcert 1\nsection\n1 term false\n2 assert 1\n3 unsat 2\nsection\n4 unsat 2\nend\n"),
      StartsWith("rejected: step 4"));
}

TEST(Certificate, AForgottenStepCannotBeCited) {
  const auto with = [](const std::string& line) {
    return verify("realcert 1\nsection\n1 term false\n2 assert 1\n" + line + "\n3 unsat 2\nend\n");
  };
  EXPECT_EQ(with("forget 1"), "unsat\n");
  EXPECT_THAT(with("forget 2"), HasSubstr("forgotten"));
  EXPECT_THAT(with("forget 1 1"), HasSubstr("forgotten"));
  EXPECT_THAT(with("forget 3"), StartsWith("rejected"));
}

TEST(Certificate, ALongOneForgetsItsDeadSteps) {
  std::string problem = "(declare-const p0 Bool)(assert p0)";
  for (int i = 1; i <= 6000; ++i)
    problem += fmt::format("(declare-const p{0} Bool)(assert (=> p{1} p{0}))", i, i - 1);
  problem += "(assert (not p6000))(check-sat)";
  const std::string certificate = run_script(problem).certificate;
  EXPECT_THAT(certificate, HasSubstr("\nforget "));
  EXPECT_EQ(verify(certificate, problem), "unsat\n");
}

// Changing one assertion makes the statement satisfiable, so whatever else changes, the
// refutation must fail.
TEST(Certificate, NoMutationRefutesASatisfiableStatement) {
  const std::string problem = edited(kProblem, "(* x y) 1)", "(* x y) 0.75)");
  const std::string forged = edited(run_script(problem).certificate, "number 3/4", "number 1/4");
  const std::size_t first = forged.rfind(" assert ") + 12;
  Random random(1);
  for (int round = 0; round < 5000; ++round) {
    std::string text = forged;
    for (int edits = random.between(0, 3); edits > 0; --edits) {
      const auto at = static_cast<std::size_t>(
          random.between(static_cast<int>(first), static_cast<int>(text.size()) - 1));
      text[at] = "0123456789-<=> [("[random.between(0, 16)];
    }
    ASSERT_NE(verify(text), "unsat\n") << text;
  }
}

TEST(Certificate, PrintsItsStatement) {
  const std::string problem =
      "(declare-const |a b| Real)(assert (let ((s (* |a b| |a b|))) (< s (- 0.5))))(check-sat)";
  checker::Terms terms;
  std::istringstream in(run_script(problem).certificate);
  EXPECT_EQ(terms.print(checker::check_certificate(in, terms, nullptr).at(0).assertions),
            "(declare-const |a b| Real)\n(assert (< (* |a b| |a b|) (- (/ 1 2))))\n");
}

TEST(Certificate, SamplesOfFormatVersionOneVerify) {
  int count = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(REALCERT_SOURCE_DIR "/tests/certs/version1")) {
    std::filesystem::path path = entry.path();
    if (path.extension() != ".cert") continue;
    const std::string certificate = read_file(path);
    EXPECT_THAT(verify(certificate, read_file(path.replace_extension(".smt2"))),
                ::testing::MatchesRegex("((sat|unsat|equivalent)\n)+"))
        << path;
    ++count;
  }
  EXPECT_GE(count, 3);
}

}  // namespace
}  // namespace realcert::testing
