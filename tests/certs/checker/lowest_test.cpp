// Accepted and forged steps for quotients in lowest terms.
#include <gtest/gtest.h>

#include "tests/support/scripts.hpp"
#include "tests/support/steps.hpp"

namespace realcert::testing {
namespace {

/// The pieces that confine a variable to the first root of p, where p is zero.
std::string on_root(const std::string& p) {
  const std::string root = p + "#1";
  return p + "= ( -oo " + root + " ) in [ " + root + " " + root + " ] " + p + "= ( " + root +
         " oo ) :\n";
}

const std::string kBases = R"(
    roots {x} @x : -1 0 1
    roots {z} @z : -1 0 1
    line = cell 0 @x 1 : in ( -oo oo ) :
    ray = cell 0 @x 1 : {x}> ( -oo {x}#1 ] in ( {x}#1 oo ) :
    origin = cell 0 @x 0 : )" +
                           on_root("{x}") +
                           "plane = cell @origin @z 0 : in ( -oo oo ) :\n"
                           "axis = cell @line @z 0 : " +
                           on_root("{z}") + "half = cell @ray @z 0 : " + on_root("{z}");

/// A cover which says that the literal is false where p is zero. p has so many roots.
std::string false_on_roots(const std::string& base, const std::string& p, int roots,
                           const std::string& literal) {
  const std::string denial = literal[0] == '-' ? literal.substr(1) : "-" + literal;
  std::string text = "cover -{x}> -{x}= -{z}= -" + p + "= " + denial + " : " + base + " @t : ";
  std::string end = "-oo";
  for (int i = 1; i <= roots; ++i) {
    const std::string root = p + "#" + std::to_string(i);
    text += p + "= ( " + end + " " + root + " ) " + literal + " [ " + root + " " + root + " ] ";
    end = root;
  }
  return text + p + "= ( " + end + " oo ) :\n";
}

// The discriminant is zero all over z = 0, yet two roots merge at x = 0.
TEST(LowestTerms, KeepRootsApartWhereTheDiscriminantVanishes) {
  const std::string p = "{t^2*(t - x) + z}";
  const std::string fact = "lowest @t " + p + " {3*t^2 - 2*x*t} 3 2 1";
  EXPECT_EQ(
      forgery_faults(kBases + fact + "\nroots " + p + R"( @t @x 1 @z 0 : -1 0 1/2 1 2
      factor {x^2} : {x}^2
      factor {27*z^2 - 4*x^3*z} : {z} {27*z - 4*x^3}
      cell @half @t 2 : )" +
                         p + "> ( -oo " + p + "#1 ] " + p + "> ( " + p + "#1 " + p + "#2 ] in ( " +
                         p + "#2 oo ) :",
                     {{{"cell @half", "cell @axis"}, "a discriminant is missing"},
                      {{"cell @half", "cell @plain",
                        "half =", "plain = cell @ray @z 0 : in ( -oo oo ) :\nhalf ="},
                       "a discriminant is missing"},
                      {{fact, ""}, "a discriminant is missing"},
                      {{"3 2 1", "3 2 0"}, "a discriminant is missing"},
                      {{"3 2 1", "3 2 2"}, "a discriminant is missing"},
                      {{"{3*t^2 - 2*x*t} 3 2 1", "{t^2 + 1} 3 2 0"}, "a discriminant is missing"},
                      {{"3 2 1", "3 2 3"}, "no subresultant has the degree"},
                      {{"3 2 1", "4 2 1"}, "no term of the degree"},
                      {{"3 2 1", "1 2 1"}, "no term of the degree"},
                      {{"3 2 1", "0 2 0"}, "no term of the degree"}}),
      "");
}

// The roots of x*t^2 + 1 come from far away.
TEST(LowestTerms, DoNotBoundRoots) {
  EXPECT_EQ(forgery_faults(kBases + R"(
      lowest @t {x*t^2 + 1} {x*t} 2 1 0
      factor {x^2} : {x}^2
      roots {x*t^2 + 1} @t @x 1 : 0
      cover -{x}> -{x*t^2 + 1}< : @ray @t : {x*t^2 + 1}< ( -oo oo ) :)",
                           {{{": @ray @t", ": @line @t"}, "a leading coefficient"}}),
            "");
}

// t - x divides t*(t - x) everywhere, and is -x on its root 0.
TEST(LowestTerms, FixASignOnlyOnARootOfConstantMultiplicity) {
  const std::string p = "{t^2 - x*t}";
  EXPECT_EQ(forgery_faults(kBases + "lowest @t " + p + " {t - x} 2 1 1\ndiscriminant @t " + p +
                               " : {x}^2\nroots " + p + " @t @x 1 : -1 0 1/2 1 2\n" +
                               false_on_roots("@ray", p, 2, "{t - x}>"),
                           {{{": @ray @t", ": @line @t"}, "a bound is not delineable"}}),
            "");
}

// t and t - x have a common root only at x = 0.
TEST(LowestTerms, NeedBothOfTheirConditions) {
  const std::string facts = kBases + R"(
      roots {t} @t : -1 0 1
      through = cell 0 @x 0 : in ( -oo oo ) :
      lowest @t {t} {t - x} 1 1 0
      lowest @t {t} {t - x} 1 1 1
      lowest @t {t - z} {t} 1 1 1
  )";
  EXPECT_EQ(forgery_faults(facts + false_on_roots("@ray", "{t}", 1, "{t - x}>"),
                           {{{": @ray @t", ": @line @t"}, "a resultant is missing"},
                            {{": @ray @t", ": @through @t"}, "a resultant is missing"}}),
            "");
}

