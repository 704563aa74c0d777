// Accepted and forged steps for the cell rule.
#include <gtest/gtest.h>

#include "tests/support/steps.hpp"

namespace realcert::testing {
namespace {

/// The line that makes `name` the cell where a variable is 0, over `base`.
std::string at_zero(const std::string& name, const std::string& base, const std::string& v) {
  const std::string root = "{" + v + "}#1";
  const std::string literal = "{" + v + "}=";
  return name + " = cell " + base + " @" + v + " 0 : " + literal + " ( -oo " + root + " ) in [ " +
         root + " " + root + " ] " + literal + " ( " + root + " oo ) :\n";
}

/// The stack that confines a variable to the positive numbers, at the sample 1.
std::string positive(const std::string& v) {
  return "@" + v + " 1 : {" + v + "}> ( -oo {" + v + "}#1 ] in ( {" + v + "}#1 oo ) :";
}

const std::string kZeros = R"(
    roots {x} @x : -1 0 1
    roots {y} @y : -1 0 1
    roots {z} @z : -1 0 1
    roots {w} @w : -1 0 1
)";

TEST(CellRule, NeedsTheDiscriminant) {
  const std::string ray = "{x - 1}> ( -oo {x - 1}#1 ] in ( {x - 1}#1 oo ) : {x - 1} {x + 1}";
  const std::string discriminant = "discriminant @y {x^2 + y^2 - 1} : {x - 1} {x + 1}";
  EXPECT_EQ(
      forgery_faults(R"(
      roots {x - 1} @x : 0 1 2
      roots {x + 1} @x : -2 -1 0
      roots {x^2 + y^2 - 1} @y @x 2 : 0
      resultant @x {x - 1} {x + 1} :
      )" + discriminant + R"(
      c = cell 0 @x 2 : )" +
                         ray + R"(
      cover -{x - 1}> -{x^2 + y^2 - 1}< : @c @y : {x^2 + y^2 - 1}< ( -oo oo ) :)",
                     {{{discriminant, "", ray, "in ( -oo oo ) :"}, "a discriminant is missing"},
                      {{ray, "in ( -oo oo ) :"}, "not order-invariant"},
                      {{"cover -{x - 1}> ", "cover "}, "leaves out a literal"},
                      {{"cover -{x - 1}> ", "cover {x - 1}> "}, "leaves out a literal"},
                      {{"cell 0 @x 2", "cell 0 @x 0"}, "sample is not in the cell"},
                      {{"@y @x 2 : 0", "@y @x 3 : 0"}, "not isolated"},
                      {{"in ( {x - 1}#1", "in [ {x - 1}#1"}, "not open"},
                      {{"in ( {x - 1}#1", "in ( {x - 1}#2"}, "does not exist"},
                      {{"{x - 1}> ( -oo", "in ( -oo"}, "exactly one piece"},
                      {{": @c @y :", ": @c @x :"}, "already in the cell"},
                      {{": @c @y :", ": 0 @y :"}, "not isolated"},
                      {{": {x^2 + y^2 - 1}< (", ": {x^2 + y^2 - 1}> ("}, "is true on it"},
                      {{": {x^2 + y^2 - 1}< (", ": in ("}, "has no literal"},
                      {{": {x^2 + y^2 - 1}< (", ": @a ("}, "not about the stack's variable"}}),
      "");
}

TEST(CellRule, NeedsTheLeadingCoefficient) {
  EXPECT_EQ(forgery_faults(kZeros + "roots {x*y - 1} @y @x 0 : 0\n" + at_zero("c", "0", "x") + R"(
      line = cell 0 @x 0 : in ( -oo oo ) :
      cover -{x}= -{x*y - 1}> : @c @y : {x*y - 1}> ( -oo oo ) :)",
                           {{{": @c @y", ": @line @y"}, "a leading coefficient"}}),
            "");
}

