#include <gtest/gtest.h>

#include "kernel/algebra/roots/closed_form.hpp"
#include "tests/support/algebra.hpp"

namespace realcert::testing {
namespace {

std::string decimals(Algebra& a, const std::vector<Real>& values) {
  std::string text;
  for (const Real& value : values)
    text += (text.empty() ? "" : " ") + to_decimal(value, 6, a.budget);
  return text;
}

std::string closed(Algebra& a, const Real& value) {
  const ClosedForm form = closed_form(value, a.budget);
  std::string text;
  for (const Integer& c : form.coefficients) text += c.to_string() + " ";
  return text + "#" + std::to_string(form.index);
}

TEST(Roots, OfIntegerPolynomials) {
  Algebra a;
  EXPECT_EQ(decimals(a, a.roots("(x^2 - 2)^2*(3*x - 1)*x^3", kX)), "-1.41421 0 0.333333 1.41421");
  EXPECT_EQ(decimals(a, a.roots("x^5 - x - 1", kX)), "1.1673");
  EXPECT_EQ(decimals(a, a.roots("x^4 + x + 1", kX)), "");
  EXPECT_EQ(a.sample.roots(a.id("(x - 1)^2*(x^2 - 2)"), kX)->signs, (std::vector{1, -1, -1, 1}));
}

TEST(Roots, SeparatesMignottesPair) {
  Algebra a;
  const std::vector<Real> roots = a.roots("x^40 - 2*(100*x - 1)^2", kX);
  ASSERT_EQ(roots.size(), 4U);
  EXPECT_EQ(a.sample.compare(roots[1], Rational(1) / 100), -1);
  EXPECT_EQ(a.sample.compare(roots[2], Rational(1) / 100), 1);
}

TEST(Signs, AreExactWhereFloatingPointIsNot) {
  Algebra a;
  a.sample.push(kX, Rational(1) / 10);
  a.sample.push(kY, Rational(Integer(1), Integer(10).pow(400)));
  a.sample.push(kZ, Rational(Integer(10).pow(400)));
  EXPECT_EQ(a.sign("1000*x^3 - 1"), 0);
  EXPECT_EQ(a.sign("10^30*(1000*x^3 - 1) + x"), 1);
  EXPECT_EQ(a.sign("10*x - 1 - y"), -1);
  EXPECT_EQ(a.sign("y^2*x + 2*y^3"), 1);
  EXPECT_EQ(a.sign("y*z - 1"), 0);
  EXPECT_EQ(a.sign("z^2*y - z - x"), -1);
}

TEST(Roots, OverAnAlgebraicSample) {
  Algebra a;
  a.assign(kX, "x^2 - 2", 1);
  EXPECT_EQ(decimals(a, a.roots("y^2 - x", kY)), "-1.18921 1.18921");
  EXPECT_EQ(decimals(a, a.roots("y^2 - 2*x*y + 2", kY)), "1.41421");
  EXPECT_EQ(decimals(a, a.roots("(x^2 - 2)*y^3 + y - x", kY)), "1.41421");
  EXPECT_TRUE(a.roots("x*y - 3*x", kY).at(0).is_rational());
  EXPECT_TRUE(a.sample.roots(a.id("(x^2 - 2)*y + x^4 - 4"), kY)->nullified());
}

TEST(Roots, AtThePointsWhereBisectionWouldSplit) {
  Algebra a;
  a.assign(kX, "x^2 - 2", 1);
  EXPECT_EQ(decimals(a, a.roots("y*(y^2 - 1)*(y^2 - 4)*(y - x)", kY)), "-2 -1 0 1 1.41421 2");
}

TEST(Signs, DecideZerosExactly) {
  Algebra a;
  a.assign(kX, "x^2 - 2", 1);
  a.assign(kY, "y^2 - 3", 1);
  a.assign(kZ, "z^2 - 6", 1);
  a.assign(kW, "w^2 - 5 - 2*z", 1);
  EXPECT_EQ(a.sign("x*y - z"), 0);
  EXPECT_EQ(a.sign("x*y + z"), 1);
  EXPECT_EQ(a.sign("w - x - y"), 0);
  EXPECT_EQ(a.sign("10^200*(w - x - y) - 1"), -1);
  EXPECT_EQ(a.sign("10^200*(w - x - y) + 1"), 1);
}

// The definition of y is reducible over x, so a vanishing norm says nothing about this root.
TEST(Signs, TellConjugatesApart) {
  Algebra a;
  a.assign(kX, "x^2 - 2", 1);
  a.assign(kY, "y^2 - 2", 0);
  EXPECT_EQ(a.sign("x - y"), 1);
  EXPECT_EQ(a.sign("x + y"), 0);
}

TEST(Signs, FollowAChangeOfValue) {
  Algebra a;
  a.sample.push(kX, Rational(1));
  EXPECT_EQ(a.sign("x - 2"), -1);
  a.sample.pop();
  a.sample.push(kX, Rational(3));
  EXPECT_EQ(a.sign("x - 2"), 1);
}

// Mignotte's polynomial has two roots within 10^-61 of 1/100.
TEST(Roots, ComeApartInATightCluster) {
  Algebra a;
  const std::vector<Real> roots = a.roots("x^60 - 2*(100*x - 1)^2", kX);
  ASSERT_EQ(roots.size(), 4U);
  EXPECT_LT(compare(roots[1], Rational(1) / 100, a.budget), 0);
  EXPECT_GT(compare(roots[2], Rational(1) / 100, a.budget), 0);
  EXPECT_EQ(a.roots("x^60 + 2*(100*x - 1)^2", kX).size(), 0U);
  EXPECT_EQ(a.roots("(10^40*(7*x - 1))^3 - 3*10^40*(7*x - 1) + 1", kX).size(), 3U);
  // Bisection alone takes over 10 million.
  EXPECT_LT(a.budget.spent(), 4'000'000U);
}

TEST(ClosedForm, IsTheMinimalPolynomial) {
  Algebra a;
  a.assign(kX, "x^2 - 2", 1);
  a.assign(kY, "y^2 - 3", 1);
  EXPECT_EQ(closed(a, a.roots("z - x - y", kZ).at(0)), "1 0 -10 0 1 #4");
  EXPECT_EQ(closed(a, a.roots("z - x*y", kZ).at(0)), "-6 0 1 #2");
  EXPECT_EQ(closed(a, a.roots("z^2 - 2*x*z + 2", kZ).at(0)), "-2 0 1 #2");
}

TEST(ClosedForm, SurvivesADefinitionThatAConjugateNullifies) {
  Algebra a;
  a.assign(kX, "x^2 - 2", 1);
  a.assign(kY, "y^2 - 2", 1);
  a.assign(kZ, "z^2 - 2", 1);
  EXPECT_EQ(closed(a, a.roots("(x + y)*w^2 - 3*(x + z)", kW).at(1)), "-3 0 1 #2");
}

TEST(SimplestRational, BetweenAlgebraicNumbers) {
  Algebra a;
  const Real lower = a.roots("x^2 - 2", kX).at(1);
  const Real upper = a.roots("1000*x^2 - 2001", kX).at(1);
  EXPECT_EQ(simplest_rational({lower, false}, {upper, false}, a.budget).to_string(), "99/70");
  EXPECT_EQ(simplest_rational({}, {lower, true}, a.budget).to_string(), "0");
}

// Roots of a product are the union of those of its factors; the signs around them are right; and
// each is a root of its closed form.
TEST(Roots, SatisfyRandomIdentitiesOverTowers) {
  for (unsigned seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Algebra a;
    Random random(seed);
    for (const Variable x : {kX, kY}) {
      const Polynomial p =
          Polynomial(x, 3) + random.polynomial(static_cast<int>(x.value) + 1, 4, 2);
      a.sample.push(x, a.sample.roots(a.pool.intern(p).primitive, x)->values.back());
    }
    const Polynomial f = Polynomial(kZ, 3) + random.polynomial(3, 3, 2);
    const Polynomial g = Polynomial(kZ, 2) + random.polynomial(3, 3, 1);
    const auto roots_of = [&](const Polynomial& p) {
      return a.sample.roots(a.pool.intern(p).primitive, kZ);
    };
    const auto product = roots_of(f * g * g);
    std::size_t memberships = 0;
    for (const Real& root : product->values) {
      a.sample.push(kZ, root);
      const int vanishing = (a.sample.sign(a.pool.intern(f)) == 0 ? 1 : 0) +
                            (a.sample.sign(a.pool.intern(g)) == 0 ? 1 : 0);
      ASSERT_GT(vanishing, 0);
      memberships += static_cast<std::size_t>(vanishing);
      Polynomial minimal;
      std::uint32_t exponent = 0;
      for (const Integer& c : closed_form(root, a.budget).coefficients)
        minimal = minimal + Polynomial(kZ, exponent++) * c;
      ASSERT_EQ(a.sample.sign(a.pool.intern(minimal)), 0);
      a.sample.pop();
    }
    ASSERT_EQ(memberships, roots_of(f)->values.size() + roots_of(g)->values.size());
    for (std::size_t i = 1; i < product->values.size(); ++i) {
      a.sample.push(kZ, simplest_rational({product->values[i - 1], false},
                                          {product->values[i], false}, a.budget));
      ASSERT_EQ(a.sample.sign(a.pool.intern(f * g * g).primitive), product->signs[i]);
      a.sample.pop();
    }
  }
}

}  // namespace
}  // namespace realcert::testing
