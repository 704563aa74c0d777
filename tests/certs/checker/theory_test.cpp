// Integers, functions and opaque quantifiers: each rule, and forgeries of each of its conditions.
#include <gmock/gmock.h>

#include "tests/support/scripts.hpp"
#include "tests/support/steps.hpp"

namespace realcert::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

constexpr const char* kIntegers = R"(
  i = int |i|
  j = int |j|
  zero = number 0
  one = number 1
  two = number 2
  half = number 1/2
)";

TEST(Branch, IsBetweenNeighbouringIntegers) {
  const std::string steps = std::string(kIntegers) + R"(
    square = term ^ @i @two
    floor = term to_int @x
    quotient = term div0 @i @j
    value = int |f| @x
    choice = term ite @a @i @j
    least = term min @i @one
    side = term + @square @floor @quotient @value @choice @least
    next = term + @two @one
    below = term <= @side @two
    above = term >= @side @next
    both = term or @below @above
    branch @both)";
  const std::string real = "not an integer";
  EXPECT_EQ(
      forgery_faults(steps, {{{"term + @square", "term + @x @square"}, real},
                             {{"term + @square", "term + @half @square"}, real},
                             {{"^ @i @two", "^ @i @half"}, real},
                             {{"^ @i @two", "^ @x @two"}, real},
                             {{"^ @i @two", "/0 @i @two"}, real},
                             {{"^ @i @two", "sqrt @i"}, real},
                             {{"int |f|", "real |f|"}, real},
                             {{"@a @i @j", "@a @x @j"}, real},
                             {{"@a @i @j", "@a @i @x"}, real},
                             {{"min @i @one", "min @i @x"}, real},
                             {{"+ @two @one", "+ @half @one", "@side @two", "@side @half"}, real},
                             {{"+ @two @one", "+ @two @two"}, "not a branch"},
                             {{"term <= @side", "term < @side"}, "not a branch"},
                             {{"term >= @side", "term > @side"}, "not a branch"},
                             {{"term >= @side", "term >= @i"}, "not a branch"},
                             {{"term or", "term and"}, "not a branch"},
                             {{"branch @both", "branch @i"}, "not a branch"}}),
      "");
}

TEST(Distinct, MakesTwoOfItsArgumentsDiffer) {
  const std::string pair = "not two of the arguments";
  EXPECT_EQ(forgery_faults(R"(
    all = term distinct @x @y @z
    same = term = @x @z
    other = term not @same
    lemma = term => @all @other
    instance @lemma @all @x @z)",
                           {{{"@all @x @z", "@all @x @w"}, pair},
                            {{"@all @x @z", "@all @w @z"}, pair},
                            {{"@all @x @z", "@all @x @x"}, pair},
                            {{"@all @x @z", "@all @x"}, pair},
                            {{"@all @x @z", "@all @x @y"}, "not that of the pair"},
                            {{"@all @x @z", "@all"}, "not that of the pair"},
                            {{"=> @all @other", "=> @other @all"}, "not that of the pair"}}),
            "");
}

TEST(Distinct, IsEvaluatedAtAWitness) {
  const std::string start =
      "realcert 2\nsection\n1 real |x|\n2 number 1\n3 number 2\n4 term distinct 2 1 3\n5 assert "
      "4\n6 sat 1 ";
  EXPECT_EQ(verify(start + "0\nend\n"), "sat\n");
  EXPECT_THAT(verify(start + "2\nend\n"), HasSubstr("false at the witness"));
  EXPECT_THAT(verify(start + "2 4 true\nend\n"), StartsWith("rejected"));
}

TEST(Branch, IsNotValidAtEveryRealPoint) {
  EXPECT_THAT(check_steps(std::string(kIntegers) + R"(
    next = term + @zero @one
    below = term <= @i @zero
    above = term >= @i @next
    both = term or @below @above
    lemma = branch @both
    split = gate -@both @below @above : @both
    clause = resolve @below @above : @lemma @split
    example : @clause @i 1/2)"),
              HasSubstr("rests on the statement"));
}

