// Powers that are no polynomials, and root objects: their definitions, and forgeries of them.
#include "certs/checker/meaning.hpp"

#include <gmock/gmock.h>

#include "certs/checker/printing.hpp"
#include "certs/checker/script.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::StartsWith;

/// With t for the term.
std::string definition(const std::string& term) {
  checker::Terms terms;
  const checker::TermId equation =
      checker::read_problem(terms, "(declare-const a Real)(assert (= 0 " + term + "))")
          .end.assertions.at(0);
  const checker::TermId t = terms[equation].arguments[1];
  std::map<checker::TermId, checker::TermId> copies{{t, terms.constant("t", false)}};
  const checker::TermId formula = definition_of(terms, t);
  for (const checker::TermId id : terms.subterms({formula})) {
    checker::Term copy = terms[id];
    for (checker::TermId& argument : copy.arguments) argument = copies.at(argument);
    copies.emplace(id, terms.intern(copy));
  }
  std::string text = print_statement(terms, {copies.at(formula)});
  std::erase(text, '|');
  text.erase(0, text.find("(assert ") + 8);
  return text.substr(0, text.size() - 2);
}

std::string section(const std::string& lines, const char* version = "2") {
  return verify(std::string("realcert ") + version + "\nsection\n" + lines + "\nend\n");
}

TEST(Definitions, OfPowersLeaveOpenOnlyWhatIsUnspecified) {
  EXPECT_EQ(definition("(^ a (/ 2 3))"), "(= (^ t 3) (^ a 2))");
  EXPECT_EQ(definition("(^ a 1.5)"), "(ite (< a 0) true (and (>= t 0) (= (^ t 2) (^ a 3))))");
  EXPECT_EQ(definition("(^ a (- 2))"), "(ite (= a 0) true (= (* (^ t 1) (^ a 2)) 1))");
  EXPECT_EQ(definition("(^ a -0.5)"),
            "(ite (<= a 0) true (and (>= t 0) (= (* (^ t 2) (^ a 1)) 1)))");
}

TEST(Definitions, OfARootObjectHaveTheWidestDyadicIntervalThatIsolatesIt) {
  for (const auto& [term, interval] : std::vector<std::pair<std::string, std::string>>{
           {"(- (* x x) 2) 1", "(< (- 2) t) (<= t (- 1)))"},
           {"(- (* x x) 2) 2", "(< 1 t) (<= t 2))"},
           {"(- (* x x) 1000000) 1", "(< (- 1001) t) (<= t (- 1000)))"},
           {"(+ x 1) 1", "(< (- 2) t) (<= t (- 1)))"},
           {"(* x x (- x 1) (- x 1) (- (* 8 x) 7)) 1", "(< (- 1) t) (<= t 0))"},
           {"(* x x (- x 1) (- x 1) (- (* 8 x) 7)) 2", "(< (/ 3 4) t) (<= t (/ 7 8)))"},
           {"(* x x (- x 1) (- x 1) (- (* 8 x) 7)) 3", "(< (/ 7 8) t) (<= t 1))"}}) {
    EXPECT_THAT(definition("(root-obj " + term + ")"), EndsWith(interval)) << term;
    // The solver arrives at the same one.
    EXPECT_EQ(run_script("(assert (= (root-obj " + term + ") 0.3))(check-sat)").output, "unsat\n");
  }
}

TEST(Definitions, ARootObjectIsWellFormedAndExists) {
  const auto with = [](const std::string& arguments) {
    return section(
        "1 number 1\n2 number 0\n3 number -1\n4 number 3\n5 number 1/2\n6 real |x|\n"
        "7 term root-obj " +
        arguments + "\n8 unknown");
  };
  EXPECT_EQ(with("1 3 2 1"), "unknown\n");
  for (const char* missing : {"4 3 2 1", "1 1 2 1"})
    EXPECT_THAT(with(missing), EndsWith("does not exist")) << missing;
  for (const char* malformed : {"1 1", "2 3 1", "3 3 1", "1 3 2", "1 5 1", "1 6 1"})
    EXPECT_THAT(with(malformed), EndsWith("a root-obj is malformed")) << malformed;
}

TEST(Definitions, VersionOneLacksTheseTerms) {
  for (const std::string term : {"^ 1 2", "^ 1 3", "root-obj 1 3 1"}) {
    const std::string lines =
        "1 number 1\n2 number 1/2\n3 number -1\n4 term " + term + "\n5 unknown";
    EXPECT_EQ(section(lines), "unknown\n");
    EXPECT_THAT(section(lines, "1"), EndsWith("a later version of the format"));
  }
}

