// The quantifier rules, each with a proof that it accepts and forgeries that it rejects.
#include <gmock/gmock.h>

#include "tests/support/scripts.hpp"
#include "tests/support/steps.hpp"

namespace realcert::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

const std::string kMoves = "depends on a variable that moves";

// (exists x. x^2 < y) implies y > 0.
const std::string kSquare = R"(
    q = exists @x : {x^2 - y}<
    valid = psatz -{x^2 - y}< {y}> : 1 {x^2 - y} + -1 {x}^2 + 1 {y}
    general = generalise -@q {y}> : @valid @q)";

TEST(GeneraliseRule, NeedsAValidClauseInWhichNothingElseIsCaptured) {
  EXPECT_EQ(forgery_faults(kSquare,
                           {{{"exists @x", "exists @x @y"}, kMoves},
                            {{"generalise -@q {y}>", "generalise -@q"}, kMoves},
                            {{"generalise -@q", "generalise @q"}, "does not deny"},
                            {{"@x : {x^2 - y}<", "@x : -{x^2 - y}<"}, kMoves},
                            {{"general = ", "n = term not @a\nf = assert @n\n", ": @valid", ": @f"},
                             "rests on the statement"}}),
            "");
}

TEST(GateRule, LeadsFromABodyToItsQuantifierAndNotBack) {
  EXPECT_EQ(forgery_faults("q = exists @x : {x}>\ngate @q -{x}> : @q",
                           {{{"gate @q -{x}>", "gate -@q {x}>"}, "not part of the gate"}}),
            "");
}

TEST(ExampleRule, EvaluatesEveryLiteralThatMoves) {
  EXPECT_EQ(forgery_faults(R"(
      body = and {x - 1}> @a
      q = exists @x @a : @body
      g = gate @body -{x - 1}> -@a : @body
      i = gate @q -@body : @q
      valid = resolve @q -{x - 1}> -@a : @g @i
      example @q : @valid @x 2 @a true)",
                           {{{"@x 2", "@x 1"}, kMoves},
                            {{"@a true", "@a false"}, kMoves},
                            {{"exists @x @a", "exists @a"}, kMoves},
                            {{" @a true", ""}, kMoves}}),
            "");
}

TEST(LimitRule, TakesTheSignBesideAPointFromItsDerivatives) {
  EXPECT_EQ(forgery_faults(R"(
      q = exists @x : {x^2 - y}>
      valid = gate @q -{x^2 - y}> : @q
      limit @q {x^2 - y}< -{x}> : @valid @x >)",
                           {{{"@x >", "@x <"}, kMoves},
                            {{" {x^2 - y}< -", " -"}, kMoves},
                            {{" -{x}> :", " :"}, kMoves}}),
            "");
}

TEST(LimitRule, TakesTheSignFarOutFromTheCoefficients) {
  EXPECT_EQ(forgery_faults(
                R"(
      q = exists @x : {y*x + z}>
      valid = gate @q -{y*x + z}> : @q
      limit @q -{y}< : @valid @x < oo)",
                {{{"@x <", "@x >"}, kMoves}, {{"-{y}<", "{y}>"}, kMoves}, {{" oo", ""}, kMoves}}),
            "");
}

TEST(LimitRule, ClosesAnIntervalOnlyForAClosedClaim) {
  const std::string weak = R"(
      claim = and -{x}< -{x + 1}<
      one = psatz -{x}> -{x}< :
      two = psatz -{x}> -{x + 1}< : 1 {x + 1} + -1 {x} + -1
      g = gate @claim {x}< {x + 1}< : @claim
      valid = resolve @claim -{x}> : @one @two @g
      limit @claim -{x}= : @valid @x >)";
  EXPECT_EQ(check_steps(weak), "accepted");
  EXPECT_THAT(check_steps(R"(
      claim = and {x}>
      valid = gate @claim -{x}> : @claim
      limit @claim -{x}= : @valid @x >)"),
              HasSubstr(kMoves));
  // exists y. xy = 1 has only weak atoms, and yet fails at x = 0.
  EXPECT_THAT(check_steps(R"(
      q = exists @y : {x*y - 1}=
      i = gate @q -{x*y - 1}= : @q
      s = solve @q {x}= : @i @y > {x*y - 1}
      n = psatz -{x}> -{x}= :
      valid = resolve @q -{x}> : @n @s
      limit @q -{x}= : @valid @x >)"),
              HasSubstr(kMoves));
}