TEST(Congruence, NeedsOneFunctionAndAllItsArguments) {
  const std::string steps = R"(
    first = real |f| @x @y
    second = real |f| @z @w
    yes = term true
    left = term = @x @z
    right = term = @y @w
    alike = term and @yes @yes @left @right
    same = term = @first @second
    lemma = term => @alike @same
    define @lemma @first @second)";
  EXPECT_EQ(forgery_faults(steps, {{{"@left @right", "@left"}, "not the definition"},
                                   {{"= @y @w", "= @y @z"}, "not the definition"},
                                   {{"real |f| @z", "real |g| @z"}, "one function"},
                                   {{"real |f| @z", "int |f| @z"}, "one function"},
                                   {{"|f| @z @w", "|f| @z"}, "one function"},
                                   {{"real |f| @z @w", "term / @z @w"}, "one function"}}),
            "");
}

TEST(Witness, GivesIntegersAndFunctionsValuesOfTheirKind) {
  const std::string steps = std::string(kIntegers) + R"(
    floor = term to_int @x
    quotient = term div0 @i @j
    first = int |f| @x @i
    second = int |f| @y @i
    sum = term + @floor @quotient @first @second
    claim = term > @sum @zero
    assert @claim
    sat @x 5/2 @y 3 @i -7 @j -2 @floor 2 @quotient 4 @first 5 @second 6)";
  const std::string fraction = "an integer has a value that is none";
  EXPECT_EQ(forgery_faults(steps, {{{"@i -7", "@i -13/2"}, fraction},
                                   {{"@floor 2", "@floor 9/4"}, fraction},
                                   {{"@quotient 4", "@quotient 7/2"}, fraction},
                                   {{"@first 5", "@first 1001/200"}, fraction},
                                   {{"@floor 2", "@floor 3"}, "false at the witness"},
                                   {{"@floor 2", "@floor 1"}, "false at the witness"},
                                   {{"@quotient 4", "@quotient 3"}, "false at the witness"},
                                   {{"@quotient 4", "@quotient 5"}, "false at the witness"},
                                   {{"@j -2", "@j 0"}, "false at the witness"},
                                   {{"@y 3", "@y 5/2"}, "equal arguments differ"},
                                   {{" @second 6", ""}, "has no value"}}),
            "");
  EXPECT_THAT(check_steps(std::string(kIntegers) + R"(
    found = roots {x^2 - 2} @x : -2 ? 0 ? 2
    sat @i @found#2)"),
              HasSubstr(fraction));
}

/// The quantifier says that some integer i has f(i) > x.
const std::string kSome = std::string(kIntegers) + R"(
  value = real |f| @i
  body = term > @value @x
  some = term exists @i @body
  other = real |f| @j
  there = term > @other @x
)";

TEST(Instance, TakesValuesOfTheRightSort) {
  const std::string steps = kSome + "lemma = term => @there @some\ninstance @lemma @some @j";
  EXPECT_EQ(forgery_faults(
                steps, {{{"=> @there @some", "=> @some @there"}, "not that of the instance"},
                        {{"term exists", "term forall"}, "not that of the instance"},
                        {{"@some @j", "@some @two"}, "not that of the instance"},
                        {{"|f| @j", "|f| @y", "@some @j", "@some @y"}, "wrong sort"},
                        {{"@some @j", "@some @j @j"}, "not those of a quantifier"},
                        {{"exists @i", "exists @i @i", "@some @j", "@some @j @j"}, "bound twice"},
                        {{"@lemma @some", "@lemma @body"}, "not an opaque quantifier"}}),
            "");
}

TEST(Instance, CapturesNothing) {
  // For all i, some j is above it. But no j is above itself.
  const std::string steps = std::string(kIntegers) + R"(
    above = term > @j @i
    inner = term exists @j @above
    all = term forall @i @inner
    beyond = term > @j @two
    there = term exists @j @beyond
    lemma = term => @all @there
    instance @lemma @all @two)";
  EXPECT_EQ(forgery_faults(steps, {{{"@j @two", "@j @j", "@all @two", "@all @j"}, "capture"},
                                   {{"exists @j @above", "exists @i @above"}, "capture"}}),
            "");
  // Every x is the root of x - y if it is y, but y - y has no root.
  EXPECT_THAT(check_steps(std::string(kIntegers) + R"(
    difference = term - @x @y
    root = term root= @x @difference @one
    all = term forall @i @x @root
    instance @all @all @j @y)"),
              HasSubstr("capture"));
}

