// Each section answers the very command that it is matched with.
#include "certs/checker/certificate.hpp"

#include <gmock/gmock.h>

#include <filesystem>

#include "certs/checker/error.hpp"
#include "certs/checker/printing.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

const std::string kOneReal = "(declare-const x Real)";
const std::string kClaim = "(assert (> x 0))";

std::string against(const std::string& script, const std::string& problem) {
  return verify(run_script(kOneReal + script).certificate, kOneReal + problem);
}

std::string script_of(const std::string& certificate) {
  checker::Terms terms;
  std::istringstream in(certificate);
  return checker::script_for(terms, checker::check_certificate(in, terms, nullptr));
}

TEST(Tie, ADecisionAndAnEliminationDoNotPassForEachOther) {
  for (const char* elimination : {"(get-qe (> x 0))", "(assert (> x 0))(apply qe)"}) {
    EXPECT_THAT(against(kClaim + "(check-sat)", elimination), HasSubstr("does not answer"));
    EXPECT_THAT(
        against("(check-sat)" + std::string(elimination), "(check-sat)" + kClaim + "(check-sat)"),
        HasSubstr("does not answer the check-sat on line 1"));
  }
}

TEST(Tie, ALoneEliminationIsAboutTheOneFormulaOfTheFile) {
  const std::string script = kClaim + "(apply qe)";
  for (const std::string& problem :
       {kClaim, script, kClaim + "(check-sat)(assert false)", script + "(check-sat)",
        std::string("(assert false)(get-qe (> x 0))")})
    EXPECT_EQ(against(script, problem), "equivalent\n") << problem;
  for (const std::string& problem :
       {kClaim + "(get-qe (< x 0))", "(check-sat)" + kClaim, "(apply qe)" + script,
        script + "(assert false)(check-sat)", std::string("(check-sat-assuming ((> x 0)))")})
    EXPECT_THAT(against(script, problem), StartsWith("rejected")) << problem;
  EXPECT_THAT(against("(apply qe)", "(get-qe (exists ((y Real)) (= (* y y) x)))"),
              StartsWith("rejected"));
  EXPECT_THAT(against(script, kClaim + "(assert typo)"), StartsWith("unreadable"));
  EXPECT_EQ(against("(apply odd)", kClaim), "unknown\n");
  EXPECT_THAT(against("(apply odd)(apply odd)", kClaim), HasSubstr("more sections"));
  EXPECT_THAT(against("(apply odd)", "(apply qe)(apply qe)"), HasSubstr("fewer sections"));
  EXPECT_THAT(against(kClaim + "(check-sat)", kClaim), HasSubstr("more sections"));
}

TEST(Tie, NoCommandIsAnsweredUnderAnAssumptionThatItDoesNotMake) {
  // Under the assumption false, any formula is equivalent to any other.
  const auto section = [](int n) {
    std::string text =
        "section\nA term true\nB term false\nC assert A\nD resolve A :\nE equivalent B B D D\n";
    for (char name = 'A'; name <= 'E'; ++name) {
      for (std::size_t at = text.find(name); at != std::string::npos; at = text.find(name))
        text.replace(at, 1, std::to_string(n + name - 'A'));
    }
    return text;
  };
  const std::string lone = "realcert 2\n" + section(1) + "end\n";
  EXPECT_EQ(verify(lone, "(assert true)(apply qe)"), "equivalent\n");
  EXPECT_THAT(verify(lone, "(get-qe true)"), HasSubstr("get-qe makes none"));
  EXPECT_THAT(verify("realcert 2\n" + section(1) + section(6) + "end\n",
                     "(assert true)(apply qe)(apply qe)"),
              HasSubstr("does not answer the apply"));
}

TEST(Tie, OnlyVersionTwoHasASectionForCheckSatUsing) {
  const std::string problem = "(check-sat-using smt)(assert false)(check-sat)";
  const std::string steps = "\nsection\n1 term false\n2 assert 1\n3 unsat 2\nend\n";
  EXPECT_EQ(verify("realcert 1" + steps, problem), "unsat\n");
  EXPECT_THAT(verify("realcert 2" + steps, problem), StartsWith("rejected"));
  EXPECT_EQ(verify(run_script(problem).certificate, problem), "sat\nunsat\n");
}

