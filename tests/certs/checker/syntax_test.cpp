// Certificates that are malformed, past a limit, or saved in another encoding.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "certs/checker/error.hpp"
#include "certs/checker/text.hpp"
#include "tests/support/encodings.hpp"
#include "tests/support/scripts.hpp"
#include "tests/support/steps.hpp"

namespace realcert::testing {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

std::string in_section(const std::string& lines) {
  return verify("realcert 1\nsection\n" + lines + "\n99999 unknown\nend\n");
}

TEST(CertificateSyntax, EachWordHasOneForm) {
  const std::string natural = "a natural number is malformed";
  const std::string number = "a number is malformed";
  const std::string range = "an exponent or an index is out of range";
  EXPECT_EQ(
      outcome_faults("", {{"number 3/4", "accepted"},
                          {"number 1/0", number},
                          {"number 1.5", number},
                          {"number 1\v2", number},
                          {"number 1-2", number},
                          {"number", "the line ends too early"},
                          {"poly", "the line ends too early"},
                          {"number 1 2", "a word is out of place"},
                          {"trust @x", "the rule is unknown"},
                          {"real x|", "a name is malformed"},
                          {"real |x", "a name is malformed"},
                          {"real |", "a name is malformed"},
                          {"real |x%7Cy|", natural},
                          {"assert 6x", natural},
                          {"assert 99999999999999999999999", natural},
                          {"poly 1 @x^0", range},
                          {"poly 1 @x^99999999999", range},
                          {"poly 1/2 @x", "a coefficient is not an integer"},
                          {"poly 1 @x + -1 @x", "the polynomial is zero"},
                          {"poly 1 @a", "a term is not a real variable"},
                          {"atom {x} <=", "a relation is malformed"},
                          {"resolve @a -@a", "a colon is missing"},
                          {"interval {x^2 + 1}> : {x^2 + 1}", "nor terms stands where one must"},
                          {"cell 0 @x 0 : in -oo oo ) :", "nor ( stands where one must"},
                          {"cell 0 @x 0 : in ( -oo oo :", "nor ) stands where one must"}}),
      "");
}

TEST(CertificateSyntax, TermsAreWellSorted) {
  const std::string arguments = "has wrong arguments";
  const std::string quantifier = "a quantifier is malformed";
  EXPECT_EQ(outcome_faults(R"(
      zero = number 0
      one = number 1
      half = number 1/2
      huge = number 99999999999
      size = term abs @x
      yes = term true
      valid = resolve @yes :)",
                           {{"term and", arguments},
                            {"term not @x", arguments},
                            {"term + @x @a", arguments},
                            {"term exists", quantifier},
                            {"term exists @x @y", quantifier},
                            {"term exists @one @a", quantifier},
                            {"term ^ @x @x", "an exponent is not a number"},
                            {"term ^ @one @huge", "an exponent is past the limit"},
                            {"term root< @one @x @one", "variable is no constant"},
                            {"term root< @x @x @zero", "is out of range"},
                            {"term root< @x @x @huge", "is out of range"},
                            {"term root< @x @size @one", "is not of a polynomial"},
                            {"equivalent @yes @yes @valid @valid @yes @yes @valid",
                             "a word is out of place"}}),
            "");
}

TEST(CertificateSyntax, TheFrameIsExact) {
  EXPECT_THAT(verify("1\nend\n"), EndsWith("not a realcert certificate"));
  for (const char* header : {"realcert 3", "realcert", "realcert 1 2"})
    EXPECT_THAT(verify(header + std::string("\nend\n")), HasSubstr("version")) << header;
  EXPECT_THAT(verify("realcert 1\nend\nsection\n"), HasSubstr("follows the end"));
  EXPECT_THAT(verify("realcert 1\nsection\n1 number 1/2\n2 term ^ 1 1\n3 unknown\nend\n"),
              HasSubstr("a later version of the format"));
  EXPECT_THAT(verify("realcert 1\nforget\nend\n"), HasSubstr("out of place"));
  EXPECT_THAT(verify("realcert 1\nsection end\n"), HasSubstr("out of place"));
  EXPECT_THAT(in_section("x real |x|"), HasSubstr("line 3: a natural number"));
  EXPECT_THAT(in_section("2 real |x|\n2 real |y|"), HasSubstr("do not increase"));
}

