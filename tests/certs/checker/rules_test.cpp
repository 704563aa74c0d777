// Accepted and forged steps for the logic, Psatz, roots and witness rules.
#include <gtest/gtest.h>

#include "tests/support/steps.hpp"

namespace realcert::testing {
namespace {

TEST(LogicRule, Gates) {
  EXPECT_EQ(forgery_faults(R"(
      and = term and @a @b
      or = term or @a @b
      if = term => @a @b
      xor = term xor @a @b
      ite = term ite @a @b @c
      gate -@and @a : @and
      gate @and -@a -@b : @and
      gate -@or @a @b : @or
      gate -@if -@a @b : @if
      gate -@xor -@a -@b : @xor
      gate @ite @a -@c : @ite)",
                           {{{"-@and @a", "-@and @c"}, "not part of the gate"},
                            {{"@and -@a -@b", "@and -@a"}, "not part of the gate"},
                            {{"-@or @a @b", "-@or @a"}, "not part of the gate"},
                            {{"-@if -@a @b", "-@if @a -@b"}, "not part of the gate"},
                            {{"-@xor -@a -@b", "@xor -@a -@b"}, "not part of the gate"},
                            {{"@ite @a -@c", "@ite -@a -@c"}, "not part of the gate"},
                            {{"-@and @a : @and", "@a : @a"}, "not part of the gate"}}),
            "");
}

TEST(LogicRule, Resolution) {
  const std::string steps = R"(
      na = term not @a
      nb = term not @b
      or = term or @a @b
      p = assert @or
      q = assert @na
      r = assert @nb
      g = gate -@or @a @b : @or
      b1 = resolve @b : @p @q @g
      e = resolve : @b1 @r
      unsat @e)";
  EXPECT_EQ(check_steps(steps), "unsat\n");
  EXPECT_EQ(forgery_faults(steps, {{{"@p @q @g", "@p @g"}, "do not lead to a conflict"},
                                   {{"resolve @b :", "resolve -@b :"}, "do not lead to a conflict"},
                                   {{"@p @q @g", "@p @q @or"}, "wrong kind"},
                                   {{"@b1 @r", "@b1 99"}, "does not come earlier"},
                                   {{"unsat @e", "unsat @b1"}, "not empty"},
                                   {{"assert @or", "assert @x"}, "a real term stands"}}),
            "");
}

TEST(LogicRule, Definitions) {
  EXPECT_EQ(forgery_faults(R"(
      zero = number 0
      q = term / @x @y
      r = term / @z @w
      yzero = term = @y @zero
      wzero = term = @w @zero
      yes = term true
      product = term * @q @y
      back = term = @product @x
      f = term ite @yzero @yes @back
      define @f @q
      same = term = @x @z
      alike = term and @yzero @wzero @same
      equal = term = @q @r
      g = term => @alike @equal
      define @g @q @r)",
                           {{{"yes = term true", "yes = term = @q @zero"}, "not the definition"},
                            {{"define @f @q", "define @back @q"}, "not the definition"},
                            {{"define @f @q", "define @f @x"}, "has no definition"},
                            {{"@wzero @same", "@wzero"}, "not the definition"},
                            {{"r = term / ", "r = term + "}, "of one function"}}),
            "");
}

TEST(PsatzRule, FarkasSquaresIdealsAndMonoids) {
  EXPECT_EQ(forgery_faults(R"(
      psatz -{x - y}> {y - 1}< {x - 1}> : 1 {x - y} + 1 {y - 1} + -1 {x - 1}
      psatz -{x^2 - 2*x*y + y^2}< : 1 {x - y}^2 + -1 {x^2 - 2*x*y + y^2}
      psatz -{x}= -{x*z - 1}= : 1 {z} {x} + -1 {x*z - 1} + -1
      psatz {w}= -{w^2}= : 1 {w}^2 + -1 {w^2}
      psatz {t}< {t}= {t}> :)",
                           {{{"+ -1 {x - 1}", "+ -2 {x - 1}"}, "do not add up"},
                            {{"-{x - y}>", "{x - y}<"}, "allow the sum"},
                            {{"{y - 1}< ", ""}, "allow the sum"},
                            {{"-{x^2 - 2*x*y + y^2}<", "{x^2 - 2*x*y + y^2}>"}, "allow the sum"},
                            {{"-{x}=", "-{x}>"}, "allow the sum"},
                            {{"{w}= -{w^2}=", "-{w^2}="}, "allow the sum"},
                            {{"{t}= ", ""}, "allow the sum"}}),
            "");
}