TEST(CellRule, AVariableOutsideTheBaseIsNotPinned) {
  EXPECT_EQ(forgery_faults(kZeros + "cell 0 @x 1 : in ( -oo oo ) : {x} {x}",
                           {{{": {x} {x}", ": {x} {x - z}"}, "a link does not hold"}}),
            "");
}

TEST(CellRule, NeedsResultantsAndLeavesNoGap) {
  const std::string resultant = "resultant @y {y} {y - x} : {x}";
  EXPECT_EQ(forgery_faults(
                kZeros + resultant + R"(
      roots {y - x} @y @x 1 : 0 1 2
      line = cell 0 @x 1 : in ( -oo oo ) :
      c = cell 0 )" +
                    positive("x") + R"(
      cover -{x}> -{y - x}> -{y}< : @c @y : {y - x}> ( -oo {y - x}#1 ] {y}< [ {y}#1 oo ) : {y} {y - x})",
                {{{resultant, ""}, "a resultant is missing"},
                 {{": @c @y", ": @line @y"}, "not order-invariant"},
                 {{"oo ) : {y} {y - x}", "oo ) :"}, "not linked"},
                 {{"{y - x}> ( -oo {y - x}#1 ] {y}< [ {y}#1 oo )",
                   "{y}> ( -oo {y}#1 ] {y - x}< [ {y - x}#1 oo )"},
                  "leave a gap"},
                 {{"{y - x}> ( -oo {y - x}#1 ] ", ""}, "both ends"},
                 {{" {y}< [ {y}#1 oo )", ""}, "both ends"},
                 {{"{y}< [ {y}#1 oo )", "{y}< [ {y}#1 oo ]"}, "infinite end"},
                 {{"{y}< [ {y}#1 oo )", "{y}< [ {y - x}#1 {y}#1 ]  {y}< [ {y}#1 oo )"}, "is empty"},
                 {{"{y - x}> ( -oo {y - x}#1 ]", "{y}> ( -oo {y - x}#1 ]"}, "root lies inside"}}),
            "");
}

TEST(CellRule, MissesNoSinglePoint) {
  EXPECT_EQ(
      forgery_faults(kZeros + "cover -{x}> {x}> : 0 @x : {x}> ( -oo {x}#1 ] -{x}> ( {x}#1 oo ) :",
                     {{{"{x}#1 ]", "{x}#1 )"}, "leave a gap"},
                      {{"-{x}> ( {x}#1", "-{x}> [ {x}#1"}, "is true on it"}}),
      "");
}

TEST(CellRule, ANullifiedPolynomialNeedsAllItsCoefficients) {
  EXPECT_EQ(
      forgery_faults(kZeros + "roots {x*z + y} @z @x 0 @y 0 : 0\n" + at_zero("cx", "0", "x") +
                         at_zero("cy", "@cx", "y") + R"(
      line = cell @cx @y 0 : in ( -oo oo ) :
      cover -{x}= -{y}= {x*z + y}= : @cy @z : -{x*z + y}= ( -oo oo ) :)",
                     {{{": @cy @z", ": @line @z"}, "coefficient is not sign-invariant"},
                      {{"= ( -oo oo ) :", "= ( -oo {x*z + y}#1 ] -{x*z + y}= ( {x*z + y}#1 oo ) :"},
                       "does not exist"}}),
      "");
}

// A section pins its variable only if the variables below it are pinned too.
TEST(CellRule, OnlyAPointNeedsNoProjection) {
  EXPECT_EQ(forgery_faults(kZeros + at_zero("cx", "0", "x") + R"(
      line = cell 0 @x 0 : in ( -oo oo ) :
      roots {y - x} @y @x 0 : -1 0 1
      roots {z^2 + y + 1} @z @y 0 : 0
      cy = cell @cx @y 0 : {y - x}= ( -oo {y - x}#1 ) in [ {y - x}#1 {y - x}#1 ] {y - x}= ( {y - x}#1 oo ) :
      cover -{x}= -{y - x}= -{z^2 + y + 1}< : @cy @z : {z^2 + y + 1}< ( -oo oo ) :)",
                           {{{"cell @cx", "cell @line"}, "a discriminant is missing"}}),
            "");
}

