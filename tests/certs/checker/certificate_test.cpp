// Whole certificates: their format, and their tie to the user's file.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <filesystem>

#include "certs/checker/certificate.hpp"
#include "certs/checker/error.hpp"
#include "certs/checker/printing.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

const std::string kDeclare = "(declare-const x Real)(declare-const y Real)";
const std::string kProblem =
    kDeclare + "(assert (< (+ (* x x) (* y y)) 1))(assert (> (* x y) 1))(check-sat)";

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
  for (const char* unread : {"(assert (< (sin x) 0))", "(assert (forall ((y String)) (= y y)))",
                             "(assert (< typo 0))", "(define-fun-rec f () Real (+ f 1))",
                             "(declare-fun abs (String) Real)(assert (< (abs x) 0))", "x"}) {
    EXPECT_THAT(
        verify(certificate, edited(problem, "(check-sat)", unread + std::string("(check-sat)"))),
        StartsWith("unreadable"))
        << unread;
  }
  EXPECT_THAT(verify(certificate, edited(problem, "x Real", "x String")), StartsWith("unreadable"));
  EXPECT_THAT(verify(certificate, edited(problem, "x Real", "x Int")), StartsWith("rejected"));
}

TEST(Certificate, IsNeverVerifiedWhenCutShort) {
  const std::string certificate =
      run_script(kProblem + "(reset)" + kDeclare + "(check-sat)").certificate;
  ASSERT_EQ(verify(certificate), "unsat\nsat\n");
  for (std::size_t length = 0; length + 1 < certificate.size(); ++length) {
    ASSERT_THAT(verify(certificate.substr(0, length)), HasSubstr(": ")) << length;
  }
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

TEST(Certificate, PrintsItsStatement) {
  const std::string problem =
      "(declare-const |a b| Real)(assert (let ((s (* |a b| |a b|))) (< s (- 0.5))))(check-sat)";
  checker::Terms terms;
  std::istringstream in(run_script(problem).certificate);
  EXPECT_EQ(print_statement(terms, checker::check_certificate(in, terms, nullptr).at(0).assertions),
            "(declare-const |a b| Real)\n(assert (< (* |a b| |a b|) (- (/ 1 2))))\n");
}

TEST(Certificate, PrintsALongTermUnderAQuantifierAsAFunctionOfItsVariable) {
  std::string sum = "(+ z";
  for (int i = 0; i < 100; ++i) sum += " x";
  checker::Terms terms;
  const auto queries = checker::Script(terms).read(kDeclare + "(assert (forall ((z Real)) (> " +
                                                   sum + ") 0)))(check-sat)");
  EXPECT_EQ(run_script(print_statement(terms, queries.at(0).assertions) + "(check-sat)").output,
            "unsat\n");
}

TEST(Certificate, PrintsNoNameThatCouldPassForAVerdict) {
  checker::Terms terms;
  std::istringstream in(
      "realcert 1\nsection\n1 bool |a%0Averified%20sat|\n2 real |x%7C0|\n"
      "3 term < 2 2\n4 term or 1 3\n5 term forall 2 4\n6 assert 5\n7 unknown\nend");
  EXPECT_EQ(print_statement(terms, checker::check_certificate(in, terms, nullptr).at(0).assertions),
            "(declare-const |a?verified sat@0| Bool)\n"
            "(assert (forall ((|x@1| Real)) (or |a?verified sat@0| (< |x@1| |x@1|))))\n");
}

TEST(Certificate, ShowsEachAcceptedStepToAnObserver) {
  checker::Terms terms;
  std::istringstream in(
      "realcert 1\nsection\n1 real |x|\n2 poly 1 1^2 + -2\n"
      "3 roots 2 1 : -2 ? 0 ? 2\nforget 3\n4 roots 2 1 : 0\n5 unknown\nend\n");
  std::string seen;
  const auto observe = [&](const checker::Finding& finding) {
    seen += fmt::format("{} {}; ", finding.step.number, finding.step.name);
    if (const auto* roots = std::get_if<const checker::Roots*>(&finding.made))
      seen += fmt::format("there are {}", (*roots)->values.size());
  };
  EXPECT_THROW(check_certificate(in, terms, nullptr, observe), checker::Rejected);
  EXPECT_EQ(seen, "1 real; 2 poly; 3 roots; there are 2");
}

/// Verifies the samples of one version, and returns their text.
std::string verified_samples(const std::string& version) {
  std::string all;
  for (const auto& entry :
       std::filesystem::directory_iterator(REALCERT_SOURCE_DIR "/tests/certs/version" + version)) {
    std::filesystem::path path = entry.path();
    if (path.extension() != ".cert") continue;
    const std::string certificate = read_file(path);
    EXPECT_THAT(verify(certificate, read_file(path.replace_extension(".smt2"))),
                ::testing::MatchesRegex("((sat|unsat|equivalent|optimal[a-z ]*)\n)+"))
        << path;
    EXPECT_THAT(certificate, StartsWith("realcert " + version + "\n"));
    all += certificate;
  }
  return all;
}

TEST(Certificate, SamplesOfFormatVersionTwoVerifyAndHaveItsNewTerms) {
  const std::string all = verified_samples("2");
  for (const char* form :
       {" term root-obj ", " number -1/2\n", " number 1/3\n", " int |n|\n", " real |f| ",
        " term to_int ", " term div0 ", " branch ", " instance ", " choose ", " optimum "})
    EXPECT_THAT(all, HasSubstr(form));
}

TEST(Certificate, SamplesOfFormatVersionOneVerifyAndHaveEveryRule) {
  const std::string all = verified_samples("1");
  std::istringstream rules(
      "real bool number term assert poly atom root and exists define gate resolve psatz interval "
      "factor resultant discriminant roots cell cover generalise example solve limit project level "
      "lazard sectors stack open cad nonzero eliminate unsat sat equivalent");
  for (std::string rule; rules >> rule;)
    EXPECT_THAT(all, ::testing::ContainsRegex("\n[0-9]+ " + rule + " ")) << rule;
  for (const char* form : {"\nforget ", " : terms ", " : bernstein "})
    EXPECT_THAT(all, HasSubstr(form));
}

}  // namespace
}  // namespace realcert::testing