TEST(PsatzRule, AddsProductsThatShareFactors) {
  const std::string wrong = "do not add up";
  EXPECT_EQ(forgery_faults("psatz {x}< {y}< -{x^3*y + 2*x^3 + x*y^2 + 3*x*y + 4*y + 5}< : "
                           "3 {x} {y} + 2 {x}^3 + 5 + 1 {x} {y}^2 + 1 {x}^3 {y} + 3 {y} + 1 {y} + "
                           "-1 {x^3*y + 2*x^3 + x*y^2 + 3*x*y + 4*y + 5}",
                           {{{"2 {x}^3", "2 {x}^2"}, wrong},
                            {{"{x} {y}^2", "{x}^2 {y}"}, wrong},
                            {{"3 {y} + 1 {y}", "3 {y}"}, wrong},
                            {{"+ 5 +", "+"}, wrong}}),
            "");
}

TEST(PsatzRule, KeepsTheSignOfAPolynomialAsWritten) {
  EXPECT_EQ(forgery_faults("psatz -{-2*x}> -{x}> : 1 {-2*x} + 2 {x}",
                           {{{"-{-2*x}>", "-{-2*x}<"}, "allow the sum"}}),
            "");
}

TEST(RootsRule, OverTheRationals) {
  EXPECT_EQ(forgery_faults(R"(
      roots {(x^2 - 2)*(x - 3)^2} @x : -2 ? 0 ? 2 3 4
      roots {(y^2 - 3)^2} @y : -7 ? 1 ? 9
      roots {1000000*z^2 - 2000*z + 2} @z : 5)",
                           {{{"-2 ? 0 ? 2", "0 ? 2"}, "do not isolate"},
                            {{"-2 ? 0 ? 2", "-2 ? 2"}, "do not isolate"},
                            {{" 2 3 4", " 2"}, "do not isolate"},
                            {{" 2 3 4", " 2 5/2 4"}, "is not one"},
                            {{" 2 3 4", " 2 3 4 3 5"}, "not between"},
                            {{" 2 3 4", " 3"}, "separator is a root"},
                            {{"-7 ? 1 ? 9", "0"}, "do not isolate"},
                            {{"-7 ? 1 ? 9", "1 ? -7 ? 9"}, "do not increase"},
                            {{"@z : 5", "@z : 0 ? 5"}, "do not isolate"},
                            {{"2000*z + 2}", "3000*z + 2}"}, "do not isolate"},
                            {{"@z : 5", "@x : 5"}, "lacks the variable"}}),
            "");
}

TEST(RootsRule, OverATower) {
  EXPECT_EQ(
      forgery_faults(R"(
      r = roots {x^2 - 2} @x : -2 ? 0 ? 2
      s = roots {y^2 - 2*x*y + 2} @y @x @r#2 : 1 ? 2
      roots {(x - y)*z^2 + z - 1} @z @x @r#2 @y @s#1 : 0 1 2
      roots {(x - y)*w + x*y - 2} @w @x @r#2 @y @s#1 : 0)",
                     {{{"@r#2 : 1 ? 2", "@r#2 : 1"}, "do not isolate"},
                      {{"@y @x @r#2", "@y @x @r#3"}, "does not exist"},
                      {{"@y @x @r#2", "@y"}, "has no value"},
                      {{"@z @x @r#2", "@z @x @r#1"}, "is not one"},
                      {{"@w @x @r#2 @y @s#1 : 0", "@w @x @r#2 @y @s#1 : 0 ? 1"}, "nullified"}}),
      "");
}