// The discriminant is zero all over y = 0, yet two roots merge at x = 0.
TEST(CellRule, SignInvarianceIsNotEnough) {
  const std::string f = "{(t - 1)^2*(t - 1 - x^2) + y}";
  EXPECT_EQ(
      forgery_faults(kZeros + "discriminant @t " + f + " : {y} {27*y - 4*x^6}\n" + "roots " + f +
                         R"( @t @x 1 @y 0 : 0 1 3/2 2 3
      resultant @y {y} {27*y - 4*x^6} : {x}^6
      line = cell 0 @x 1 : in ( -oo oo ) :
      cx = cell 0 )" + positive("x") +
                         "\n" + at_zero("cy", "@cx", "y") + "cell @cy @t 3 : " + f + "> ( -oo " +
                         f + "#1 ] " + f + "> ( " + f + "#1 " + f + "#2 ] in ( " + f + "#2 oo ) :",
                     {{{"cell @cx", "cell @line"}, "not order-invariant"},
                      {{"cell @cx", "cell @line", "{y} {27*y - 4*x^6}\n",
                        "{27*y^2 - 4*x^6*y}\nfactor {27*y^2 - 4*x^6*y} : {y} {27*y - 4*x^6}\n"},
                       "not order-invariant"}}),
      "");
}

// On x = y = z = 0, the order of x*z + w*y jumps at w = 0.
TEST(CellRule, OrderUnderNullificationNeedsMixedDerivatives) {
  const std::string f = "{t^2 - x*z - w*y}";
  EXPECT_EQ(forgery_faults(kZeros + "discriminant @t " + f + " : {x*z + w*y}\n" + "roots " + f +
                               R"( @t @x 0 @y 0 @z 0 @w 1 : -1 0 1
      roots {x*z + w*y} @z @x 0 @y 0 @w 1 : 0
      factor {w*y} : {w} {y}
      line = cell 0 @w 1 : in ( -oo oo ) :
      cw = cell 0 )" + positive("w") +
                               "\n" + at_zero("cx", "@cw", "x") + at_zero("cy", "@cx", "y") +
                               at_zero("cz", "@cy", "z") + "cover -{w}> -{x}= -{y}= -{z}= -" + f +
                               "< : @cz @t : " + f + "< ( -oo " + f + "#1 ] " + f + "< ( " + f +
                               "#1 oo ) :",
                           {{{"cell @cw", "cell @line"}, "not order-invariant"}}),
            "");
}

// y^2 + x*z is zero on y = z = 0, as its resultant with z shows, but its order jumps at x = 0.
TEST(CellRule, TheSectionShortcutGivesNoOrder) {
  const std::string f = "{t^2 - y^2 - x*z}";
  EXPECT_EQ(forgery_faults(kZeros + "discriminant @t " + f + " : {y^2 + x*z}\n" + "roots " + f +
                               R"( @t @x 1 @y 0 @z 0 : -1 0 1
      roots {y^2 + x*z} @z @x 1 @y 0 : -1 0 1
      resultant @z {z} {y^2 + x*z} : {y}^2
      line = cell 0 @x 1 : in ( -oo oo ) :
      cx = cell 0 )" + positive("x") +
                               "\n" + at_zero("cy", "@cx", "y") + at_zero("cz", "@cy", "z") +
                               "cover -{x}> -{y}= -{z}= -" + f + "< : @cz @t : " + f + "< ( -oo " +
                               f + "#1 ] " + f + "< ( " + f + "#1 oo ) :",
                           {{{"cell @cx", "cell @line"}, "not order-invariant"}}),
            "");
}

