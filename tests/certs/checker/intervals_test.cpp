// Accepted and forged steps for the interval rule.
#include <gtest/gtest.h>

#include "tests/support/algebra.hpp"
#include "tests/support/steps.hpp"

namespace realcert::testing {
namespace {

const std::string kAllowed = "the bounds allow";

// 0 < x < 1 and 0 < y <= 1 give x*y < 1.
TEST(IntervalRule, TracksOpenAndClosedEnds) {
  for (const std::string form : {"terms", "bernstein"}) {
    EXPECT_EQ(forgery_faults(
                  "interval -{x}> -{x - 1}< -{y}> {y - 1}> {x*y - 1}< : " + form + " {x*y - 1}",
                  {{{"-{x - 1}<", "{x - 1}>"}, kAllowed},
                   {{"-{x - 1}<", ""}, kAllowed},
                   {{"-{x - 1}<", "-{x - 1}>"}, kAllowed},
                   {{"-{x - 1}<", "{x - 1}="}, kAllowed},
                   {{"-{x - 1}<", "-{x - z}<"}, kAllowed},
                   {{"-{x - 1}<", "-{x^2 + x - 6}<"}, kAllowed},
                   {{"-{x}>", "", "-{y}>", ""}, kAllowed},
                   {{"{x*y - 1}<", "{x*y - 1}>"}, kAllowed},
                   {{form + " {x*y - 1}", form + " {x*y}"}, kAllowed}}),
              "");
  }
}

TEST(IntervalRule, KeepsAZeroThatAClosedEndReaches) {
  for (const std::string form : {"terms", "bernstein"}) {
    EXPECT_EQ(forgery_faults("interval -{x}> -{y - 1}> {x*y}> : " + form + " {x*y}",
                             {{{"-{x}>", "{x}<"}, kAllowed}}),
              "");
    EXPECT_EQ(forgery_faults("interval -{x}< {x^2}> : " + form + " {x^2}",
                             {{{"-{x}<", "{x}>"}, kAllowed},
                              {{"-{x}<", "-{x - 1}< -{x + 1}>"}, kAllowed},
                              {{"-{x}<", ""}, kAllowed}}),
              "");
  }
}

TEST(IntervalRule, TakesEvenPowersOnTheWholeLine) {
  for (const std::string form : {"terms", "bernstein"}) {
    EXPECT_EQ(
        forgery_faults("p = poly 1 @x^2 @y^4 + 1\nq = atom @p >\ninterval @q : " + form + " @p",
                       {{{"@y^4", "@y^3"}, kAllowed}, {{"@y^4 + 1", "@y^4"}, kAllowed}}),
        "");
  }
}

TEST(IntervalRule, ABernsteinFormIsSharperThanTheTerms) {
  EXPECT_EQ(forgery_faults("interval {x}< {x - 1}> {x^2 - x + 1}> : bernstein {x^2 - x + 1}",
                           {{{"bernstein", "terms"}, kAllowed}, {{"{x - 1}>", ""}, kAllowed}}),
            "");
}

// The checker numbers variables as it meets them, which may be in the problem file.
TEST(IntervalRule, DoesNotDependOnTheOrderOfVariables) {
  for (const std::string step : {"interval {x}< {x - 1}> -{y}> -{y - 1}< {x + y - 2*x*y}> : "
                                 "bernstein {x + y - 2*x*y}",
                                 "interval {x - 1}< -{y - 2}> {x*y - x}> : terms {x*y - x}"}) {
    std::string swapped = step;
    for (char& c : swapped) c = c == 'x' || c == 'y' ? static_cast<char>('x' + 'y' - c) : c;
    EXPECT_EQ(check_steps(step), check_steps(swapped));
  }
}

TEST(IntervalRule, AnEmptyBoxProvesAnything) {
  EXPECT_EQ(forgery_faults("interval -{x - 2}> -{x - 1}< : terms {y}",
                           {{{"-{x - 2}>", "-{x}>"}, kAllowed},
                            {{"-{x - 2}> -{x - 1}<", "{x - 1}< {x - 1}>"}, kAllowed}}),
            "");
}

TEST(IntervalRule, RefusesAnUnknownFormAndAHugeOne) {
  EXPECT_TRUE(check_steps("interval : centred {x}").starts_with("unreadable"));
  EXPECT_TRUE(check_steps("interval : bernstein {(x*y*z*w)^100 + 1}").starts_with("unreadable"));
}

/// Literals that assume a random interval for x, and points of that interval.
std::vector<Rational> random_interval(Random& random, const std::string& x, std::string& literals) {
  const int lower = random.between(-2, 1);
  const int upper = lower + random.between(1, 2);
  std::vector<Rational> points;
  for (int quarters = 4 * lower + 1; quarters < 4 * upper; ++quarters)
    points.push_back(Rational(quarters) / 4);
  for (const auto& [end, side] : {std::pair(lower, -1), std::pair(upper, 1)}) {
    const std::string line = "{" + x + " - (" + std::to_string(end) + ")}";
    const int kind = random.between(0, 4);
    if (kind < 2) {
      literals += " -" + line + (side < 0 ? ">" : "<");
      continue;
    }
    points.emplace_back(end);
    if (kind < 4) {
      literals += " " + line + (side < 0 ? "<" : ">");
    } else {
      points.insert(points.end(), {end + side, end + 2 * side, end + 100 * side});
    }
  }
  return points;
}

TEST(IntervalRule, NeverExcludesASignThatOccurs) {
  int accepted = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    std::string text = "x^2*y";
    for (const char* monomial : {"1", "x", "y", "x*y", "x^2", "y^2", "y^3"}) {
      if (random.one_in(3))
        text.append(" + (").append(std::to_string(random.between(-2, 2))).append(")*") += monomial;
    }
    std::string box;
    const std::vector<Rational> xs = random_interval(random, "x", box);
    const std::vector<Rational> ys = random_interval(random, "y", box);
    const Polynomial p = polynomial(text);
    SignSet seen = SignSet::kEmpty;
    for (const Rational& x : xs) {
      for (const Rational& y : ys)
        seen = seen | only(p.substitute(kX, x).substitute(kY, y).constant().sign());
    }
    for (const int sign : {-1, 0, 1}) {
      std::string step = "interval" + box;
      step.append(" -{").append(text).append("}") += "<=>"[sign + 1];
      step.append(seed % 2 == 0 ? " : terms {" : " : bernstein {").append(text) += "}";
      if (check_steps(step) != "accepted") continue;
      ASSERT_FALSE(contains(seen, sign)) << step;
      ++accepted;
    }
  }
  EXPECT_GT(accepted, 500);
}

TEST(IntervalRule, OneOpenEndOpensASumOrAProduct) {
  EXPECT_EQ(outcome_faults(
                "", {{"interval -{x}> {y}< {x + y}> : terms {x + y}", "accepted"},
                     {"interval {x}< -{y}> {x + y}> : terms {x + y}", "accepted"},
                     {"interval -{x - 1}> {y - 1}< {x*y - 1}> : terms {x*y - 1}", "accepted"},
                     {"interval {x - 1}< -{y - 1}> {x*y - 1}> : terms {x*y - 1}", "accepted"}}),
            "");
}

TEST(IntervalRule, TakesTheTightestBounds) {
  for (const char* bounds :
       {"-{x - 1}> -{x - 2}> -{x - 5}< -{x - 4}<", "-{x - 2}> -{x - 1}> -{x - 4}< -{x - 5}<"}) {
    EXPECT_EQ(check_steps(std::string("interval ") + bounds +
                          " {x^2 - 6*x + 8}< : bernstein {x^2 - 6*x + 8}"),
              "accepted");
  }
}

TEST(IntervalRule, OnlyACoefficientThatIsAloneAtAClosedEndBringsAZero) {
  EXPECT_EQ(outcome_faults(
                "", {{"interval {y}< {y*x^2 + 1}> : bernstein {y*x^2 + 1}", "accepted"},
                     {"interval -{x}> {x - 1}> {x^3}> : bernstein {x^3}", "accepted"},
                     {"interval {x}< {x - 1}> {x^3}> : bernstein {x^3}", "a sign that is assumed"},
                     {"interval {x}< {x - 1}> {2*x^2 - 2*x + 1}> : bernstein {2*x^2 - 2*x + 1}",
                      "accepted"}}),
            "");
}

}  // namespace
}  // namespace realcert::testing