TEST(Choose, TakesConstantsThatNothingRestricts) {
  const std::string steps =
      kSome + "assert @some\nlemma = term => @some @there\nchoice = choose @lemma @some @j";
  const std::string again = "\nchoose @lemma @some @j";
  EXPECT_EQ(forgery_faults(
                steps, {{{"=> @some @there", "=> @there @some"}, "not that of the instance"},
                        {{"assert @some", "assert @there"}, "not new"},
                        {{"@value @x", "@value @j", "@other @x", "@other @j"}, "not new"},
                        {{"@lemma @some @j", "@lemma @some @j" + again}, "not new"},
                        {{"@lemma @some @j", "@lemma @some @j\nassert @body"}, "after a choice"},
                        {{"|f| @j", "|f| @two", "@some @j", "@some @two"}, "no constant"},
                        {{"i = int", "i = real"}, "of the same sort"}}),
            "");
}

TEST(Witness, GivesAnOpaqueQuantifierOnlyTheValueThatAChoiceShows) {
  const std::string steps = kSome + R"(
    assert @some
    lemma = term => @some @there
    choose @lemma @some @j
    sat @x 0 @j 3 @other 1 @some true)";
  EXPECT_EQ(forgery_faults(steps, {{{"@other 1", "@other 0"}, "false at the witness"},
                                   {{"@j 3", "@j 1/3"}, "an integer has a value"},
                                   {{" @some true", ""}, "has no lemma"},
                                   {{"choose @lemma @some @j", ""}, "no choice shows"},
                                   {{"assert @some", "none = term not @some\nassert @none",
                                     "@some true", "@some false"},
                                    "no choice shows"}}),
            "");
}

TEST(OpaqueQuantifiers, AreClosedToTheRulesForReals) {
  // Over the reals, or with a variable for f(x), these would follow from an example.
  for (const std::string quantifier :
       {"body = term = @i @half\nsome = term exists @i @body",
        "value = real |f| @x\nbody = term = @value @half\nsome = term exists @x @body",
        "value = term to_int @x\nbody = term = @value @half\nsome = term exists @x @body",
        "equal = term = @i @x\nbody = term exists @i @equal\nsome = term exists @x @body"}) {
    EXPECT_THAT(check_steps(kIntegers + quantifier + "\ngate @some -@body : @some"),
                HasSubstr("not part of the gate's definition"));
  }
}

TEST(Theories, BelongToTheSecondVersion) {
  for (const std::string line : {"3 int |i|", "3 real |f| 1", "3 term to_int 1", "3 term div0 2 2",
                                 "3 branch 1", "3 instance 1 1", "3 choose 1 1"}) {
    EXPECT_THAT(
        verify("realcert 1\nsection\n1 real |x|\n2 number 2\n" + line + "\n4 unknown\nend\n"),
        HasSubstr("later version"));
  }
}

TEST(Theories, HaveNoIllSortedTerms) {
  for (const std::string line :
       {"term div0 @x @i", "term div0 @i @half", "real |f| @a", "bool |p| @x"})
    EXPECT_THAT(check_steps(kIntegers + line), StartsWith("unreadable")) << line;
}

TEST(Theories, TieACertificateToTheSortsOfItsProblem) {
  const std::string problem =
      "(declare-const n Int)(declare-fun f (Int) Int)(assert (= (* 2 (f n)) (+ (* 4 n) "
      "1)))(check-sat)";
  const std::string certificate = run_script(problem).certificate;
  EXPECT_EQ(verify(certificate, problem), "unsat\n");
  for (const auto& [from, to] :
       {std::pair("(Int) Int", "(Int) Real"),
        std::pair("n Int)(declare-fun f (Int)", "n Real)(declare-fun f (Real)")}) {
    std::string other = problem;
    other.replace(other.find(from), std::string(from).size(), to);
    EXPECT_THAT(verify(certificate, other), HasSubstr("other assertions")) << other;
  }
}

}  // namespace
}  // namespace realcert::testing