TEST(LimitRule, LeavesARootOnOneSideOnly) {
  EXPECT_EQ(forgery_faults(R"(
      above = root @x > {x^3 - y}#1
      on = root @x = {x^3 - y}#1
      q = exists @x : @above
      valid = gate @q -@above : @q
      limit @q -@on : @valid @x >)",
                           {{{"@valid @x >", "@valid @x <"}, kMoves},
                            {{"@valid @x >", "@valid @y >"}, kMoves},
                            {{"@valid @x >", "@valid @x > oo"}, kMoves},
                            {{"= {x^3 - y}#1", "= {x^3 - y}#2"}, kMoves}}),
            "");
}

TEST(SolveRule, NeedsARootThatExists) {
  EXPECT_EQ(forgery_faults(R"(
      body = and {y*x^2 - z}= -{y*x}<
      q = exists @x : @body
      g = gate @body -{y*x^2 - z}= {y*x}< : @body
      i = gate @q -@body : @q
      valid = resolve @q -{y*x^2 - z}= {y*x}< : @g @i
      solve @q {y}= {y*z}< : @valid @x > {y*x^2 - z})",
                           {{{"{y}= {y*z}<", "{y*z}<"}, "need not have a root"},
                            {{"{y}= {y*z}<", "{y}="}, "need not have a root"},
                            {{"@x > {y*x^2 - z}", "@x < {y*x^2 - z}"}, kMoves},
                            {{"@x > {y*x^2 - z}", "@x > {y*x - z}"}, kMoves},
                            {{"@x > {y*x^2 - z}", "@x > {y*x^3 - z}"}, "need not have a root"}}),
            "");
}

// x > 0 implies exists y. y^2 < x.
const std::string kShadow = R"(
    q = exists @y : {y^2 - x}<
    valid = gate @q -{y^2 - x}< : @q
    discriminant @y {y^2 - x} : {x}
    roots {x} @x : -1 0 1
    roots {y^2 - x} @y @x 1 : -2 -1 0 1 2
    base = cell 0 @x 1 : {x}> ( -oo {x}#1 ] in ( {x}#1 oo ) :
    top = cell @base @y 0 : {y^2 - x}< ( -oo {y^2 - x}#1 ] in ( {y^2 - x}#1 {y^2 - x}#2 ) {y^2 - x}< [ {y^2 - x}#2 oo ) :
    project @q -{x}> : @valid @top @base)";

TEST(ProjectRule, NeedsTheWholeBaseAndLiteralsThatHoldOnTheCell) {
  EXPECT_EQ(
      forgery_faults(kShadow,
                     {{{"project @q -{x}>", "project @q"}, "leaves out a literal"},
                      {{"@top @base", "@top 0"}, kMoves},
                      {{"valid = gate @q", "r = root @z = {z - x}#1\nvalid = gate @r @q"},
                       "variable is not in the cell"},
                      {{"@top @base", "@base @top"}, "does not keep its value"},
                      {{"@y : {y^2 - x}<", "@y : {y^2 - x}>", "@q -{y^2 - x}<", "@q -{y^2 - x}>"},
                       "is true on it"}}),
      "");
}

TEST(CoverRule, TakesAConjunctionThatHoldsOnAPiece) {
  EXPECT_EQ(forgery_faults(R"(
      between = and {x}> {x - 1}<
      roots {x} @x : -1 0 1
      roots {x - 1} @x : 0 1 2
      cover -{x}> @between -{x - 1}< : 0 @x : {x}> ( -oo {x}#1 ] -@between ( {x}#1 {x - 1}#1 ) {x - 1}< [ {x - 1}#1 oo ) : {x} {x - 1})",
                           {{{"{x - 1}#1 ) {x - 1}<", "{x - 1}#1 ] {x - 1}<"}, "is true on it"},
                            {{"and {x}> {x - 1}<", "and {x}> {x - 1}>"}, "is true on it"},
                            {{"-@between (", "@between ("}, "not about the stack's variable"}}),
            "");
}

TEST(WitnessRule, NeedsAValidLemmaForAQuantifier) {
  EXPECT_EQ(forgery_faults(R"(
      less = term < @x @y
      q = term exists @x @less
      own = assert @q
      lemma = gate @q -@less : @q
      sat @x 0 @y 1 : @lemma)",
                           {{{"@y 1", "@y 0"}, "has no lemma"},
                            {{" : @lemma", ""}, "has no lemma"},
                            {{": @lemma", ": @own"}, "rests on the statement"},
                            {{"term exists", "term forall"}, "not part of the gate"}}),
            "");
}

TEST(Binding, CarriesAVariableThatDependsOnABoundConstant) {
  // Were |x| free, it would pass for a parameter.
  EXPECT_THAT(check_steps(R"(
      m = term abs @x
      less = term < @m @y
      q = term exists @x @less
      same = resolve -@less @less :
      generalise -@q @less : @same @q)"),
              HasSubstr(kMoves));
}

TEST(Binding, LeavesAQuotientByZeroOpen) {
  const std::string steps = R"(
      d = term / @y @x
      is = term = @d @z
      q = term exists @x @is
      valid = resolve -@is @is :
  )";
  EXPECT_THAT(check_steps(steps + "gate @q -@is : @q"), HasSubstr("not part of the gate"));
  EXPECT_THAT(check_steps(steps + "generalise -@q : @valid @q"), HasSubstr("does not deny"));
}

