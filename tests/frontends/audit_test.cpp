// realcert audit and realcert export --cell, run as a referee runs them.
#include <nlohmann/json.hpp>

#include "tests/support/cad_examples.hpp"
#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

using ::testing::Not;

class Audit : public CommandLine {
 protected:
  /// The cells over which nothing was lifted.
  std::vector<nlohmann::json> leaves(const std::string& formula, const std::string& flags) const {
    shell("realcert cad --certificate c " + flags + " -- '" + formula + "'");
    const nlohmann::json report = nlohmann::json::parse(shell("realcert audit c --json").out);
    std::vector<nlohmann::json> cells = report["sections"][0]["decompositions"][0]["cells"];
    std::erase_if(cells, [](const nlohmann::json& cell) { return cell["fate"] == "lifted"; });
    return cells;
  }

  std::string prove(const std::string& goal) const {
    write("goal", goal);
    const Done done = shell("realcert prove goal");
    return done.out + done.err;
  }

  /// The first lines of the theorem.
  std::string theorem(const std::string& cell) const {
    const Done done = shell("realcert export --to lean --strict c --cell " + cell +
                            " | sed -n '/^theorem/,/:= by/p'");
    return done.out + done.err;
  }
};

const std::string kWeak =
    "realcert cad 'y*z = x - 1 and y = 0' --order x,y,z --theatre intervals --certificate c ";

TEST_F(Audit, ReportsEachEliminationOfASatisfiableRun) {
  shell(kExample + "--open --partial --theatre intervals --certificate c");
  const Done done = shell("realcert audit c");
  EXPECT_EQ(done.status, 0);
  for (const char* part :
       {"verified sat", "level 1, stage intervals, selection 3, by parity", "cells: (3)",
        "bounds: x1 >= 1, x1 <= 1", "hypotheses: x3*x2 + x2*x4 + x4*x1 < 0, x2 > 0", "psatz"})
    EXPECT_THAT(done.out, HasSubstr(part));
  EXPECT_THAT(shell("realcert audit c --json").out, HasSubstr("\"kept\":[1,5,7,35]"));
  EXPECT_THAT(shell("realcert audit c --cell 3,1").out,
              HasSubstr("psatz: impossible: x2 > 0, x3 > 0"));
  EXPECT_THAT(shell("realcert audit c --cell '(1,1)'").out, HasSubstr("false, since x2 > 0 fails"));
  EXPECT_THAT(shell("realcert audit c --cell 1 --json").out, HasSubstr("\"fate\":\"lifted\""));
  for (const char* arguments : {"c --cell 2", "c --cell one", "missing", "commands", "c --html c"})
    EXPECT_EQ(shell(std::string("realcert audit ") + arguments).status, 2) << arguments;
}

TEST_F(Audit, ShowsARejectedCertificateAtItsFailingStep) {
  shell(kExample + "--open --theatre intervals --certificate c");
  const Done done = shell("sed -E '/ eliminate /s/: 1$/: 1 + 2/' c >forged; realcert audit forged");
  EXPECT_EQ(done.status, 1);
  EXPECT_THAT(done.out,
              ::testing::MatchesRegex(
                  "rejected: step [0-9]+: a sample is outside the bounds\n  [0-9]+ eliminate .*"));
}

TEST_F(Audit, ReadsTheCertificatesOfOtherEngines) {
  const Done done = shell("for c in '" REALCERT_SOURCE_DIR
                          "'/tests/certs/version1/*.cert; do "
                          "realcert audit \"$c\" --html page || exit; done");
  EXPECT_EQ(done.status, 0) << done.err;
  for (const char* part :
       {"cover: impossible: ", "by the Bernstein form of", "section 2: verified", "witness\n"})
    EXPECT_THAT(done.out, HasSubstr(part));
}

TEST_F(Audit, TheExtentsPartitionSpaceAndDecideTheFormula) {
  // The second has a polynomial that vanishes identically over a line.
  for (const auto& [formula, flags] : std::vector<std::pair<std::string, std::string>>{
           {"x^2 + y^2 < 2 and x*y^3 > 1/2", "--order x,y --theatre deep"},
           {"x*z + y = 0 and z^2 <= 2", "--order x,y,z --partial"},
           {"x^3 - 3*x = 1", ""}}) {
    std::string some = "false";
    std::string claims = "true";
    for (const nlohmann::json& cell : leaves(formula, flags)) {
      const std::string extent = "(" + cell["extent"].get<std::string>() + ")";
      claims += " and (" + extent + " -> not (" + some + ") and " +
                (cell["fate"] == "true" ? "(" : "not (") + formula + "))";
      some += " or " + extent;
    }
    EXPECT_EQ(prove(claims + " and (" + some + ")"), "proved\n") << formula;
  }
}

TEST_F(Audit, EachEndIsExactAndHasItsDigits) {
  const nlohmann::json cells = leaves("x > 0 and 10^40*x^2 < 2", "--open");
  EXPECT_EQ(cells[0]["ends"][0], nullptr);
  EXPECT_EQ(cells[2]["ends"][0], nlohmann::json::parse(R"({"exact":"0","decimal":0.0})"));
  EXPECT_EQ(cells[2]["ends"][1]["decimal"], 1.41421356237e-20);
  EXPECT_THAT(cells[2]["extent"].get<std::string>(),
              ::testing::MatchesRegex("0 < x < root\\(50+\\*x\\^2 - 1, 2\\)"));
}

