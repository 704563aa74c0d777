// Accepted and forged steps for decompositions: open, Lazard's, and their eliminations.
#include <gtest/gtest.h>

#include "tests/support/steps.hpp"

namespace realcert::testing {
namespace {

// The open unit disc does not meet y > 1, although their closures touch.
const std::string kDisc = R"(
    disc = atom {x^2 + y^2 - 1} <
    high = atom {y - 1} >
    discriminant @y {x^2 + y^2 - 1} : {x - 1} {x + 1}
    resultant @y {x^2 + y^2 - 1} {y - 1} : {x}^2
    xs = level 0 @x : {x + 1} {x} {x - 1}
    ys = level @xs @y : {x^2 + y^2 - 1} {y - 1}
    far = sectors @ys -2 : 0 @disc 2 @disc
    left = sectors @ys -1/2 : -1 @disc 0 @high 9/10 @high 2 @disc
    right = sectors @ys 1/2 : -1 @high 0 @high 9/10 @disc 3 @disc
    beyond = sectors @ys 2 : 0 @high 2 @disc
    all = sectors @xs : -2 in @far -1/2 in @left 1/2 in @right 2 in @beyond
    open -@disc -@high : @all)";

TEST(OpenRule, NeedsTheWholeProjection) {
  EXPECT_EQ(
      forgery_faults(
          kDisc,
          {{{"{x + 1} {x} {x - 1}", "{x} {x - 1}"}, "a discriminant is not in the levels"},
           {{"{x + 1} {x} {x - 1}", "{x + 1} {x - 1}"}, "a resultant is not in the levels"},
           {{"discriminant @y {x^2 + y^2 - 1} : {x - 1} {x + 1}", ""}, "a discriminant is not"},
           {{"resultant @y {x^2 + y^2 - 1} {y - 1} : {x}^2", ""}, "a resultant is not"},
           {{"@y : {x^2 + y^2 - 1} {y - 1}", "@y : {y - z}"}, "does not belong to the level"},
           {{"@y : {x^2 + y^2 - 1} {y - 1}", "@y : {x}"}, "does not belong to the level"},
           {{"level @xs @y", "level @xs @x"}, "already has a level"}}),
      "");
}

// Over x = 0 the polynomial has no root, and over x < 0 it has one.
TEST(OpenRule, NeedsLeadingCoefficients) {
  EXPECT_EQ(forgery_faults("xs = level 0 @x : {x}\nlevel @xs @y : {x*y - 1}",
                           {{{"@x : {x}", "@x :"}, "a leading coefficient is not"}}),
            "");
}

TEST(OpenRule, NeedsAValueInEverySector) {
  EXPECT_EQ(
      forgery_faults(kDisc, {{{"0 @high 9/10 @high 2", "0 @high 2"}, "a sector has no value"},
                             {{"-1 @disc 0 @high 9/10", "-1 @disc 9/10"}, "do not isolate"},
                             {{"-1/2 : -1 @disc 0", "-1/2 : 0"}, "do not isolate"},
                             {{" 2 in @beyond", ""}, "do not isolate"},
                             {{"-2 : 0 @disc 2", "-2 : 0 @disc 1"}, "a value is a root"},
                             {{"-2 : 0 @disc 2 @disc", "-2 : 2 @disc 0 @disc"}, "do not increase"},
                             {{"-2 : 0 @disc 2 @disc", "-2 :"}, "has no sector"}}),
      "");
}

TEST(OpenRule, NeedsStacksOverTheirOwnValues) {
  EXPECT_EQ(
      forgery_faults(kDisc, {{{"in @left", "in @far"}, "does not lie over"},
                             {{"@ys -2 :", "@ys :"}, "one value for each lower level"},
                             {{"@ys -2 :", "@ys -2 -2 :"}, "one value for each lower level"},
                             {{"all = sectors @xs", "fewer = level 0 @x :\nall = sectors @fewer"},
                              "does not lie over"},
                             {{": @all", ": @far"}, "not that of a first level"},
                             {{"open -@disc -@high", "open -@disc"}, "leaves out a literal"}}),
      "");
}

// The closed disc does meet y >= 1, in a point that no sector holds.
TEST(OpenRule, NeedsStrictLiteralsThatAreFalse) {
  EXPECT_EQ(forgery_faults(
                kDisc, {{{"-2 : 0 @disc", "-2 : 0 -{x^2 + y^2 - 1}>"}, "not a strict inequality"},
                        {{"-2 : 0 @disc", "-2 : 0 {y - 1}="}, "not a strict inequality"},
                        {{"-2 : 0 @disc", "-2 : 0 @a"}, "not in the levels"},
                        {{"-2 : 0 @disc", "-2 : 0 -{y - 1}="}, "is true on it"},
                        {{"0 @high 9/10 @high", "0 @disc 9/10 @high"}, "is true on it"},
                        {{"-2 : 0 @disc", "-2 : 0 {y + 5}<"}, "polynomial is not in the levels"},
                        {{"-2 in @far", "-2 @high"}, "polynomial is not in the levels"}}),
            "");
}

TEST(OpenRule, TakesConnectivesOfStrictInequalities) {
  EXPECT_EQ(forgery_faults(R"(
      zero = number 0
      up = term > @x @zero
      down = term < @x @zero
      both = term and @up @down
      xs = level 0 @x : {x}
      all = sectors @xs : -1 @both 1 @both
      open -@both : @all)",
                           {{{"term > @x", "term >= @x", "term < @x", "term <= @x"},
                             "not a strict inequality"},
                            {{"term and @up @down", "term = @up @down"}, "not a strict inequality"},
                            {{"term and", "term or"}, "is true on it"},
                            {{"open -@both", "cad -@both"}, "of the other kind"}}),
            "");
}

