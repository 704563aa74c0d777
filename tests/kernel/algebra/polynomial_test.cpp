#include <gtest/gtest.h>

#include <cmath>

#include <map>

#include "kernel/algebra/polynomials/modular_resultant.hpp"
#include "kernel/algebra/polynomials/multivariate.hpp"
#include "tests/support/algebra.hpp"

namespace realcert::testing {
namespace {

TEST(Polynomial, ExpandsAndCancels) {
  EXPECT_EQ(polynomial("(x + y)^2 - (x - y)^2"), polynomial("4*x*y"));
  EXPECT_TRUE(polynomial("(x + 1)*(x - 1) - x^2 + 1").is_zero());
  EXPECT_EQ(polynomial("(x + y + z + 1)^8").size(), 165U);
}

TEST(Polynomial, HasDegreesCoefficientsAndDerivatives) {
  const Polynomial p = polynomial("3*x^2*y - x*z^4 + 7");
  EXPECT_EQ(p.degree(kX), 2U);
  EXPECT_EQ(p.degree(kW), 0U);
  EXPECT_EQ(p.total_degree(), 5U);
  EXPECT_EQ(p.coefficients(kX),
            (std::vector{polynomial("7"), polynomial("-z^4"), polynomial("3*y")}));
  EXPECT_EQ(p.reductum(kX), polynomial("7 - x*z^4"));
  EXPECT_EQ(p.derivative(kX), polynomial("6*x*y - z^4"));
  EXPECT_EQ(p.substitute(kX, Rational(1) / 2), polynomial("3*y - 2*z^4 + 28"));
}

TEST(Polynomial, HasKnownResultantsAndDiscriminants) {
  EXPECT_EQ(discriminant(polynomial("x*t^2 + y*t + z"), kT), polynomial("y^2 - 4*x*z"));
  EXPECT_EQ(discriminant(polynomial("t^3 + x*t + y"), kT), polynomial("-4*x^3 - 27*y^2"));
  EXPECT_EQ(resultant(polynomial("x^2 + y^2 - 1"), polynomial("x^3 - y^2"), kY),
            polynomial("(x^3 + x^2 - 1)^2"));
}

TEST(Polynomial, SatisfiesRandomIdentities) {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const Polynomial f = random.polynomial(3, 20, 4) + Polynomial(kX, 5);
    const Polynomial g = random.polynomial(3, 4, 2) + Polynomial(kX, 3);
    const Polynomial h = random.polynomial(3, 3, 1) * Polynomial(kX, 2) + Polynomial(kY);
    ASSERT_EQ(f * (f + h), f * f + h * f);
    ASSERT_EQ(exact_quotient(f * g, g), f);
    ASSERT_EQ(resultant(f * g, h, kX), resultant(f, h, kX) * resultant(g, h, kX));
    const PseudoDivision division = pseudo_divide(f, h, kX);
    ASSERT_EQ(h.leading_coefficient(kX).pow(division.exponent) * f,
              division.quotient * h + division.remainder);
    ASSERT_LT(division.remainder.degree(kX), h.degree(kX));
  }
}

// The leading coefficients vanish at small integers, where the degree in x drops.
TEST(ModularResultant, AgreesWithSubresultants) {
  Random random(4);
  for (int round = 0; round < 300; ++round) {
    const int variables = random.between(1, 3);
    const auto draw = [&] {
      const auto degree = static_cast<std::uint32_t>(random.between(4, 5));
      const Polynomial lead =
          variables > 1 && random.one_in(2) ? polynomial("y*(y - 1)*(y - 2)") : polynomial("-3");
      const Integer scale = Integer(10).pow(random.one_in(4) ? 40 : 0);
      return lead * Polynomial(kX, degree) + random.polynomial(variables, 4, 3) * scale;
    };
    const Polynomial common = random.one_in(10) ? polynomial("x - 1") : polynomial("1");
    const Polynomial p = draw() * common;
    const Polynomial q = draw() * common;
    ASSERT_EQ(modular_resultant(p, q, kX), resultant_by_flint(p, q, kX)) << round;
  }
}

TEST(ModularResultant, GivesDiscriminantsTheirSigns) {
  EXPECT_EQ(discriminant(polynomial("x^7 + y"), kX), polynomial("-823543*y^6"));
  EXPECT_EQ(discriminant(polynomial("x^8 + y"), kX), polynomial("16777216*y^7"));
  EXPECT_EQ(discriminant(polynomial("y*x^9 + 1"), kX), polynomial("387420489*y^8"));
  EXPECT_EQ(discriminant(polynomial("x^10 + y"), kX), polynomial("-10000000000*y^9"));
}

TEST(PolynomialPool, FactorsAPolynomialWithALinearVariable) {
  Algebra a;
  const auto count = [&](const char* text) { return a.pool.factors(a.id(text)).size(); };
  EXPECT_EQ(count("(x^2 - y^2)*(z*(x + 2) + y + 1)"), 3U);
  EXPECT_EQ(count("x*y^2*(z*x + y)"), 3U);
  EXPECT_EQ(count("z*(x + y) + x^2 + y^2"), 1U);
}

TEST(PolynomialPool, IdentifiesMultiplesAndFactors) {
  Algebra a;
  EXPECT_EQ(a.id("2*x - 4*y"), a.id("6*y - 3*x"));
  std::map<PolynomialId, std::uint32_t> found;
  for (const Factor& f : a.pool.factors(a.id("-5*x*(x - y)^3*(x^2 + 1)")))
    found[f.polynomial] = f.exponent;
  EXPECT_EQ(found, (decltype(found){{a.id("x"), 1}, {a.id("x - y"), 3}, {a.id("x^2 + 1"), 1}}));
}

TEST(PolynomialPool, FactorsMultiplyOut) {
  Algebra a;
  Random random(2);
  for (int round = 0; round < 200; ++round) {
    const Polynomial first = random.polynomial(4, 3, 2);
    const PolynomialId p = a.pool.intern(first.pow(2) * random.polynomial(4, 4, 3)).primitive;
    Polynomial product(Integer(1));
    for (const Factor& f : a.pool.factors(p))
      product = product * a.pool[f.polynomial].pow(f.exponent);
    ASSERT_EQ(product, a.pool[p]);
  }
}

TEST(PolynomialPool, CachesProjectionsAndRefusesDearOnes) {
  Algebra a;
  const PolynomialId p = a.id("x^3 + y*x + z");
  const PolynomialId q = a.id("x^2 - y*z");
  a.budget.set_allowance(0);
  EXPECT_THROW(a.pool.resultant(p, q, kX), TooExpensive);
  a.budget.set_allowance(HUGE_VAL);
  const auto* first = &a.pool.resultant(p, q, kX);
  a.budget.set_allowance(0);
  EXPECT_EQ(&a.pool.resultant(q, p, kX), first);
}

TEST(SimplestRational, AgreesWithExhaustiveSearch) {
  Random random(3);
  for (int round = 0; round < 2000; ++round) {
    const int numerator = random.between(-30, 30);
    const Rational lower = Rational(numerator) / random.between(1, 9);
    const Rational upper = lower + Rational(1) / random.between(1, 20);
    const bool closed_below = random.one_in(2);
    const bool closed_above = random.one_in(2);
    std::optional<Rational> best;
    for (int denominator = 1; !best; ++denominator) {
      for (Rational n = (lower * denominator).floor(); n <= upper * denominator; n = n + 1) {
        const Rational q = n / denominator;
        const bool inside =
            (q > lower || (closed_below && q == lower)) && (q < upper || closed_above);
        if (inside && (!best || q.abs() < best->abs())) best = q;
      }
    }
    ASSERT_EQ(simplest_rational({lower, closed_below}, {upper, closed_above}).to_string(),
              best->to_string());
  }
}

}  // namespace
}  // namespace realcert::testing
