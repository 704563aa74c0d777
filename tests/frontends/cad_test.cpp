// realcert cad, run as a user runs it.
#include "tests/support/cad_examples.hpp"
#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

using ::testing::Not;

using Cad = CommandLine;

TEST_F(Cad, KeepsThePapersCounts) {
  for (const auto& [flags, kept] : std::vector<std::pair<std::string, std::string>>{
           {"", "2,14,40,200"},
           {"--partial", "2,7,10,50"},
           {"--theatre intervals", "1,7,20,100"},
           {"--partial --theatre intervals", "1,5,7,35"},
           {"--strategy 'cad(partial, theatre: intervals, width: 3)'", "1,5,7,35"},
           {"--partial --strategy skip", "2,7,10,50"}}) {
    const Done done = shell(kExample + "--open --json " + flags);
    EXPECT_THAT(done.out, HasSubstr("\"kept\":[" + kept + "]")) << flags;
    EXPECT_THAT(done.err, HasSubstr("verified sat"));
  }
}

TEST_F(Cad, ListsEachCell) {
  const std::string command = "realcert cad 'x^2 + y^2 = 1 and x^3 = y^2' --order x,y ";
  const std::string text = shell(command).out;
  EXPECT_THAT(text, StartsWith("sat\norder: x,y\n"));
  EXPECT_THAT(
      text, HasSubstr("  (6,2) true  dim 0  signs 00  sample (~0.754878, ~-0.655866)  y = root("));
  EXPECT_THAT(text, HasSubstr("(3) lifted  dim 1  signs ??  sample (-1/2)  -1 < x < 0\n"));
  const std::string json = shell(command + "--json").out;
  EXPECT_THAT(json, HasSubstr("\"kept\":[9,51],\"true_cells\":2"));
  EXPECT_THAT(
      json,
      HasSubstr(
          R"({"index":[3],"level":1,"dimension":1,"sample":[-0.5],"exact":["-1/2"],"bounds":["-1","0"])"));
  EXPECT_THAT(shell("realcert cad --counts '-y^4 + x > 0'").out, HasSubstr("order: y,x\n"));
}

TEST_F(Cad, SaysWhenAnEmptyResultProvesNothing) {
  const Done weak = shell("realcert cad 'x^2 + y^2 <= 0' --open --check");
  EXPECT_THAT(weak.out, StartsWith("unknown\n"));
  EXPECT_THAT(weak.out, HasSubstr("an empty result proves nothing"));
  const Done strict = shell("realcert cad 'x^2 + y^2 < 0 or x^2 < -1' --open --check");
  EXPECT_THAT(strict.out, StartsWith("unsat\n"));
  EXPECT_THAT(strict.out, Not(HasSubstr("note")));
}

TEST_F(Cad, TiesItsCertificateToAFile) {
  write("p.smt2",
        "(declare-const x Real)(declare-const y Real)(declare-const z Real)"
        "(assert (= (+ (* x z) y) 0))(assert (or (> (* x y z) 0) false))(check-sat)(get-model)");
  EXPECT_EQ(
      shell("realcert cad p.smt2 --order x,y,z --certificate c >/dev/null; realcert-check c p.smt2")
          .out,
      "verified unsat\n");
}

TEST_F(Cad, PrunesBeforeProjecting) {
  const Done done = shell(
      "realcert cad '(x^2 - x*y + y^2 + 1)*(y - x) > 0 and x > 1 and x^3 + y^2 > 0' --order x,y "
      "--prune --check --json --certificate c && realcert audit c");
  EXPECT_THAT(done.out, HasSubstr("conjuncts dropped: 1; factors without a zero dropped: 1"));
  EXPECT_THAT(done.out, HasSubstr("\"kept\":[5,15]"));
  EXPECT_THAT(done.out, HasSubstr("since they have no zero"));
  EXPECT_THAT(shell("realcert cad 'x > y and false' --prune --theatre deep --check").out,
              StartsWith("unsat"));
}

TEST_F(Cad, KeepsEliminationsThatRestOnCellsBesideAWitness) {
  EXPECT_THAT(shell("realcert cad 'x^3 + y^2 + z^2 < 1 and x*y*z > 1 and y > 0' --order x,y,z "
                    "--selection singles --strategy mcsat --counts --check")
                  .err,
              HasSubstr("verified sat"));
}