TEST(CertificateSyntax, ReadsAsPeopleSaveIt) {
  const std::string problem = "(declare-const x Real)\n(assert (< (* x x) 0))\n(check-sat)\n";
  for (const auto& [name, text] : as_people_save(run_script(problem).certificate))
    EXPECT_EQ(verify(text, problem), "unsat\n") << name;
}

TEST(Printable, KeepsLettersAndNothingThatSteers) {
  for (const char* safe : {"x y", "é", "α₁", "\U0001D465"})
    EXPECT_EQ(checker::printable(safe), safe);
  // A line feed, a delete, a C1 control, a right-to-left override, and four kinds of bad UTF-8.
  for (const std::string unsafe :
       {"\n", "\x7F", "\xC2\x9B", "\xE2\x80\xAE", "\xE9", "\xA9", "\xC0\xAF", "\xF0\xA0\xA0"})
    EXPECT_EQ(checker::printable(unsafe + "a"), std::string(unsafe.size(), '?') + "a");
  EXPECT_EQ(checker::printable("é\xA9"), "é?");
}

TEST(CheckerLimits, RefuseHugePolynomialsAndNumbers) {
  EXPECT_EQ(
      outcome_faults(
          "", {{"poly 1 @x^99999 @x^99999", "degree is past the limit"},
               {"factor {x} : {10^5000}^9999", "more than 2^24 bits"},
               {"number " + std::string(checker::kMaxDigits + 1, '1'), "more than 10000000 digits"},
               {"roots {10^6100*(3*x - 1)^2 + 1} @x : 0", "roots are too close together"}}),
      "");
}

TEST(CheckerLimits, RefuseAProductOfTooManyTerms) {
  std::string wide = "p = poly 1";
  for (int i = 1; i < 23'000; ++i)
    wide += fmt::format(" + 1 @x^{} @y^{}", 1 + i % 150, 1 + i / 150);
  EXPECT_THAT(check_steps(wide + "\nfactor @p : @p^2"), EndsWith("too large to multiply out"));
}

TEST(CheckerLimits, RefuseWhatWouldOverflowTheStack) {
  std::string variables;
  std::string monomial = "20000 poly 1";
  for (int i = 1; i <= checker::kMaxVariables + 1; ++i) {
    variables += fmt::format("{} real |x{}|\n", i, i);
    monomial += fmt::format(" + 1 {}", i);
  }
  EXPECT_THAT(in_section(variables + monomial), EndsWith("too many variables"));

  std::string cells = "20000 cell 0 1 0 : in ( -oo oo ) :\n";
  for (int i = 1; i <= checker::kMaxLevels + 1; ++i)
    cells += fmt::format("{} cell {} {} 0 : in ( -oo oo ) :\n", 20000 + i, 19999 + i, i + 1);
  EXPECT_THAT(in_section(variables + cells), EndsWith("a cell has too many variables"));
}

TEST(CheckerLimits, RefuseATowerThatIsTooHigh) {
  // Each number is 1, and depends on the one before so little that none is ever refined.
  std::string tower = "1 real |x|\n2 real |y|\n3 poly 1000000 2^2 + -1 1 + -999999\n";
  for (int i = 4; i <= checker::kMaxLevels + 4; ++i) {
    tower += fmt::format("{} roots 3 2 1 {} : -2 ? 999/1000 ? 1001/1000\n", i,
                         i == 4 ? "1" : fmt::format("{}#2", i - 1));
  }
  EXPECT_THAT(in_section(tower), EndsWith("rests on too many others"));
}

}  // namespace
}  // namespace realcert::testing