// Their resultant is positive at x = 2 and at x = -2, where the roots are in another order.
TEST(LowestTerms, HoldOnlyOnAConnectedCell) {
  const std::string s = "{x^2 - 1}";
  const std::string middle = s + "> [ " + s + "#1 " + s + "#2 ] ";
  EXPECT_EQ(forgery_faults(R"(
      roots {x^2 - 1} @x : -2 -1 0 1 2
      roots {x} @x : -1 0 1
      roots {t^2 - 1} @t : -2 -1 0 1 2
      roots {t - x} @t @x 2 : 1 2 3
      lowest @t {t^2 - 1} {t - x} 2 1 0
      resultant @x {x} {x^2 - 1} :
      c = cell 0 @x 2 : {x}> ( -oo {x}#1 ] )" +
                               middle + "in ( " + s + "#2 oo ) : {x} " + s + R"(
      cell @c @t 0 : in ( -oo oo ) : {t - x} {t^2 - 1})",
                           {{{"{x}> ( -oo {x}#1 ]", "in ( -oo {x}#1 ]"}, "exactly one piece"},
                            {{"{x}> ( -oo {x}#1 ] ", ""}, "both ends"},
                            {{"cell @c @t", "line = cell 0 @x 2 : in ( -oo oo ) :\ncell @line @t"},
                             "a link does not hold"}}),
            "");
}

// y^2 + x*z has one double root all over z = 0, but its order there jumps at x = 0.
TEST(LowestTerms, GiveNoOrder) {
  const std::string g = "{y^2 + x*z}";
  const std::string f = "{t^2 - y^2 - x*z}";
  EXPECT_EQ(forgery_faults(
                kBases + "factor {x*z} : {x} {z}\nlowest @y " + g + " {y} 2 1 1\ndiscriminant @y " +
                    g + " : {x} {z}\ndiscriminant @t " + f + " : " + g + "\nroots " + g +
                    " @y @x 1 @z 0 : -1 0 1\nroots " + f + " @t @x 1 @y 0 @z 0 : -1 0 1\n" +
                    "c = cell @half @y 0 : " + on_root(g) + "cover -{x}> -{z}= -" + g + "= -" + f +
                    "< : @c @t : " + f + "< ( -oo " + f + "#1 ] " + f + "< ( " + f + "#1 oo ) :",
                {{{"cell @half", "cell @axis"}, "not order-invariant"}}),
            "");
}

// On x = 0 both leading coefficients vanish, and the second polynomial is -z on the root 0.
TEST(LowestTerms, OfEqualDegreesNeedALeadingCoefficient) {
  const std::string p = "{x*t^2 + t}";
  const std::string q = "{x*t^2 + t - z}";
  EXPECT_EQ(forgery_faults(kBases + "factor {x*z} : {x} {z}\nlowest @t " + p + " " + q +
                               " 2 2 2\ndiscriminant @t " + p + " :\nroots " + p +
                               " @t @x 1 : -2 -1 -1/2 0 1\nroots " + p + " @t @x 0 : -1 0 1\n" +
                               false_on_roots("@half", p, 2, "-" + q + "="),
                           {{{false_on_roots("@half", p, 2, "-" + q + "="),
                              false_on_roots("@plane", p, 1, "-" + q + "=")},
                             "a resultant is missing"}}),
            "");
}

// Where x is not zero, x*t^2 + t has a root that its cut lacks.
TEST(LowestTerms, NeedWhatIsCutToVanish) {
  const std::string p = "{x*t^2 + t}";
  const std::string q = "{z^2*t + t + 1}";
  const std::string honest = false_on_roots("@plane", p, 1, q + "=");
  EXPECT_EQ(forgery_faults(
                kBases + "lowest @t " + p + " " + q + " 1 1 0\ndiscriminant @t " + p +
                    " :\nroots " + p + " @t @x 1 : -2 -1 -1/2 0 1\nroots " + p +
                    " @t @x 0 : -1 0 1\n" + "wide = cell @ray @z 1 : in ( -oo oo ) :\n" + honest,
                {{{honest, false_on_roots("@wide", p, 2, q + "=")}, "a resultant is missing"}}),
            "");
}

TEST(LowestTerms, AreRefusedWhereTheyCannotHold) {
  EXPECT_EQ(outcome_faults("", {{"lowest @t {t^2 - 1} {t - 1} 2 1 0", "the resultant is zero"},
                                {"lowest @t {t^4 + x} {t^3} 4 3 2",
                                 "no subresultant has the degree of the gcd"},
                                {"lowest @t {t^4 + x} {t^3} 4 3 3", "accepted"}}),
            "");
  std::string old = assemble("lowest @t {t} {t - x} 1 1 0");
  old.replace(0, old.find('\n'), "realcert 1");
  EXPECT_NE(verify(old).find("a later version of the format"), std::string::npos);
}

}  // namespace
}  // namespace realcert::testing