TEST_F(Audit, TheArgumentGoesFromTheSampleToTheCell) {
  shell(kExample + "--open --partial --theatre intervals --certificate c");
  const std::string text = shell("realcert audit c --cell 3 | tr '\\n' ' '").out;
  std::size_t position = 0;
  for (const char* part :
       {"The cell is where:   x1 > 0 ", "Its sample is x1 = 1.", "selection 3", "x1 >= 1   x1 <= 1",
        "no common solution", "psatz: impossible",
        "x2 + x1, from the leading coefficient in x4 of x2*x3 + x4*x2 + x1*x4",
        "x1, from the resultant in x2 of x2 and x2 + x1", "the hypotheses are strict",
        "false on the whole cell, for every x2, x3, x4."}) {
    position = text.find(part, position);
    ASSERT_NE(position, std::string::npos) << part << " in " << text;
  }
  EXPECT_THAT(text, Not(HasSubstr("x4^2")));
}

TEST_F(Audit, AnOpenDecompositionSaysNothingOnTheZerosOfWeakAtoms) {
  shell(kWeak + "--open");
  EXPECT_THAT(shell("realcert audit c").out, HasSubstr("only off the zeros of: x - y*z - 1, y\n"));
  EXPECT_THAT(shell("realcert audit c --json").out,
              HasSubstr(R"("unless_zero":["x - y*z - 1","y"])"));
  const std::string text = shell("realcert audit c --cell 1 | tr '\\n' ' '").out;
  EXPECT_THAT(text, HasSubstr("there may be solutions"));
  EXPECT_THAT(text, Not(HasSubstr("whole cell")));
  EXPECT_THAT(theorem("1"), HasSubstr("(h1 : x - y * z - 1 ≠ 0 ∧ y ≠ 0)"));

  shell(kWeak);
  EXPECT_THAT(shell("realcert audit c").out, Not(HasSubstr("zeros")));
  EXPECT_THAT(theorem("1"), HasSubstr("(h1 : x - 1 < 0) :"));
}

TEST_F(Audit, ExportsOnlyCellsThatAreKnownToBeFalse) {
  shell(kExample + "--open --partial --theatre intervals --certificate c");
  EXPECT_THAT(theorem("3"), HasSubstr("(h1 : x1 > 0) :\n    ¬(x1 * x4 + "));
  EXPECT_THAT(theorem("3,1"), HasSubstr("the theorem is about that one"));
  EXPECT_THAT(theorem("1,1"),
              HasSubstr("(h1 : x1 < 0 ∧ x2 ^ 2 - x1 * x2 - x1 ^ 2 > 0 ∧ 2 * x2 - x1 < 0)"));
  for (const auto& [cell, reason] :
       std::vector<std::pair<std::string, std::string>>{{"1", "true on some cell over that one"},
                                                        {"2", "no cell 2"},
                                                        {"3,1,1,1,1", "no cell"},
                                                        {"0", "no cell"},
                                                        {"x", "takes an index"}}) {
    const Done done = shell("realcert export --to hol-light c --cell " + cell);
    EXPECT_EQ(done.status, 1) << cell;
    EXPECT_EQ(done.out, "");
    EXPECT_THAT(done.err, HasSubstr(reason));
  }
  shell("realcert cad 'x^2 < 2' --certificate c");
  EXPECT_THAT(theorem("3"), HasSubstr("the statement is true on that cell"));
  shell("sed -i -E '/ sat /s/ sat .*/ unsat 1/' c");
  EXPECT_THAT(theorem("1"), StartsWith("realcert: rejected: step"));
}

TEST_F(Audit, SaysWhetherTheTieWasChecked) {
  write("p.smt2", "(declare-const x Real)\n(assert (< (* x x) 2))\n(check-sat)\n");
  write("other.smt2", "(declare-const x Real)(assert (< (* x x) 3))(check-sat)");
  shell("realcert cad p.smt2 --certificate c");
  EXPECT_THAT(shell("realcert audit c").out, HasSubstr("was not checked"));
  EXPECT_THAT(shell("realcert audit c --json").out, HasSubstr(R"("tie":{"checked":false)"));
  for (const char* flags : {"", "--cell 1", "--json", "--html page >/dev/null; cat page"})
    EXPECT_THAT(shell(std::string("realcert audit c p.smt2 ") + flags).out,
                HasSubstr("the check-sat on line 3 of p.smt2"))
        << flags;
  const Done other = shell("realcert audit c other.smt2");
  EXPECT_EQ(other.status, 1);
  EXPECT_THAT(other.out, HasSubstr("about other assertions"));
  EXPECT_EQ(shell("realcert audit c missing.smt2").status, 2);
  EXPECT_EQ(shell("realcert audit c p.smt2 --html p.smt2").status, 2);

  write("p.smt2", "(declare-const x Real)(assert (<= (* x x) 0))(check-sat)");
  EXPECT_THAT(shell("realcert cad p.smt2 --open --certificate c").out, StartsWith("unknown"));
  EXPECT_EQ(shell("realcert audit c p.smt2").status, 0);
  EXPECT_EQ(shell("realcert audit c other.smt2").status, 1);
}

}  // namespace
}  // namespace realcert::testing
