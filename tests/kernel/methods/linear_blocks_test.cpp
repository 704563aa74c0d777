// Projection of linear blocks, and multipliers for universal parts.
#include <gmock/gmock.h>

#include "kernel/engines/quantifiers/evaluator.hpp"
#include "kernel/methods/quantifiers/linear_projection.hpp"
#include "kernel/methods/quantifiers/multipliers.hpp"
#include "kernel/strategy/interpreter.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

class Blocks : public ::testing::Test {
 protected:
  static Polynomial variable(std::size_t index) { return Polynomial(Variable(index)); }
  static Polynomial number(long value) { return Polynomial(Integer(value)); }
  Literal says(const Polynomial& p, SignSet signs) {
    return atoms.sign_literal(pool.intern(p), signs);
  }

  Budget budget;
  PolynomialPool pool{budget};
  AtomTable atoms;
  Workspace workspace{pool, atoms, {}};
  quantifiers::Formulas formulas{workspace};
  const Polynomial a = variable(0);
  const Polynomial b = variable(1);
  const Polynomial u = variable(2);
  const Polynomial v = variable(3);
  const Unknowns inner{Unknown(Variable(2)), Unknown(Variable(3))};
};

TEST_F(Blocks, AreProjectedByTheNearestBounds) {
  using enum SignSet;
  Sample sample(pool);
  for (const long value : {1, 9, 2, 5})
    sample.push(Variable(sample.order().size()), Rational(value));
  // 0 <= u, a <= u, and u < v < b.
  const Step given({~says(u, kNonNegative), ~says(u - a, kNonNegative), ~says(v - u, kPositive),
                    ~says(b - v, kPositive)},
                   Step::Psatz{});
  EXPECT_THAT(quantifiers::project_linearly(formulas, given, inner, sample).clause(),
              ::testing::UnorderedElementsAre(~says(a, kNonNegative), ~says(b - a, kPositive)));
  const Step curved({~says(u * u - a, kPositive)}, Step::Psatz{});
  EXPECT_FALSE(quantifiers::project_linearly(formulas, curved, inner, sample));
}

TEST_F(Blocks, ThatAreUniversalGetMultipliers) {
  using enum SignSet;
  // For all u and v from 0 to 1, uv <= au + b.
  const Literal counterexample =
      formulas.all({says(u, kNonNegative), says(number(1) - u, kNonNegative), says(v, kNonNegative),
                    says(number(1) - v, kNonNegative), says(u * v - a * u - b, kPositive)});
  const Literal sufficient =
      quantifiers::with_multipliers(formulas, ~atoms.exists(inner, counterexample));
  const auto allows = [&](Literal condition) {
    Goal goal(workspace, quantifiers::clauses_of(formulas, formulas.all({sufficient, condition})));
    strategy::Report report;
    strategy::resources_of(report).decide(goal);
    return goal.solution() != nullptr;
  };
  EXPECT_TRUE(allows(formulas.all({says(a - number(1), kZero), says(b, kZero)})));
  EXPECT_FALSE(allows(says(a + b - number(1), kNegative)));
}

// The sum of n numbers from 0 to 1 is anywhere from 0 to n.
TEST(LinearSentences, AreDecidedWithManyVariablesUnderAQuantifier) {
  for (const auto& [most, expected] : {std::pair("30", "unsat\n"), std::pair("31", "sat\n")}) {
    std::string bound;
    std::string sum;
    std::string walls;
    for (int i = 0; i < 30; ++i) {
      const std::string y = "y" + std::to_string(i);
      bound += "(" + y + " Real)";
      sum += " " + y;
      walls += "(<= 0 " + y + " 1)";
    }
    const std::string script = "(declare-const x Real)(assert (<= 0 x " + std::string(most) +
                               "))(assert (not (exists (" + bound + ") (and " + walls + "(= x (+" +
                               sum + "))))))(check-sat)";
    EXPECT_EQ(verify(run_script(script).certificate, script), expected);
  }
}

}  // namespace
}  // namespace realcert::testing
