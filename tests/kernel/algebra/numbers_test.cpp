// Arithmetic on both sides of the size at which a number stops fitting in a word.
#include "kernel/algebra/numbers/numbers.hpp"

#include <gmpxx.h>
#include <gtest/gtest.h>

namespace realcert::testing {
namespace {

std::vector<Integer> edges() {
  std::vector<Integer> values;
  for (const unsigned long bits : {0U, 1U, 31U, 32U, 61U, 62U, 63U, 64U}) {
    for (const long offset : {-1, 0, 1}) {
      Integer value = Integer(2).pow(bits);
      value += offset;
      values.push_back(value);
      values.push_back(-value);
    }
  }
  return values;
}

mpz_class exact(const Integer& n) { return mpz_class(n.to_string()); }
mpq_class exact(const Rational& q) { return mpq_class(q.to_string()); }

TEST(Integer, AgreesWithGmp) {
  for (const Integer& a : edges()) {
    ASSERT_EQ(a.sign(), sgn(exact(a)));
    for (const Integer& b : edges()) {
      Integer sum = a;
      sum += b;
      ASSERT_EQ(exact(sum), exact(a) + exact(b));
      ASSERT_EQ(exact(a * b), exact(a) * exact(b));
      ASSERT_EQ(a == b, exact(a) == exact(b));
      sum += -b;
      ASSERT_TRUE(sum == a);
      sum.add_product(a, b);
      ASSERT_EQ(exact(sum), exact(a) * (1 + exact(b)));
      ASSERT_TRUE(b.is_zero() || a * b / b == a);
    }
  }
}

TEST(Rational, AgreesWithGmp) {
  std::vector<Rational> values;
  for (const Integer& n : edges()) {
    for (const long denominator : {1L, 3L, 1L << 33U}) values.emplace_back(n, denominator);
  }
  for (const Rational& a : values) {
    for (const Rational& b : values) {
      ASSERT_EQ(exact(a + b), exact(a) + exact(b));
      ASSERT_EQ(exact(a - b), exact(a) - exact(b));
      ASSERT_EQ(exact(a * b), exact(a) * exact(b));
      ASSERT_EQ(a < b, exact(a) < exact(b));
      ASSERT_EQ(a == b, exact(a) == exact(b));
    }
  }
}

}  // namespace
}  // namespace realcert::testing
