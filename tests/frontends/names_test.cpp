// A user's name stays text in everything that realcert writes.
#include "certs/checker/printing.hpp"

#include <nlohmann/json.hpp>

#include "tests/support/command_line.hpp"

namespace realcert::testing {
namespace {

using ::testing::Not;

TEST(GivenNames, StayAsTheyAreIfTheyCan) {
  const auto clean = [](std::string name) {
    std::ranges::replace(name, ' ', '_');
    return name;
  };
  checker::Names names({clean, [](const std::string& name) { return name == "if"; }, "_"});
  EXPECT_THAT(names.give_all({"a b", "if", "a_b", "if_1"}),
              ::testing::ElementsAre("a_b_1", "if_2", "a_b", "if_1"));
}

/// Each has PAYLOAD after what would end its context somewhere.
const std::vector<std::string> kHostile = {
    "</script><b>PAYLOAD",    "a`;; PAYLOAD",        "-/ theorem PAYLOAD", "*) PAYLOAD (*",
    "\"}], \"PAYLOAD\\",      "]]></text>&PAYLOAD;", "x\nend\nPAYLOAD",    "$(PAYLOAD) %7C1",
    "\x1B[2J\x01\xE9PAYLOAD", "/*DATA*/<!--PAYLOAD"};

class Names : public CommandLine, public ::testing::WithParamInterface<std::string> {
 protected:
  void SetUp() override {
    CommandLine::SetUp();
    const std::string x = "|" + GetParam() + "|";
    write("p.smt2", "(declare-const " + x + " Real)(declare-const y Real)(assert (< (+ (* " + x +
                        " " + x + ") (* y y)) 1))(assert (> (* " + x + " y) 1))(check-sat)");
    ASSERT_EQ(shell("realcert p.smt2 --certificate c").out, "unsat\n");
  }
};

TEST_P(Names, CannotAlterACertificate) {
  EXPECT_TRUE(
      std::ranges::all_of(read("c"), [](char c) { return c == '\n' || (c >= ' ' && c < 127); }));
  EXPECT_EQ(shell("realcert-check c p.smt2").out, "verified unsat\n");
  EXPECT_EQ(shell("realcert-check --statement c | grep -vc '^('").out, "1\n");
  EXPECT_EQ(
      shell("realcert-check --statement c | tail -n +2 | cat - <(echo '(check-sat)') | realcert")
          .out,
      "unsat\n");
  EXPECT_EQ(shell("realcert-check --script c >s; realcert s; realcert-check c s; wc -l <s").out,
            "unsat\nverified unsat\n5\n");
  EXPECT_EQ(
      shell("cat p.smt2 <(echo '(get-proof)') | realcert | tail -n +2 | realcert-check - p.smt2")
          .out,
      "verified unsat\n");
}

TEST_P(Names, CannotAlterAProofScript) {
  for (const std::string prover : {"hol-light", "lean"}) {
    for (const std::string& command :
         {"realcert export c --to " + prover,
          "set -o pipefail; realcert tactic <p.smt2 --to " + prover + " | sed 2d"}) {
      const Done done = shell(command);
      EXPECT_EQ(done.status, 0) << command;
      EXPECT_THAT(done.out, Not(HasSubstr(GetParam()))) << command;
      // What is left of a name is one identifier.
      EXPECT_THAT(done.out, Not(::testing::ContainsRegex("[^a-zA-Z0-9_]PAYLOAD"))) << command;
    }
  }
}

TEST_P(Names, CannotAlterJsonOrMarkup) {
  for (const char* command : {"realcert audit c --json", "realcert cad p.smt2 --json"}) {
    const auto json = nlohmann::json::parse(shell(command).out);
    EXPECT_FALSE(json.contains("PAYLOAD")) << command;
  }
  const Done drawing = shell(R"(realcert cad p.smt2 --svg s >/dev/null && python3 -c '
import xml.etree.ElementTree as tree
print({e.tag.split("}")[1] for e in tree.parse("s").iter() if "PAYLOAD" in (e.text or "")})')");
  EXPECT_EQ(drawing.out, "{'text'}\n") << drawing.err;

  shell("realcert audit c --html page");
  const std::string page = read("page");
  const std::string opening = "type=\"application/json\">";
  const std::size_t start = page.find(opening) + opening.size();
  const std::string data = page.substr(start, page.find('<', start) - start);
  EXPECT_TRUE(nlohmann::json::parse(data).contains("steps"));
  EXPECT_THAT(data, HasSubstr("PAYLOAD"));
  EXPECT_THAT(page.substr(0, start) + page.substr(start + data.size()), Not(HasSubstr("PAYLOAD")));
}

TEST_P(Names, CannotAddALineToAReportOrAReply) {
  write("q.smt2", "(declare-const |" + GetParam() + "| Real)(assert (> |" + GetParam() + "| 1))");
  for (const char* command : {"realcert audit c", "realcert cad p.smt2", "realcert qe q.smt2",
                              "realcert tactic --to lean <q.smt2"}) {
    const std::string out = shell(command).out;
    EXPECT_THAT(out, Not(::testing::ContainsRegex("\nPAYLOAD|\x1B"))) << command;
  }
}

TEST_F(CommandLine, ANameDoesNotPassForPartOfAFormula) {
  write("p.smt2", "(declare-const |0 or x| Real)(declare-const |1| Real)(assert (< |0 or x| |1|))");
  EXPECT_EQ(shell("realcert qe p.smt2").out, "\"0 or x\" - \"1\" < 0\n");
}

TEST_F(CommandLine, ABoundNameStaysApartFromAFreeOne) {
  write("p.smt2", "(declare-const x@0 Real)(assert (exists ((x Real)) (< x x@0)))(check-sat)");
  EXPECT_THAT(shell("realcert p.smt2 --certificate c; realcert audit c").out,
              HasSubstr("exists x@0#2. x@0#2 < x@0\n"));
  write("q.smt2",
        "(declare-const x Real)(define-const c Real x)(assert (exists ((x Real)) (= x (+ c 1))))");
  EXPECT_EQ(shell("realcert qe q.smt2 --answers --at x=1").out,
            "true\nanswer: x#2 = x + 1\nat these values: true\nx#2 = 2\n");
  EXPECT_THAT(shell("realcert qe q.smt2 --answers --format smtlib").out,
              HasSubstr("(= |x#2| (+ x 1))"));
  const auto values = nlohmann::json::parse(
      shell("realcert prove --json 'forall x. forall x. exists y. x*y = 1'").out)["values"];
  EXPECT_EQ(values.size(), 2U);
}

TEST_F(CommandLine, ANameDoesNotPassForAKeywordOrANumber) {
  write("p.smt2", "(declare-const True Bool)(declare-const -1 Real)(assert (or True (> -1 0)))");
  EXPECT_EQ(shell("realcert qe p.smt2").out, "\"True\" or \"-1\" > 0\n");
  EXPECT_EQ(shell("realcert qe p.smt2 --format smtlib").out, "(or True (> |-1| 0))\n");
}

// Each pair would be one name if what is unsafe were just replaced.
TEST_F(CommandLine, DistinctNamesStayDistinctInEveryOutput) {
  for (const auto& [a, b] :
       std::vector<std::pair<std::string, std::string>>{{"a\nb", "a?b"},
                                                        {"\xE9", "\xE8"},
                                                        {"\xE9", "\\xE9"},
                                                        {"a-b", "a_b"},
                                                        {"a\"\n", "a\"\\x0A"},
                                                        {"\xC0\x80", "\xED\xA0\x80"}}) {
    const std::string declare = "(declare-const |" + a + "| Real)(declare-const |" + b + "| Real)";
    write("p.smt2", declare + "(assert (< |" + a + "| |" + b + "|))(check-sat)(get-model)");
    const auto json = [&](const std::string& command) {
      return nlohmann::json::parse(shell(command).out);
    };
    EXPECT_EQ(json("realcert --json p.smt2 --certificate c | tail -n 1")["values"].size(), 2U) << b;
    const auto order = json("realcert cad --json p.smt2")["order"];
    EXPECT_NE(order[0], order[1]);
    const std::string statement =
        json("realcert audit --json c")["sections"][0]["statement"][0]["text"];
    EXPECT_NE(statement.substr(0, statement.find(" < ")),
              statement.substr(statement.find(" < ") + 3));
    for (const char* flag :
         {"--script c", "--statement c | tail -n +2 | cat - <(echo '(check-sat)')"})
      EXPECT_EQ(shell(std::string("realcert-check ") + flag + " | realcert").out, "sat\n") << b;
  }
}

TEST_F(CommandLine, AVariableHidesNoLemmaOrKeywordOfAProver) {
  write("p.smt2",
        "(declare-const foo_part_1 Real)(declare-const Group Real)(declare-const existsunique Real)"
        "(declare-const |forall| Real)(assert (< (+ (* foo_part_1 foo_part_1) (* Group Group) (* "
        "existsunique existsunique)"
        " (* |forall| |forall|)) 0))(check-sat)");
  shell("realcert p.smt2 --certificate c");
  EXPECT_THAT(shell("realcert export c --to lean --name foo").out,
              HasSubstr("(«v_foo_part_1» Group "));
  EXPECT_THAT(shell("realcert export c --to lean --name Group.foo").out,
              HasSubstr("(«foo_part_1» Group_1 "));
  EXPECT_THAT(shell("realcert export c --to hol-light --no-library").out,
              HasSubstr("(existsunique_1:real) (forall_1:real)"));
  for (const std::string name : {"THEN_TCL", "ORELSE_TCL", "THENL", "o"})
    EXPECT_EQ(shell("realcert export c --to hol-light --name " + name).status, 2) << name;
}

INSTANTIATE_TEST_SUITE_P(Hostile, Names, ::testing::ValuesIn(kHostile),
                         [](const auto& info) { return std::to_string(info.index); });

}  // namespace
}  // namespace realcert::testing
