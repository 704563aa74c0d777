#include "kernel/strategy/syntax.hpp"

#include <gmock/gmock.h>

namespace realcert::testing {
namespace {

using strategy::Node;
using strategy::Program;
using ::testing::HasSubstr;

/// The message, after the text with a caret put in at the error's position.
std::string error_in(std::string text, bool definitions = false) {
  try {
    Program program;
    definitions ? program.define(text) : program.choose(text);
  } catch (const strategy::SyntaxError& error) {
    return text.insert(error.offset, "^") + ": " + error.what();
  }
  return "accepted";
}

TEST(StrategySyntax, AlternativesBindTighterThanSequences) {
  Program program;
  program.choose("simplify; parity | sos; budget(2k, mcsat)  # the rest");
  const Node& root = program.root();
  ASSERT_EQ(root.kind, Node::Kind::kSequence);
  ASSERT_EQ(root.parts.size(), 3U);
  EXPECT_EQ(root.parts[1]->kind, Node::Kind::kFirst);
  EXPECT_EQ(root.parts[2]->ticks, std::vector<Ticks>{2000});
}

TEST(StrategySyntax, SuggestsTheNearestName) {
  EXPECT_EQ(error_in("simplify; opencad"),
            "simplify; ^opencad: no method or strategy is named 'opencad'; did you mean "
            "'open-cad'?");
  EXPECT_THAT(error_in("Waterfal"), HasSubstr("did you mean 'waterfall'?"));
  EXPECT_THAT(error_in("repaet(sos)"), HasSubstr("did you mean 'repeat'?"));
  EXPECT_THAT(error_in("if vars < 3 then sos"), HasSubstr("did you mean 'variables'?"));
  EXPECT_THAT(error_in("mine = sos\nother = mien", true), HasSubstr("did you mean 'mine'?"));
}

TEST(StrategySyntax, NamesATheatreItsWidthAndItsSelection) {
  Program program;
  program.choose("cad(open, theatre: deep, width: 7, selection: stacks, procedure: tidy; sos)");
  const strategy::CadSpec spec = program.root().cad.value();
  EXPECT_TRUE(spec.open && !spec.partial);
  EXPECT_EQ(spec.theatre, strategy::TheatreName::kDeep);
  EXPECT_EQ(spec.width, 7U);
  EXPECT_EQ(spec.selector, cad::Selector::kStacks);
  EXPECT_EQ(spec.procedure->kind, Node::Kind::kSequence);
  EXPECT_THAT(error_in("cad(theater: deep)"), HasSubstr("did you mean 'theatre'?"));
  EXPECT_THAT(error_in("cad(theatre: interval)"), HasSubstr("did you mean 'intervals'?"));
  EXPECT_THAT(error_in("cad(width)"), HasSubstr("cad(width^): expected ':'"));
}

TEST(StrategySyntax, PointsAtEachMistake) {
  for (const std::string marked :
       {"^", "sos;^", "sos ^parity", "(sos^", "repeat ^sos", "budget(^sos)", "budget(^0, sos)",
        "budget(^1.5M, sos)", "budget(^99999999999999999999, sos)", "if degree ^then sos",
        "if open ^sos", "interleave(1k^, sos)", "sos ^& parity", "^then"}) {
    std::string text = marked;
    EXPECT_THAT(error_in(text.erase(text.find('^'), 1)), ::testing::StartsWith(marked + ": "));
  }
  EXPECT_THAT(error_in(std::string(1000, '(')), HasSubstr("nested too deeply"));
}

TEST(StrategySyntax, RefusesBadDefinitions) {
  EXPECT_THAT(error_in("a = sos\na = parity", true),
              HasSubstr("^a = parity: 'a' is defined twice"));
  EXPECT_THAT(error_in("repeat = sos", true), HasSubstr("keyword"));
  EXPECT_THAT(error_in("sos; parity", true), HasSubstr("expected a definition"));
  EXPECT_THAT(error_in("a =\nb = sos", true), HasSubstr("^b = sos: expected a strategy"));
  EXPECT_EQ(error_in("a = b\r\nb = if open then a\r\n", true), "accepted");
}

}  // namespace
}  // namespace realcert::testing
