// Easy problems whose work must grow only as they do.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

/// The form for each i below the count, with i and i + 1 for its arguments.
std::string repeated(const std::string& form, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += fmt::format(fmt::runtime(form), i, i + 1);
  return text;
}

constexpr int kSize = 1000;
const std::string kManyReals =
    repeated("(declare-const x{0} Real)(declare-const p{0} Bool)", kSize + 1);

/// The checked answer, within some thousands of ticks for each variable.
std::string answer_at_size(const std::string& commands, const std::string& strategy = "default") {
  const std::string script = kManyReals + commands + "(check-sat)";
  const Transcript run = run_script(script, with_strategy(strategy));
  EXPECT_EQ(verify(run.certificate, script), run.output);
  EXPECT_LT(statistic(run, "ticks"), 5000U * kSize);
  return run.output;
}

TEST(Fourier, TakesChainsInLinearTime) {
  const std::string chain = repeated("(assert (< x{0} (- x{1} 1)))", kSize);
  EXPECT_EQ(answer_at_size(chain + "(assert (<= x1000 (+ x0 1000)))"), "unsat\n");
  EXPECT_EQ(answer_at_size(chain + "(assert (<= x1000 (+ x0 1001)))"), "sat\n");
  EXPECT_EQ(answer_at_size(chain + "(assert (< (+ (* x0 x0) (* x1000 x1000)) 9))"), "unsat\n");
  EXPECT_EQ(answer_at_size(chain + "(assert (= (* x500 x500) 2))"), "sat\n");
  EXPECT_EQ(answer_at_size(repeated("(assert (<= x{0} x{1}))", kSize) + "(assert (<= x1000 x0))",
                           "fourier"),
            "sat\n");
}

TEST(Choices, AreBoundedByTheHullOfTheirBranches) {
  const std::string count = "(+ " + repeated("(ite p{0} 1 (- 2))", kSize) + ")";
  EXPECT_EQ(answer_at_size("(assert (> " + count + " 1000))"), "unsat\n");
  EXPECT_EQ(answer_at_size("(assert (< " + count + " (- 2000)))"), "unsat\n");
  const std::string table = repeated("(ite (< x0 {0}) {1} ", kSize) + "1" + std::string(kSize, ')');
  EXPECT_EQ(answer_at_size("(assert (< " + table + " 1))(assert (> (* x0 x1) 1))"), "unsat\n");
  const std::string few = "(+ " + repeated("(ite p{0} 1 0)", 40) + ")";
  EXPECT_EQ(answer_at_size("(assert (>= " + few + " 40))"), "sat\n");
}

TEST(Distinct, IsOneAtom) {
  const std::string all = "(distinct " + repeated("x{0} ", kSize) + ")";
  EXPECT_EQ(answer_at_size("(assert " + all + ")"), "sat\n");
  EXPECT_EQ(answer_at_size("(assert " + all + ")(assert (= (* x1 x2) 2))"), "sat\n");
  EXPECT_EQ(answer_at_size("(assert (not " + all + "))"), "sat\n");
  const std::string some = "(distinct " + repeated("x{0} ", 33) + ")";
  EXPECT_EQ(answer_at_size("(assert " + some + ")(assert (= x3 x30))"), "unsat\n");
  EXPECT_EQ(answer_at_size("(assert (not (distinct " + repeated("{0} ", 40) + ")))"), "unsat\n");
}

TEST(Distinct, IsWrittenOutBesideQuantifiers) {
  const std::string script =
      "(assert (forall ((y Real)) (distinct y " + repeated("{0} ", 40) + ")))(check-sat)";
  const Transcript run = run_script(script);
  EXPECT_EQ(verify(run.certificate, script), "unsat\n");
  EXPECT_THAT(run.certificate, ::testing::Not(::testing::HasSubstr("distinct")));
}

TEST(Intersect, FindsACommonPointAndNoOther) {
  EXPECT_EQ(outcome("intersect", "x^5 + x*y^3 = 3 and y^4 - x^2*y = 5 -> x > 9"), "refuted");
  EXPECT_EQ(outcome("intersect", "x^2 + y^2 + z^2 = 5 and x*y = 1 and z^3 = x + y -> z < 0"),
            "refuted");
  EXPECT_EQ(outcome("intersect", "x^2 + y^2 = 1 and x*y = 1 -> false"), "unknown");
  EXPECT_EQ(outcome("intersect", "x*(x - y^2) = 0 and (y - 1)*(x - y^2) = 0 -> y > 5"), "unknown");
}

}  // namespace
}  // namespace realcert::testing