// x < 3 and 2 < 3 do not give x < 2, though the links connect all three roots.
TEST(CellRule, ChainsOfLinksMustBeMonotone) {
  const auto through = [](const std::string& middle, const std::string& in_x,
                          const std::string& separators) {
    return "roots " + middle + " @y : " + separators + "\nroots " + in_x + " @x : " + separators +
           "\nresultant @y {y - x} " + middle + " : " + in_x + "\nresultant @y {y - 2} " + middle +
           " :\nc = cell 0 @x 1 : in ( -oo " + in_x + "#1 ) " + in_x + "< [ " + in_x + R"(#1 oo ) :
        roots {y - 2} @y : 0 2 4
        roots {y - x} @y @x 1 : 0 1 2
        cover -)" +
           in_x +
           "< -{y - 2}> -{y - x}< : @c @y : {y - 2}> ( -oo {y - 2}#1 ] {y - x}< ( {y - 2}#1 oo ) : "
           "{y - x} " +
           middle + " {y - 2} " + middle;
  };
  EXPECT_EQ(check_steps(through("{2*y - 3}", "{2*x - 3}", "1 3/2 2")), "accepted");
  EXPECT_EQ(forgery_faults(through("{2*y - 3}", "{2*x - 3}", "1 3/2 2"),
                           {{{": {y - x} {2*y - 3} {y - 2}", ": {y - 2}"}, "no chain of links"}}),
            "");
  EXPECT_NE(check_steps(through("{y - 3}", "{x - 3}", "1 3 4")).find("no chain of links"),
            std::string::npos);
}

TEST(CellRule, ASectorsBoundsMustStayApart) {
  EXPECT_EQ(forgery_faults(kZeros + R"(
      roots {y - x} @y @x 1 : 0 1 2
      resultant @y {y} {y - x} : {x}
      c = cell 0 )" + positive("x") +
                               R"(
      cell @c @y 1/2 : {y}> ( -oo {y}#1 ] in ( {y}#1 {y - x}#1 ) {y - x}< [ {y - x}#1 oo ) : {y} {y - x})",
                           {{{"oo ) : {y} {y - x}", "oo ) :"}, "bounds are not linked"},
                            {{"@y 1/2", "@y 1"}, "not in the cell"}}),
            "");
}

TEST(CellRule, ALiteralOnASectionNeedsItsResultant) {
  const std::string resultant = "resultant @y {y} {y^2 - x} : {x}";
  EXPECT_EQ(forgery_faults(kZeros + resultant + R"(
      line = cell 0 @x 1 : in ( -oo oo ) :
      c = cell 0 )" + positive("x") +
                               R"(
      cover -{x}> -{y}= -{y^2 - x}> : @c @y : {y}= ( -oo {y}#1 ) {y^2 - x}> [ {y}#1 {y}#1 ] {y}= ( {y}#1 oo ) :)",
                           {{{resultant, ""}, "a resultant is missing"},
                            {{": @c @y", ": @line @y"}, "not order-invariant"},
                            {{"{y^2 - x}> [", "{y^2 - x}< ["}, "is true on it"},
                            {{"{y^2 - x}> [", "{y^2 - x}> ("}, "is empty"}}),
            "");
}