TEST(ProjectionFacts, AreRecomputed) {
  EXPECT_EQ(forgery_faults(
                R"(
      factor {x^3 - x*y^2} : {x} {x - y} {x + y}
      resultant @y {x^2 + y^2 - 1} {x^3 - y^2} : {x^3 + x^2 - 1}^2
      resultant @t {t^4 + x} {t^2 - y} : {y^2 + x}^2
      discriminant @t {x*t^2 + y*t + z} : {y^2 - 4*x*z})",
                {{{"{x} {x - y}", "{x - y}"}, "to the polynomial"},
                 {{"x^2 - 1}^2", "x^2 - 1}"}, "to the resultant"},
                 {{"{t^2 - y} : {y^2 + x}^2", "{t^5 + x*t} :"}, "to the resultant"},
                 {{"resultant @y", "resultant @w"}, "lacks the variable"},
                 {{"{y^2 - 4*x*z}", "{y^2 - 4*z}"}, "to the discriminant"},
                 {{"{x*t^2 + y*t + z} : {y^2 - 4*x*z}", "{(t - x)^2} :"}, "to the discriminant"}}),
            "");
}

TEST(WitnessRule, EvaluatesAtAnAlgebraicPoint) {
  const std::string steps = R"(
      two = number 2
      square = term * @x @y
      f = term = @square @two
      g = term and @f @a
      assert @g
      r = roots {x^2 - 2} @x : -2 ? 0 ? 2
      s = roots {y^4 - 4} @y : -2 ? 0 ? 2
      sat @x @r#2 @y @s#2 @z 0 @w 0 @t 0 @a true @b false @c false)";
  EXPECT_EQ(check_steps(steps), "sat\n");
  EXPECT_EQ(forgery_faults(
                steps, {{{"@y @s#2", "@y @s#1"}, "is false at the witness"},
                        {{"@y @s#2", "@y 14142135623730950488/10000000000000000000"}, "is false"},
                        {{"@a true", "@a false"}, "is false at the witness"},
                        {{"@y @s#2", ""}, "has no value"},
                        {{"@a true", ""}, "has no value"}}),
            "");
}

TEST(WitnessRule, KeepsDivisionAFunction) {
  EXPECT_EQ(forgery_faults(R"(
      p = term / @x @z
      q = term / @y @z
      m = term abs @w
      f = term < @p @q
      assert @f
      sat @x 1 @y 2 @z 0 @p 5 @q 6 @w -3 @m 3 @t 0 @a true @b true @c true)",
                           {{{"@y 2", "@y 1"}, "equal arguments differ"},
                            {{"@z 0", "@z 1"}, "is false at the witness"},
                            {{"q = term / ", "q = term /0 "}, "is false at the witness"},
                            {{"@m 3", "@m -3"}, "is false at the witness"}}),
            "");
}

TEST(LogicRule, EveryLiteralOfADefiningClauseIsNeeded) {
  const std::string refused = "not part of the gate's definition";
  EXPECT_EQ(outcome_faults(R"(
      and = term and @a @b
      ite = term ite @a @b @c
      some = exists @x : {x}>
      zero = number 0
      yes = term true
      d = term / @y @x
      is = term = @d @z
      between = term exists @x @is
      pole = term = @x @zero
      product = term * @d @x
      back = term = @product @y
      definition = term ite @pole @yes @back
      both = and @definition @is
      possibly = exists @x @d : @both)",
                           {{"gate -@a -@b : @and", refused},
                            {"gate -@ite -@a @b : @ite", "accepted"},
                            {"gate -@ite @b : @ite", refused},
                            {"gate -@ite @a : @ite", refused},
                            {"gate -{x}> : @some", refused},
                            {"gate -@between @possibly : @between", "accepted"},
                            {"gate @possibly : @between", refused},
                            {"gate -@between : @between", refused},
                            {"define @definition @product", "the term has no definition"},
                            {"define @definition @product @d", "of one function"}}),
            "");
}