// y^2 = x and x < 0 have no common solution.
const std::string kParabola = R"(
    on = atom {y^2 - x} =
    left = atom {x} <
    discriminant @y {y^2 - x} : {x}
    xs = lazard 0 @x : {x}
    ys = lazard @xs @y : {y^2 - x}
    roots {x} @x : -1 0 1
    roots {y^2 - x} @y @x -1 : 0
    r = roots {y^2 - x} @y @x 2 : -2 ? 0 ? 2
    none = stack @ys -1 : 0 @on
    two = stack @ys 2 : -2 @on @r#1 @left 0 @on @r#2 @left 2 @on
    all = stack @xs : -1 in @none 0 @left 2 in @two
    cad -@on -@left : @all)";

TEST(LazardRule, NeedsEverySectionAndEverySector) {
  EXPECT_EQ(
      forgery_faults(
          kParabola,
          {{{" @r#1 @left 0 @on @r#2 @left 2 @on", ""}, "a root is not the value of a section"},
           {{"@r#1 @left", "-1 @left"}, "a root is not the value of a section"},
           {{"-2 @on @r#1", "@r#1"}, "does not end with a sector"},
           {{"-2 @on @r#1 @left 0 @on", "@r#1 @left"}, "a root is not the value of a section"},
           {{"@r#1 @left 0 @on @r#2", "@r#2 @left 0 @on @r#1"}, "do not increase"},
           {{"-1 : 0 @on", "-1 : 0 @on 1 @on 2 @on"}, "a section is not a root"},
           {{"@r#1 @left", "@r#1 @on"}, "is true on it"},
           {{"@r#1 @left", "@r#1 true"}, "no reason to be empty"},
           {{"roots {y^2 - x} @y @x -1 : 0", ""}, "are not given"},
           {{"xs = lazard", "xs = level"}, "of different kinds"},
           {{"none = stack", "none = sectors"}, "of the other kind"},
           {{"cad -@on -@left", "cad -@on"}, "leaves out a literal"}}),
      "");
}