TEST_F(Cad, RefusesBadInput) {
  write("two.smt2", "(check-sat)\n(check-sat)");
  write("bool.smt2", "(declare-const p Bool)(assert p)");
  for (const auto& [arguments, status, message] :
       std::vector<std::tuple<std::string, int, std::string>>{
           {"'x > '", 1, "column"},
           {"'exists x. x > y'", 1, "no quantifiers"},
           {"'abs(x) > y'", 1, "only polynomials"},
           {"'1 > 0'", 1, "no variable"},
           {"two.smt2", 1, "line 2"},
           {"bool.smt2", 1, "Boolean"},
           {"missing.smt2", 2, "cannot read"},
           {"'x > y' --order x", 2, "lacks the variable y"},
           {"'x > y' --order x,y,x", 2, "twice"},
           {"'x > y + z' --svg s", 2, "one or two variables"},
           {"two.smt2 --svg two.smt2", 2, "overwrite"},
           {"'x > y' --theatre odd", 2, "intervals"},
           {"", 2, "required"}}) {
    const Done done = shell("realcert cad " + arguments);
    EXPECT_EQ(done.status, status) << arguments;
    EXPECT_THAT(done.err, HasSubstr(message));
    EXPECT_EQ(done.out, "");
  }
}

TEST_F(Cad, StopsAtALimit) {
  EXPECT_EQ(shell("realcert cad 'a^3*b + c^3*d + e^3*a > 1 and a*b*c + d^2*e < a^4 and b^3 + c^2*e "
                  "= d*a + 2' "
                  "--timeout 0.2 --certificate c; realcert-check c")
                .out,
            "unknown\nunknown\n");
}

TEST_F(Cad, DrawsOneOrTwoVariables) {
  shell(kPlane + "--svg two.svg; realcert cad 'x^2 > 2' --svg one.svg");
  for (const char* part : {"<polygon class=\"true\"", "<polygon class=\"eliminated\"",
                           "<polyline class=\"false\"", "<circle class=\"true\""})
    EXPECT_THAT(read("two.svg"), HasSubstr(part));
  EXPECT_THAT(read("one.svg"), HasSubstr("<title>(5) true</title>"));
}

TEST_F(Cad, FollowsEdits) {
  write("edits",
        "add x^2 + y^2 - 1\nadd x^3 = y^2\nadd y - x\nundo\nadd x^3 + y^2  # a cusp\n"
        "remove y^2 + x^3\nadd variable z\nundo\nadd x +\nremove x\nshow\n");
  const Done done = shell(
      "realcert cad --interactive --order x,y <edits >all; status=$?; grep ^cells all; exit "
      "$status");
  EXPECT_EQ(done.out,
            "cells: 5, 13\ncells: 9, 51\ncells: 13, 97\ncells: 9, 51\ncells: 11, 77\n"
            "cells: 9, 51\ncells: 9, 51, 51\ncells: 9, 51\n");
  EXPECT_EQ(done.status, 1);
  EXPECT_THAT(done.err, HasSubstr("x +\n   ^"));
  EXPECT_THAT(done.err, HasSubstr("has not been added"));
  EXPECT_THAT(read("all"), HasSubstr("factors: 6 reused, 2 new, 0 removed"));
  EXPECT_THAT(read("all"), HasSubstr("stacks: 6 reused, 4 gained or lost a root, 2 new"));
  EXPECT_THAT(read("all"), HasSubstr("true cells: 11"));
}

TEST_F(Cad, TheExampleStageRemovesOnlyFalseCells) {
  EXPECT_EQ(shell("realcert-own-stage").out,
            "without it: 14 72 224; true cells: 10\nwith the stage: 12 54 188; true cells: 10\n");
}

TEST_F(Cad, AStageReportsItsYield) {
  EXPECT_THAT(
      shell(kExample + "--open --theatre intervals --stats").err,
      ::testing::ContainsRegex(
          "level 1 removed 1 of 2 cells in 3 attempts, for [0-9]+ ticks, and saved about [1-9]"));
  EXPECT_THAT(shell(kExample + "--open --theatre intervals --json").out,
              HasSubstr(R"("stages":[{"level":1,"attempts":3,"removed":1,"of":2,)"));
}

TEST_F(Cad, AStageStopsUnlessItPays) {
  const auto ticks = [&](const std::string& formula, const std::string& flags) {
    return std::stod(shell("realcert cad --counts --partial --order x,y,z --stats '" + formula +
                           "' " + flags + " 2>&1 | sed -n 's/ :ticks //p'")
                         .out);
  };
  const std::string quadrics =
      "x*y - 3*z + 2*x + 5 > 0 and z^2 + 4*x - y + 7 > 0 and 2*y*z - 5*x + y + 3 > 0 and x^2 - 2*y "
      "+ 6*z + 4 > 0";
  const std::string in_a_ball = quadrics + " and 25*(x^2 + y^2 + z^2) < 1";
  for (const char* theatre : {"--theatre deep", "--theatre graded"}) {
    EXPECT_LT(ticks(quadrics, theatre), 1.1 * ticks(quadrics, "")) << theatre;
    EXPECT_LT(ticks(in_a_ball, theatre), ticks(in_a_ball, "") / 5) << theatre;
  }
}

}  // namespace
}  // namespace realcert::testing