// (exists x. x = y) is true, with the answer x = y.
const std::string kAnswer = R"(
    true = term true
    false = term false
    one = number 1
    is = term = @x @y
    q = term exists @x @is
    assert @q
    difference = term - @x @y
    at = term root= @x @difference @one
    point = term and @at
    both = term and @point @is
    a = term exists @x @both
    i = gate @q -@is : @q
    holds = solve @q : @i @x > {x - y}
    trivial = resolve @true :
    g1 = gate @at -@is : @at
    g2 = gate @point -@at : @point
    g3 = gate @both -@point -@is : @both
    g4 = gate @a -@both : @a
    v = resolve @a -@is : @g1 @g2 @g3 @g4
    answer = solve @a : @v @x > {x - y}
    equivalent @true @true @trivial @holds : @trivial @true @point @answer)";

TEST(EquivalentRule, TiesTheFormulaAndTheAnswersToTheStatement) {
  EXPECT_EQ(
      forgery_faults(
          kAnswer,
          {{{"equivalent @true", "equivalent @false"}, "not shown to imply the formula"},
           {{"equivalent @true", "equivalent @q"}, "has a quantifier"},
           {{"assert @q", "f = term forall @x @is\nassert @f"}, "not shown to imply the statement"},
           {{"assert @q", "holds2 = assert @q", "@trivial @holds", "@trivial @holds2"},
            "rests on the statement"},
           {{"@trivial @true @point @answer", "@trivial"}, "not shown to cover"},
           {{"equivalent", "none = term and @true\nequivalent", "@true @point @answer",
             "@true @none @answer"},
            "fixes no variable"},
           {{"equivalent", "w2 = term root= @x @x @one\nwrong = term and @w2\nequivalent",
             "@true @point @answer", "@true @wrong @answer"},
            "imply the body at its point"}}),
      "");
}

const std::string kAAndX = "(declare-const a Real)(declare-const x Real)";

TEST(QuantifiedCertificate, IsRejectedForAnotherProblem) {
  const std::string problem =
      kAAndX +
      "(get-qe (let ((t x)) (exists ((x Real)) (forall ((y Real)) (> (+ (* y y) a) (* x x t))))))";
  const std::string certificate = run_script(problem).certificate;
  ASSERT_EQ(verify(certificate, problem), "equivalent\n");
  for (const auto& [from, to] :
       std::vector<std::pair<std::string, std::string>>{{"forall", "exists"},
                                                        {"x x t", "x x x"},
                                                        {"(t x)", "(t a)"},
                                                        {"(y Real)", "(y Real) (a Real)"}})
    EXPECT_THAT(verify(certificate, edited(problem, from, to)), HasSubstr("about other assertions"))
        << to;
  EXPECT_THAT(verify(edited(certificate, "term forall", "term exists")), StartsWith("rejected"));
  EXPECT_THAT(verify(edited(certificate, "|x%7C0|", "|x|")), StartsWith("rejected"));
}