// Descartes' rule alone never settles the count around a multiple root.
TEST(RootsRule, MissesNoMultipleRoot) {
  const std::string refused = "do not isolate the roots";
  EXPECT_EQ(outcome_faults("", {{"roots {(x^2 - 2)^2*(x - 3)} @x : -2 3 4", refused},
                                {"roots {(x^2 - 2)^2*(x + 3)} @x : -4 -3 2", refused},
                                {"roots {(x^2 - 2)^2} @x : 2", refused},
                                {"roots {(x^2 - 2)^2} @x : -2", refused},
                                {"roots {x - 1} @x : -1 1 0", "not between its separators"}}),
            "");
}

TEST(ProjectionFacts, NeedTheirVariable) {
  EXPECT_EQ(outcome_faults("", {{"resultant @x {y} {x} : {y}", "lacks the variable"},
                                {"resultant @x {x} {y} : {y}", "lacks the variable"},
                                {"discriminant @x {y} :", "lacks the variable"}}),
            "");
}

// The second root is 1 + 10^-40, which the first intervals cannot tell from the root 1.
TEST(WitnessRule, TakesNoTinyValueForZero) {
  const std::string zeros(39, '0');
  const std::string steps =
      "one = number 1\nabove = term > @x @one\nassert @above\n"
      "r = roots {(x - 1)*(10^40*x - 10^40 - 1)} @x : 0 1 2" +
      zeros + "1/2" + zeros + "0 ? 2\nsat @x @r#2";
  EXPECT_EQ(forgery_faults(steps, {{{"term >", "term ="}, "is false at the witness"}}), "");
}

TEST(WitnessRule, GivesNoTruthValueToAReal) {
  EXPECT_EQ(forgery_faults("f = term < @x @y\nassert @f\nsat @x 0 @y 1",
                           {{{"@x 0", "@x true"}, "has no value"}}),
            "");
}

TEST(WitnessRule, EvaluatesRootsOnlyWithTheirSteps) {
  const std::string unknown = "or a quantifier has no lemma";
  EXPECT_EQ(outcome_faults(
                R"(
      one = number 1
      two = number 2
      p = term - @x @one
      below = term root< @x @p @one
      second = term root= @x @p @two)",
                {{"assert @below\nroots {x - 1} @x : 0 1 2\nsat @x 0", "sat\n"},
                 {"assert @below\nroots {x - 1} @x : 0 1 2\nsat @x 1", "is false at the witness"},
                 {"assert @second\nroots {x - 1} @x : 0 1 2\nsat @x 1", "is false at the witness"},
                 {"assert @below\nroots {x - 1} @x : 0 1 2\nsat", unknown},
                 {"assert @below\nsat @x 0", unknown}}),
            "");
}

TEST(WitnessRule, NeedsTheValueOfACondition) {
  EXPECT_EQ(
      outcome_faults("a = bool |a|\nb = bool |b|\nc = bool |c|\ni = term ite @a @b @c\nassert @i",
                     {{"sat @a false @b false @c true", "sat\n"},
                      {"sat @b false @c true", "a quantifier has no lemma"}}),
      "");
}

TEST(WitnessRule, NeedsTheValuesOfQuotientsAndOfTheirNumerators) {
  EXPECT_EQ(outcome_faults(
                "zero = number 0\np = term / @x @zero\nq = term / @y @zero",
                {{"sat @x 1 @y 2 @p 5 @q 6", "sat\n"},
                 {"sat @x 1 @p 5 @q 6", "a variable has no value"},
                 {"m = term abs @z\nsat @x 1 @y 2 @p 5 @q 6 @z 1", "a variable has no value"}}),
            "");
}

}  // namespace
}  // namespace realcert::testing