TEST(Definitions, AnExponentIsANumberWithinTheLimit) {
  const auto with = [](const std::string& exponent) {
    return section("1 real |x|\n2 " + exponent + "\n3 term ^ 1 2\n4 unknown");
  };
  EXPECT_THAT(with("real |y|"), EndsWith("an exponent is not a number"));
  EXPECT_THAT(with("number -100001"), EndsWith("past the limit"));
  EXPECT_THAT(with("number 1/100001"), EndsWith("past the limit"));
}

// 4 and 5 are 0^-1 and 0^-2, 6 is 0/0, 8 is (0 + 0)^-1, and 10 is 0^(1/3).
const std::string kAtZero =
    "1 number 0\n2 number -1\n3 number -2\n4 term ^ 1 2\n5 term ^ 1 3\n6 term / 1 1\n7 term + 1 1\n"
    "8 term ^ 7 2\n9 number 1/3\n10 term ^ 1 9\n";

TEST(Definitions, CongruenceIsWithinOneUnknownFunction) {
  const auto congruence = [](const std::string& first, const std::string& other,
                             const std::string& argument) {
    return section(kAtZero + "11 term = 1 1\n12 term = " + argument + " 1\n13 term = 1 " +
                   argument + "\n14 term and 11 12 13\n15 term = " + first + " " + other +
                   "\n16 term => 14 15\n17 define 16 " + first + " " + other + "\n18 unknown");
  };
  EXPECT_EQ(congruence("4", "8", "7"), "unknown\n");
  for (const char* other : {"5", "6", "10"})
    EXPECT_THAT(congruence("4", other, "1"), HasSubstr("congruence is for")) << other;
  for (const char* other : {"4", "10"})
    EXPECT_THAT(congruence("10", other, "1"), HasSubstr("congruence is for")) << other;
}

TEST(Definitions, AWitnessGivesAnUnknownFunctionOneValueAtEachArgument) {
  EXPECT_EQ(section(kAtZero + "11 sat 4 1 5 2 6 3 8 1 10 0"), "sat\n");
  EXPECT_THAT(section(kAtZero + "11 sat 4 1 5 2 6 3 8 4 10 0"),
              HasSubstr("equal arguments differ"));
  EXPECT_THAT(section(kAtZero + "11 sat 4 1 5 2 6 3 8 1 10 1"), HasSubstr("false at the witness"));
}

TEST(Definitions, AWitnessTakesTheRootThatIsMeant) {
  const auto square_root = [](const std::string& value) {
    return section("1 number 4\n2 number 1/2\n3 term ^ 1 2\n4 sat 3 " + value);
  };
  EXPECT_EQ(square_root("2"), "sat\n");
  EXPECT_THAT(square_root("-2"), StartsWith("rejected"));
  const auto second_root = [](const std::string& value) {
    return section(
        "1 number 2\n2 number -4\n3 number 0\n4 number 1\n5 term root-obj 1 2 3 4\n6 sat 5 " +
        value);
  };
  EXPECT_EQ(second_root("2"), "sat\n");
  EXPECT_THAT(second_root("-2"), StartsWith("rejected"));
}

TEST(Definitions, RootsThatAreTooCloseTogetherAreRefused) {
  // Those of (3*n*x - n)^2 - 2.
  const mpz_class n = mpz_class(1) << 10'100;
  const mpz_class square = n * n;
  EXPECT_THAT(section("1 number 1\n2 number " + mpz_class(square - 2).get_str() + "\n3 number " +
                      mpz_class(-6 * square).get_str() + "\n4 number " +
                      mpz_class(9 * square).get_str() + "\n5 term root-obj 1 2 3 4\n6 sat 5 0"),
              HasSubstr("too close together"));
}

// If the quantifier could choose the value of x^-1 at 0, this would prove that it is 5 there.
TEST(Definitions, AQuantifierDoesNotChooseAnUnspecifiedPower) {
  const auto proof = [](const std::string& exponent) {
    return section("1 real |x|\n2 number " + exponent +
                   "\n3 term ^ 1 2\n4 number 5\n5 term = 3 4\n"
                   "6 term exists 1 5\n7 term true\n8 gate 6 -7 : 6\n9 unknown");
  };
  EXPECT_THAT(proof("-1"), HasSubstr("not part of the gate"));
  EXPECT_THAT(
      run_script("(assert (not (exists ((x Real)) (and (= x 0) (= (^ x -1) 5)))))(check-sat)").log,
      HasSubstr("the answer may depend on"));
}

}  // namespace
}  // namespace realcert::testing