TEST(Tie, TheScriptOfAnInfixGoalSpellsOutItsConventions) {
  const std::string certificate =
      run_prove("exists y. y > sqrt(x) / ite + min(x, 0.5)").certificate;
  const std::string script = script_of(certificate);
  EXPECT_EQ(script,
            "(define-fun sqrt-or-0 ((a Real)) Real (ite (< a 0) 0 (^ a 0.5)))\n"
            "(define-fun divide-or-0 ((a Real) (b Real)) Real (ite (= b 0) 0 (/ a b)))\n"
            "(define-fun least ((a Real) (b Real)) Real (ite (< a b) a b))\n"
            "(declare-const |x| Real)\n(declare-const |ite@1| Real)\n"
            "(assert (not (exists ((|y| Real)) (> |y| (+ (divide-or-0 (sqrt-or-0 |x|) |ite@1|) "
            "(least |x| (/ 1 2)))))))\n(check-sat)\n");
  for (const auto& [from, to] :
       std::vector<std::pair<std::string, std::string>>{{"(= b 0) 0", "(= b 0) 1"},
                                                        {"(/ 1 2)", "(/ 1 3)"},
                                                        {"exists", "forall"},
                                                        {"(< a b) a b", "(< a b) b a"}}) {
    std::string changed = script;
    EXPECT_THAT(verify(certificate, changed.replace(changed.find(from), from.size(), to)),
                HasSubstr("about other assertions"));
  }
}

TEST(Tie, TheScriptOfACertificateGetsTheSameAnswersFromBothPrograms) {
  std::vector<std::string> certificates;
  for (const char* goal : {"x / 0 = 0", "x < 0 -> sqrt(x) = 0", "max(x, y) >= min(x, y)",
                           "max(x, y) > x", "x^(1/3) < 2", "forall a. exists x. x^3 = a",
                           "forall x. exists y. y > 1/x and exists y. y < sqrt(x) - 0.25",
                           "forall p : Bool. exists x. (p <-> x > 0)", "xor > distinct",
                           "(x > 0) -> forall x. x > -0.5", "x = root(x^2 - a, 1) -> x <= 0",
                           "least < min(least, greatest)"})
    certificates.push_back(run_prove(goal).certificate);
  for (unsigned seed = 0; seed < 60; ++seed) {
    const auto [declarations, formula] = random_formula(seed, seed % 2 == 0);
    certificates.push_back(run_script(random_script(seed) + "(reset)" + declarations + "(assert " +
                                      formula + ")(check-sat)")
                               .certificate);
  }
  for (const std::string& certificate : certificates) {
    const std::string script = script_of(certificate);
    const std::string verdicts = verify(certificate);
    EXPECT_EQ(verify(certificate, script), verdicts) << script;
    if (verdicts.find("unknown") != std::string::npos) continue;
    EXPECT_EQ(run_script(script).output, verdicts) << script;
  }
}

TEST(Tie, EverySampleOfTheFormatHasAScript) {
  std::size_t count = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(REALCERT_SOURCE_DIR "/tests/certs")) {
    if (entry.path().extension() != ".cert") continue;
    const std::string certificate = read_file(entry.path());
    EXPECT_EQ(verify(certificate, script_of(certificate)), verify(certificate)) << entry.path();
    ++count;
  }
  EXPECT_GT(count, 15U);
}

TEST(Tie, AScriptCapturesNoVariable) {
  // x is free in one assertion and bound in the other, beside a Boolean of its name.
  const std::string script = script_of(
      "realcert 1\nsection\n1 real |x|\n2 real |x%7C0|\n3 bool |x|\n4 term < 1 2\n5 term and 3 4\n"
      "6 term exists 2 5\n7 term forall 1 6\n8 assert 7\n9 assert 4\n10 unknown\nend\n");
  EXPECT_THAT(script, HasSubstr("(assert (forall ((|x@1| Real)) (exists ((|x@2| Real)) (and |x| (< "
                                "|x@1| |x@2|)))))\n(declare-const |x@1| Real)\n"));
}

TEST(Tie, AScriptThatWouldNotVerifyIsNotPrinted) {
  // SMT-LIB binds no name twice in one quantifier.
  const std::string certificate =
      "realcert 1\nsection\n1 real |x|\n2 term false\n3 term exists 1 1 2\n4 assert 3\n"
      "5 assert 2\n6 unsat 5\nend\n";
  EXPECT_THROW(script_of(certificate), checker::Unreadable);
  EXPECT_THAT(verify(certificate, "(assert false)(check-sat)"), HasSubstr("other assertions"));
}

TEST(Tie, OnlyAScriptDefinesTheTotalFunctions) {
  checker::Terms terms;
  const checker::TermId root = terms.apply("sqrt", {terms.apply("sqrt", {terms.number(2)})});
  const std::vector<checker::TermId> assertions{terms.apply("=", {root, root})};
  EXPECT_EQ(print_statement(terms, assertions), "(assert (= (sqrt (sqrt 2)) (sqrt (sqrt 2))))\n");
  EXPECT_EQ(print_script(terms, assertions),
            "(define-fun sqrt-or-0 ((a Real)) Real (ite (< a 0) 0 (^ a 0.5)))\n"
            "(assert (= (sqrt-or-0 (sqrt-or-0 2)) (sqrt-or-0 (sqrt-or-0 2))))\n");
}

}  // namespace
}  // namespace realcert::testing