TEST(CellRule, RootAtomsCountDistinctRootsAndAreFalseWithoutOne) {
  EXPECT_EQ(
      forgery_faults(
          R"(
      roots {(x - 1)^2*(x - 2)} @x : 0 1 3/2 2 3
      p = poly 1 @x^3 + -4 @x^2 + 5 @x + -2
      third = root @x > @p#3
      above = root @x > @p#2
      below = root @x < @p#1
      cover -@third : 0 @x : @third ( -oo oo ) :
      cover -@above -@below : 0 @x : @above ( -oo @p#2 ] @below [ @p#1 oo ) :)",
          {{{"cover -@third : 0 @x : @third", "cover @third : 0 @x : -@third"}, "is true on it"},
           {{"third = root @x > @p#3", "third = root @x > @p#2"}, "does not keep its value"},
           {{"third = root @x", "third = root @y"}, "not about the stack's variable"},
           {{"above = root @x > @p#2", "above = root @x > @p#1"}, "does not keep its value"},
           {{"above = root @x >", "above = root @x ="}, "is true on it"}}),
      "");
}

TEST(CellRule, PiecesAndSamplesMustBeWellFormed) {
  const std::string around = " {x}= ( {x}#1 oo ) :";
  EXPECT_EQ(
      outcome_faults(
          kZeros,
          {{"cover : 0 @x : :", "do not reach both ends of the line"},
           {"cell 0 @x 0 : in [ -oo oo ) :", "an infinite end is closed"},
           {"cell 0 @x 0 : {x}= ( -oo {x}#1 ) in [ {x}#1 {x}#1 )" + around, "a piece is empty"},
           {"cell 0 @x 1 : {x}= ( -oo {x}#1 ) in [ {x}#1 {x}#1 ]" + around, "is not in the cell"},
           {"cell 0 @x -1 : in ( -oo {x}#1 ]" + around, "sector is not open"},
           {"cell 0 @x 0 : in ( -oo oo ) : {x} {x - 1}", "roots are not isolated)"},
           {"cell 0 @x 0 : in ( -oo oo ) : {x - 1} {x}", "roots are not isolated)"},
           {"cover -{y}> : 0 @x : {y}> ( -oo oo ) :", "(a variable is not in the cell)"},
           {"r = root @x > {x - 1}#1\ncover -@r : 0 @x : @r ( -oo oo ) :",
            "roots are not isolated)"},
           {"i = and {x}>\no = and @i\ncover @o : 0 @x : -@o ( -oo oo ) :", "literal is nested"}}),
      "");
  EXPECT_EQ(forgery_faults(kZeros + "cell 0 @x 0 : in ( -oo oo ) :",
                           {{{"oo ) :", "oo ) : {x} {x - 1}"}, "a linked polynomial is not"}}),
            "");
}

TEST(CellRule, AProductNeedsTheSignOfEveryFactor) {
  EXPECT_EQ(
      forgery_faults(kZeros + "factor {x*y} : {x} {y}\nline = cell 0 @x 1 : in ( -oo oo ) :\n" +
                         "c = cell 0 " + positive("x") + R"(
      cover -{x}> -{x*y}> -{y}< : @c @y : {x*y}> ( -oo {y}#1 ] {y}< ( {y}#1 oo ) :)",
                     {{{": @c @y", ": @line @y"}, "does not keep its value"}}),
      "");
}

// y has the same root over every x, but the section y = x moves.
TEST(CellRule, BothPolynomialsMustLieOverAPoint) {
  EXPECT_EQ(outcome_faults(kZeros + R"(
      roots {y - x} @y @x 1 : 0 1 2
      line = cell 0 @x 1 : in ( -oo oo ) :)",
                           {{"cover -{y - x}= -{y}< : @line @y : {y - x}= ( -oo {y - x}#1 ) {y}< [ "
                             "{y - x}#1 {y - x}#1 ] "
                             "{y - x}= ( {y - x}#1 oo ) :",
                             "(a resultant is missing, or not order-invariant)"}}),
            "");
}

// As for mixed derivatives above, but the one that does not keep its sign comes first.
TEST(CellRule, EveryDerivativeOfAnOrderMustVanish) {
  const std::string f = "{t^2 - w*z - x*y}";
  EXPECT_EQ(forgery_faults(kZeros + "discriminant @t " + f + " : {w*z + x*y}\n" + "roots " + f +
                               R"( @t @x 1 @y 0 @z 0 @w 0 : -1 0 1
      roots {w*z + x*y} @z @x 1 @y 0 @w 0 : 0
      factor {x*y} : {x} {y}
      line = cell 0 @x 1 : in ( -oo oo ) :
      cx = cell 0 )" + positive("x") +
                               "\n" + at_zero("cw", "@cx", "w") + at_zero("cy", "@cw", "y") +
                               at_zero("cz", "@cy", "z") + "cover -{x}> -{w}= -{y}= -{z}= -" + f +
                               "< : @cz @t : " + f + "< ( -oo " + f + "#1 ] " + f + "< ( " + f +
                               "#1 oo ) :",
                           {{{"cell @cx", "cell @line"}, "not order-invariant"}}),
            "");
}

}  // namespace
}  // namespace realcert::testing