TEST(LazardRule, NeedsTheWholeProjection) {
  EXPECT_EQ(forgery_faults(
                R"(
      discriminant @z {x*z^2 + z + y} : {4*x*y - 1}
      xs = lazard 0 @x : {x}
      resultant @y {y} {4*x*y - 1} :
      ys = lazard @xs @y : {y} {4*x*y - 1}
      lazard @ys @z : {x*z^2 + z + y})",
                {{{"@y : {y} {4", "@y : {4"}, "a trailing coefficient is not"},
                 {{"@y : {y} {4*x*y - 1}", "@y : {y}"}, "a discriminant is not"},
                 {{"@x : {x}", "@x :"}, "a leading coefficient is not"},
                 {{"@z : {x*z^2 + z + y}", "@z : {z^2 + z}"}, "a trailing coefficient is not"}}),
            "");
}

// Over (0, 0) both polynomials are nullified. The Lazard evaluation of x*z + y is the constant 1,
// and that of y*z + x is z.
TEST(LazardRule, TakesTheEvaluationOfANullifiedPolynomial) {
  const std::string levels = "xs = lazard 0 @x : {x}\nys = lazard @xs @y : {y}\n";
  EXPECT_EQ(check_steps(levels + "zs = lazard @ys @z : {x*z + y}\nstack @zs 0 0 : 0 {x}>"),
            "accepted");
  EXPECT_EQ(forgery_faults(
                levels + R"(
      zs = lazard @ys @z : {y*z + x}
      roots {z} @z : -1 0 1
      stack @zs 0 0 : -1 {x}> 0 {x}> 1 {x}>)",
                {{{"-1 {x}> 0 {x}> 1 {x}>", "1 {x}>"}, "a root is not the value of a section"},
                 {{"roots {z} @z : -1 0 1", "roots {y*z + x} @z @x 0 @y 0 : 0"}, "are not given"}}),
            "");
}

TEST(LazardRule, ATrueCellSatisfiesTheStatement) {
  EXPECT_EQ(forgery_faults(R"(
      zero = number 0
      up = term > @x @zero
      assert @up
      xs = lazard 0 @x : {x}
      roots {x} @x : -1 0 1
      stack @xs : -1 @up 0 @up 1 true)",
                           {{{"0 @up", "0 true"}, "the statement does not hold"}}),
            "");
}

// Three eliminations for y^2 < x^2 - 2: by a curved bound, by a box, and around an irrational
// sample.
const std::string kEliminated = R"(
    inside = atom {y^2 - x^2 + 2} <
    discriminant @y {y^2 - x^2 + 2} : {x^2 - 2}
    xs = lazard 0 @x : {x^2 - 2}
    ys = lazard @xs @y : {y^2 - x^2 + 2}
    r = roots {x^2 - 2} @x : -2 ? 0 ? 2
    lemma = psatz -@inside {x^2 - 2}> : 1 {y^2 - x^2 + 2} + 1 {x^2 - 2} + -1 {y}^2
    far = resolve {5*x - 7}< {2*x - 3}> @inside -@inside :
    near = interval -@inside {x + 1}< {x - 1}> : terms {y^2 - x^2 + 2}
    e = eliminate @ys @lemma |mine| 1 |sos| : -{x^2 - 2}> : @r#1 + 0 + @r#2
    f = eliminate @ys @near |intervals| 2 |contract| : -{x + 1}< -{x - 1}> : 0 + 1
    eliminate @ys @far |intervals| 3 |contract| : -{5*x - 7}< -{2*x - 3}> : @r#2
    stack @xs : -2 true @r#1 by @e 0 by @f @r#2 by @e 2 true)";

TEST(EliminationRule, NeedsEverySampleInsideItsBounds) {
  EXPECT_EQ(forgery_faults(
                kEliminated,
                {{{": 0 + 1", ": 0 + 2"}, "outside the bounds"},
                 {{"@r#1 + 0 + @r#2", "@r#1 + 0 + @r#2 + 2"}, "outside the bounds"},
                 // 1.414 is below the root, and 1.415 above it.
                 {{"-{2*x - 3}> :", "-{500*x - 707}> :"}, "outside the bounds"},
                 {{"-{5*x - 7}< -{2", "-{200*x - 283}< -{2"}, "outside the bounds"},
                 {{"-{x + 1}< -{x - 1}> :", "-{x + 1}< -{x - 1}> {y}> :"}, "outside the bounds"},
                 {{"@r#1 by @e", "@r#1 by @f"}, "not about the cell"},
                 {{"@e 2 true", "@e 2 by @e"}, "not about the cell"}}),
            "");
}