TEST(QuantifiedCertificate, IsRejectedWithoutAnyOneOfItsCells) {
  const std::string script =
      kAAndX + "(get-qe (exists ((y Real)) (and (= (+ (* y y y) (* a y)) 1) (< y 0))))";
  const std::string certificate = run_script(script, with_strategy("coverings")).certificate;
  ASSERT_EQ(verify(certificate, script), "equivalent\n");
  int forged = 0;
  for (std::size_t at = 0; (at = certificate.find(" cover ", at + 1)) != std::string::npos;) {
    // The first piece goes: five words after the second colon.
    const std::size_t from = certificate.find(" : ", certificate.find(" : ", at) + 1) + 2;
    std::size_t to = from;
    for (int words = 0; words < 5; ++words) to = certificate.find(' ', to + 1);
    EXPECT_THAT(verify(std::string(certificate).erase(from, to - from)),
                HasSubstr("do not reach both ends"));
    ++forged;
  }
  EXPECT_GE(forged, 2);
}

TEST(LimitRule, KeepsALiteralOnlyWhereItStaysTrue) {
  EXPECT_EQ(outcome_faults(R"(
      above = root @x > {x^3 - y}#1
      on = root @x = {x^3 - y}#1
      small = exists @x : {x}<
      some = exists @x @y : @above
      none = exists @x : -@above
      there = exists @x : @on
      g1 = gate @small -{x}< : @small
      g2 = gate @some -@above : @some
      g3 = gate @none @above : @none
      g4 = gate @there -@on : @there)",
                           {{"limit @small -{x}< : @g1 @x >", "accepted"},
                            {"limit @small -{x}< : @g1 @x > oo", kMoves},
                            {"limit @some -@above : @g2 @x <", "accepted"},
                            {"limit @some -@above : @g2 @y >", kMoves},
                            {"limit @none @above : @g3 @x >", kMoves},
                            {"limit @there -@on : @g4 @x >", kMoves},
                            {"limit @small -{x}< : @g1 @x =", "a side is neither < nor >"}}),
            "");
}

TEST(SolveRule, KnowsOnlyThePolynomialAndItsDerivative) {
  EXPECT_EQ(
      outcome_faults(
          "",
          {{"r = root @x = {x^2 - 2}#3\nq = exists @x : @r\nv = gate @q -@r : @q\n"
            "solve @q : @v @x > {x^2 - 2}",
            kMoves},
           {"q = exists @x : -{x - 5}<\nv = gate @q {x - 5}< : @q\nsolve @q : @v @x > {x^2 - 2}",
            kMoves},
           {"q = exists @x : -{y}<\nv = gate @q {y}< : @q\nsolve @q {y}= : @v @x > {y*x - 1}",
            kMoves}}),
      "");
}

TEST(ProjectRule, NeedsItsBaseBelowItsCell) {
  EXPECT_EQ(outcome_faults(kShadow + R"(
      other = cell 0 @z 0 : in ( -oo oo ) :
      r = root @z > {z}#1
      same = resolve @r -@r :)",
                           {{"project @q : @valid @top @other", "the base is not below the cell"},
                            {"project @r : @same @top 0", "variable is not in the cell"}}),
            "");
}

TEST(EquivalentRule, NeedsPointsThatFixEachVariableInTurn) {
  const auto answer = [](const std::string& statement, const std::string& point) {
    return "assert " + statement + "\np = term " + point +
           "\nequivalent @true @false @trivial @trivial : @trivial @true @p @trivial";
  };
  EXPECT_EQ(outcome_faults(R"(
      true = term true
      false = term false
      one = number 1
      trivial = resolve @true :
      is = term = @x @y
      both = term exists @x @y @is
      all = term forall @y @is
      mixed = term exists @x @all
      sum = term + @x @y
      first = term root= @x @x @one
      second = term root= @y @sum @one
      early = term root= @x @sum @one
      denied = term not @first)",
                           {{answer("@both", "and @first @second"), "equivalent\n"},
                            {answer("@mixed", "and @first"), "equivalent\n"},
                            {answer("@both", "or @first @second"), "is not a conjunction"},
                            {answer("@both", "and @denied @second"), "fixes no variable"},
                            {answer("@both", "and @early @second"), "uses a later variable"},
                            {answer("@both", "and @first"), "leaves a variable open"},
                            {answer("@is", "and @first"), "does not start with a quantifier"}}),
            "");
}

}  // namespace
}  // namespace realcert::testing
