// Sections that share a base.
#include <gmock/gmock.h>

#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::HasSubstr;

/// Refutes x > 0 and x < 0. Step 10 rests on the first alone, and 11 on both.
const std::string kRefuted =
    "section\n1 real |x|\n2 number 0\n3 term > 1 2\n4 term < 1 2\n5 assert 3\n6 assert 4\n"
    "7 poly 1 1\n9 psatz -3 -4 : 1 7 + -1 7\n10 resolve -4 : 5 9\n11 resolve : 6 10\n12 unsat 11\n";

std::string after_refutation(const std::string& steps) {
  return verify("realcert 2\n" + kRefuted + "section\n" + steps + "end\n");
}

TEST(Continue, KeepsWhatRestsOnTheAssertionsThatStay) {
  EXPECT_EQ(after_refutation("20 continue 2\n21 unsat 11\n"), "unsat\nunsat\n");
  EXPECT_EQ(after_refutation("20 continue 1\n21 assert 4\n22 resolve : 10 21\n23 unsat 22\n"),
            "unsat\nunsat\n");
  EXPECT_EQ(after_refutation("20 continue 1\n21 sat 1 1\n"), "unsat\nsat\n");
  EXPECT_EQ(after_refutation("20 continue 0\n21 resolve -3 -4 : 9\n22 sat\n"), "unsat\nsat\n");
}

TEST(Continue, LosesWhatRestsOnTheOthers) {
  for (const char* steps : {"20 continue 1\n21 unsat 11\n", "20 continue 1\n21 resolve : 6 10\n",
                            "20 continue 0\n21 assert 4\n22 resolve : 10 21\n",
                            "20 continue 1\n21 assert 3\n22 unsat 11\n", "21 unsat 11\n"})
    EXPECT_THAT(after_refutation(steps), HasSubstr("is forgotten")) << steps;
}

TEST(Continue, RemembersWhatAClauseNeedsAfterItsPremisesAreForgotten) {
  EXPECT_THAT(after_refutation("20 continue 2\nforget 5 6 10\n21 resolve : 11\n22 unsat 21\n"
                               "section\n23 continue 1\n24 unsat 21\n"),
              HasSubstr("step 24: a step is cited"));
}

TEST(Continue, DoesNotMakeAClauseValid) {
  EXPECT_THAT(after_refutation("20 continue 1\n21 nonzero 5\n"),
              HasSubstr("rests on the statement"));
}

TEST(Continue, StandsOnlyAtTheStartOfALaterSection) {
  EXPECT_THAT(verify("realcert 2\nsection\n1 continue 0\n2 sat\nend\n"),
              HasSubstr("only the first"));
  EXPECT_THAT(after_refutation("20 continue 2\n21 continue 2\n"), HasSubstr("only the first"));
  EXPECT_THAT(after_refutation("20 number 1\n21 continue 0\n"), HasSubstr("only the first"));
  EXPECT_THAT(after_refutation("20 continue 3\n"), HasSubstr("more assertions are kept"));
  EXPECT_THAT(verify("realcert 1\n" + kRefuted + "section\n20 continue 2\n21 unsat 11\nend\n"),
              HasSubstr("later version"));
}

TEST(Continue, AWitnessKeepsTheValuesThatItDoesNotChange) {
  const std::string first = "20 continue 1\n21 sat 1 1\nsection\n";
  EXPECT_EQ(after_refutation(first + "22 continue 1\n23 sat\n"), "unsat\nsat\nsat\n");
  const std::string other = first + "22 continue 0\n23 assert 4\n";
  EXPECT_EQ(after_refutation(other + "24 sat 1 -1\n"), "unsat\nsat\nsat\n");
  EXPECT_THAT(after_refutation(other + "24 sat\n"), HasSubstr("false at the witness"));
}

TEST(Continue, AnEarlierVariableNeedsItsValueOnlyInTheStatement) {
  const std::string first =
      "20 continue 0\n21 term abs 1\n22 term < 21 2\n23 sat 1 1 21 1\nsection\n24 continue 0\n";
  EXPECT_EQ(after_refutation(first + "25 sat 1 2\n"), "unsat\nsat\nsat\n");
  EXPECT_THAT(after_refutation(first + "25 assert 22\n26 sat 21 -1\n"),
              HasSubstr("false at the witness"));
}

TEST(Continue, AVerdictClaimsNothingOfAnEarlierElimination) {
  const std::string problem = "(apply qe)(check-sat)";
  const std::string certificate =
      "realcert 2\nsection\n1 term true\n2 resolve 1 :\n3 equivalent 1 1 2 2\n"
      "section\n4 continue 0\n5 sat\nend\n";
  EXPECT_EQ(verify(certificate, problem), "equivalent\nsat\n");
}

}  // namespace
}  // namespace realcert::testing