TEST(EliminationRule, NeedsHypothesesThatAreInvariant) {
  EXPECT_EQ(
      forgery_faults(kEliminated,
                     {{{"-{x + 1}< -{x - 1}> :", "-{x + 1}< :"}, "neither a bound nor invariant"},
                      {{"f = eliminate @ys", "f = eliminate @xs"}, "neither a bound nor invariant"},
                      {{"@x : {x^2 - 2}", "@x :"}, "is not in the levels below"},
                      {{"f = eliminate @ys",
                        "ws = lazard 0 @x : {x^2 - 2} {x}\nzs = lazard @ws @y : {y^2 - x^2 + 2}\nf "
                        "= eliminate @zs"},
                       "not about the cell"}}),
      "");
}

// That x = 0 is no solution of x > 0 says nothing about the rest of a cell that is the whole line.
TEST(EliminationRule, TakesNoClauseThatRestsOnTheStatement) {
  const std::string steps = R"(
      zero = number 0
      up = term > @x @zero
      given = assert @up
      copy = resolve @up : @given
      xs = lazard 0 @x :
      eliminate @xs @copy |s| 1 |m| : -@up : 0)";
  EXPECT_NE(check_steps(steps).find("rests on the statement"), std::string::npos);
}

TEST(NonzeroRule, LetsALevelLeaveAFactorOut) {
  EXPECT_EQ(forgery_faults(
                R"(
      plus = psatz {x^2 + y^2 + 1}> : 1 {x^2 + y^2 + 1} + -1 {x}^2 + -1 {y}^2 + -1
      weak = psatz -{x^2 + y^2}< : 1 {x^2 + y^2} + -1 {x}^2 + -1 {y}^2
      nonzero @plus
      xs = lazard 0 @x :
      all = stack @xs : 0 {x^2 + y^2 + 1}<
      cad -{x^2 + y^2 + 1}< : @all)",
                {{{"nonzero @plus", ""}, "not in the levels"},
                 {{"nonzero @plus", "nonzero @weak"}, "does not exclude a zero"},
                 {{"0 {x^2 + y^2 + 1}<", "0 {x^2 + y^2 + 1}>"}, "is true on it"},
                 {{"nonzero @plus", "o = number 0\nt = term > @x @o\ng = assert @t\nnonzero @g"},
                  "rests on the statement"}}),
            "");
}

TEST(Decomposition, RefusesWhatItCannotEvaluate) {
  EXPECT_EQ(outcome_faults(
                R"(
      yes = term true
      trivial = resolve @yes :
      either = resolve @a -@a :
      signs = resolve {x}> -{x}> :
      zero = number 0
      up = term > @x @zero
      branch = term ite @a @yes @up
      r = roots {x^2 - 2} @x : -2 ? 0 ? 2
      xs = level 0 @x : {x})",
                {{"nonzero @signs", "does not have one literal"},
                 {"nonzero @trivial", "does not exclude a zero"},
                 {"sectors @xs : -1 true @r#2 true", "is not rational"},
                 {"sectors @xs : -1 @branch 1 true", "is not in the levels"},
                 {"eliminate @xs @signs |s| 1 |m| : : 0 0", "more values than there are levels"},
                 {"eliminate @xs @either |s| 1 |m| : : 0", "nor invariant on the cells"}}),
            "");
}

TEST(OpenRule, RemembersATrueSectorBeforeAnEmptyOne) {
  EXPECT_EQ(forgery_faults(kDisc, {{{"-2 in @far", "-2 true"}, "no reason to be empty"}}), "");
}

}  // namespace
}  // namespace realcert::testing
