// Accepted and forged steps for the open rule.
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
                        {{"-2 : 0 @disc", "-2 : 0 @a"}, "not a strict inequality"},
                        {{"-2 : 0 @disc", "-2 : 0 -{y - 1}="}, "is true on it"},
                        {{"0 @high 9/10 @high", "0 @disc 9/10 @high"}, "is true on it"},
                        {{"-2 : 0 @disc", "-2 : 0 {y + 5}<"}, "polynomial is not in the levels"},
                        {{"-2 in @far", "-2 @high"}, "polynomial is not in the levels"}}),
            "");
}

}  // namespace
}  // namespace realcert::testing
