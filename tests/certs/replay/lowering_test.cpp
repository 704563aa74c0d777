// The lowering by itself. tests/frontends/hol_light has its steps checked by a prover.
#include "certs/replay/lowering/lowering.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "certs/checker/error.hpp"
#include "certs/replay/hol_light/hol_light.hpp"
#include "certs/replay/hol_light/listing.hpp"
#include "certs/replay/lean/lean.hpp"
#include "certs/replay/lowering/psatz.hpp"
#include "frontends/assistants/gaps.hpp"
#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::replay {
namespace {

using ::testing::HasSubstr;
using testing::run_prove;
using testing::run_script;
using testing::with_strategy;

std::string statement_of(const Lowered& lowered) {
  const Expr claim = lowered.theorem->conclusion;
  return print_hol_light(claim,
                         name_variables(subexpressions({claim}), [](auto&) { return false; }));
}

Lowered closing_gaps(const std::string& certificate) {
  return assistant::lower_closing_gaps(certificate, kHolLight, {}, assistant::Effort::kEveryGap)
      .at(0);
}

TEST(Lowering, StatesEachKindOfVerdict) {
  const std::string x = "(declare-const x Real)";
  const std::vector<Lowered> sections =
      lower(run_script(x + "(assert (> x 1))(check-sat)(get-qe (exists ((y Real)) (= (* y y) x)))" +
                       "(assert (< (abs x) 0.5))(check-sat)")
                .certificate,
            kHolLight);
  ASSERT_EQ(sections.size(), 3);
  EXPECT_EQ(statement_of(sections[0]), "?(x:real). x > &1");
  EXPECT_EQ(statement_of(sections[1]), "!(x:real). (?(y:real). y * y = x) <=> x >= &0");
  EXPECT_EQ(statement_of(sections[2]), "!(x:real). x > &1 ==> ~(abs x < &1 / &2)");
}

TEST(Lowering, ProvesAgainALemmaAboutRootsInQuotients) {
  const std::string certificate =
      run_prove("a > 0 and b > 0 and c > 0 -> 1/a + 1/b + 1/c >= 9/(a + b + c)",
                with_strategy("coverings"))
          .certificate;
  EXPECT_FALSE(lower(certificate, kHolLight).at(0).gaps.empty());
  EXPECT_TRUE(closing_gaps(certificate).theorem->hypotheses.empty());
}

TEST(Lowering, RunsTheCheckerFirst) {
  std::string certificate = run_prove("x^2 >= 0").certificate;
  certificate.replace(certificate.find(">="), 2, ">");
  EXPECT_THROW(lower(certificate, kHolLight), checker::Rejected);
}

TEST(Lowering, LeavesWhatItCannotReplayAsClosedHypotheses) {
  const std::string certificate =
      run_prove("x^2 + y^2 < 2 -> x*y <= 1", with_strategy("open-cad")).certificate;
  EXPECT_TRUE(lower(certificate, kHolLight).at(0).gaps.empty());
  const Lowered without = lower(certificate, lean::kLean).at(0);
  ASSERT_EQ(without.gaps.size(), 1);
  EXPECT_EQ(without.gaps[0].rule, "open");
  EXPECT_EQ(without.theorem->hypotheses.list(), std::vector{without.gaps[0].statement});
  EXPECT_TRUE(without.gaps[0].statement->free.empty());
}

TEST(Lowering, EachBackEndHasItsOwnPrices) {
  Proof proof;
  const Expr x = proof.table().variable("x");
  const auto identity = [&](const Integer& number) {
    const Expr n = proof.table().number(Rational(number));
    return proof.identity((n * x) * n, n * (x * n));
  };
  const Theorem small = identity(3);
  const Theorem large = identity(Integer(3).pow(1000));
  EXPECT_GT(kHolLight.seconds(large), 100 * kHolLight.seconds(small));
  EXPECT_EQ(lean::kLean.seconds(large), lean::kLean.seconds(small));
}

TEST(Lowering, ADenseSumOfProductsCostsTheFourthPowerOfItsDegree) {
  // The multinomial theorem for three linear forms.
  const auto cost = [](std::uint32_t degree) {
    Budget budget;
    PolynomialPool pool(budget);
    Proof proof;
    Signs signs(proof, pool);
    const Expr x = proof.table().variable("x");
    const Expr y = proof.table().variable("y");
    const Expr z = proof.table().variable("z");
    const std::map<Variable, Expr> forms{
        {x->variable, x + y - z}, {y->variable, y + z - x}, {z->variable, z + x - y}};
    const Polynomial sum = value_of(x + y + z).primitive.pow(degree);
    const Value whole(sum);
    std::vector facts{proof.assume(has_sign(proof.table().polynomial(whole), -1))};
    for (const auto& form : forms) facts.push_back(proof.assume(is_positive(form.second)));
    std::vector<Product> products{{-1, {{whole, 1}}}};
    for (std::size_t i = 0; i < sum.size(); ++i) {
      Product& product = products.emplace_back(Product{Rational(sum.coefficient(i)), {}});
      for (const auto& [k, exponent] : sum.monomial(i))
        product.factors.emplace_back(value_of(forms.at(k)), exponent);
    }
    const Theorem refutation = prove_psatz(signs, Assumptions(signs, facts), products);
    return Backend{.prices = {.monomial = 1}}.seconds(refutation);
  };
  EXPECT_LT(cost(21), std::pow(3, 4) * cost(7));
}

TEST(Lowering, AQuotientByZeroIsAFunctionOfTheDividend) {
  const auto lowered = [](const std::string& assertion, const Backend& backend = kHolLight) {
    const std::string script = "(declare-const x Real)(assert " + assertion + ")(check-sat)";
    return lower(run_script(script).certificate, backend).at(0);
  };
  EXPECT_EQ(statement_of(lowered("(= (/ 1 0) 2)")),
            "?(by_zero:real->real). (if &0 = &0 then by_zero (&1) else &1 / &0) = &2");
  EXPECT_THROW(lowered("(= (/ 1 0) 2)", lean::kLean), Unreplayable);
  EXPECT_EQ(statement_of(lowered("(< 0 x (/ 1 x))")), "?(x:real). &0 < x /\\ x < &1 / x");

  const Lowered refuted = lowered("(> (* x (/ 1 x)) 1)");
  EXPECT_EQ(
      statement_of(refuted),
      "!(by_zero:real->real) (x:real). ~(x * (if x = &0 then by_zero (&1) else &1 / x) > &1)");
  EXPECT_TRUE(refuted.divides_plainly);
  const Lowered quantified = lowered("(forall ((y Real)) (< (/ 1 y) x))");
  EXPECT_TRUE(quantified.gaps.empty());
  EXPECT_FALSE(quantified.divides_plainly);
}

Lowered of_assertion(const std::string& assertion) {
  const std::string script =
      "(declare-const x Real)(declare-fun f (Real Real) Real)(assert " + assertion + ")(check-sat)";
  return lower(run_script(script).certificate, kHolLight).at(0);
}

TEST(Lowering, APowerIsAFunctionWithALaw) {
  EXPECT_EQ(statement_of(of_assertion("(< (^ x (- 2)) 0 x)")),
            "!(power_minus_2:real->real) (x:real). (!(base:real) (value:real). ~(base = &0) ==> "
            "(value = power_minus_2 base <=> value * base pow 2 = &1)) ==> "
            "~(power_minus_2 x < &0 /\\ &0 < x)");
  EXPECT_EQ(statement_of(of_assertion("(= x (^ 2 (- 2)))")), "?(x:real). x = &1 / &2 pow 2");
  for (const char* assertion :
       {"(<= (^ (* 2 2) 1.5) 7)", "(< (^ (+ x 1) 0.5) (^ (+ 1 x) 0.5))",
        "(forall ((y Real)) (= y (^ (/ y y) 1.5)))", "(= (^ 0 (- 1)) (^ (- 1) 0.5) 5)"})
    EXPECT_TRUE(of_assertion(assertion).theorem->hypotheses.empty()) << assertion;
}

TEST(Lowering, ASolutionHasItsFunctionsAndItsChosenIntegers) {
  EXPECT_EQ(statement_of(of_assertion("(< (f x 1) (f 1 x))")),
            "?(f:real->real->real) (x:real). f x (&1) < f (&1) x");
  const Lowered chosen =
      of_assertion("(not (forall ((n Int)) (=> (> n x) (exists ((y Real)) (< n y 3)))))");
  EXPECT_TRUE(chosen.theorem->hypotheses.empty());
  EXPECT_THAT(statement_of(chosen), HasSubstr("?(x:real). ~(!(n:real). integer n ==> n > x ==>"));
}

TEST(Lowering, ASolutionKeepsTheGapsOfItsLemmas) {
  const std::string certificate =
      run_script(
          "(declare-const x Real)(assert (forall ((p Real) (q Real)) (exists ((y Real)) "
          "(= (+ (* y y y) (* p y) q) x))))(check-sat)")
          .certificate;
  const Lowered lowered = lower(certificate, lean::kLean).at(0);
  EXPECT_EQ(lowered.answer, "sat");
  EXPECT_FALSE(lowered.gaps.empty());
}

TEST(Lowering, RandomProblemsLeaveNoGap) {
  int refutations = 0;
  for (unsigned seed = 100; seed < 400; ++seed) {
    const auto run =
        run_script(testing::random_script(seed),
                   with_strategy(seed % 2 == 0 ? "budget(2M, replayable)" : "default"));
    if (run.output != "unsat\n") continue;
    ++refutations;
    const Lowered lowered = closing_gaps(run.certificate);
    EXPECT_TRUE(lowered.gaps.empty()) << seed;
    EXPECT_TRUE(lowered.theorem->conclusion->free.empty()) << seed;
  }
  EXPECT_GT(refutations, 80);
}

TEST(Lowering, RandomQuantifiersLeaveNoGap) {
  const std::vector<std::string> engines{"default", "coverings", "nucad", "cad", "replayable"};
  for (unsigned seed = 100; seed < 250; ++seed) {
    const auto [declarations, formula] = testing::random_formula(seed);
    const auto run = run_script(declarations + "(get-qe " + formula + ")",
                                with_strategy(engines[seed % engines.size()]));
    EXPECT_TRUE(closing_gaps(run.certificate).gaps.empty()) << seed;
  }
}

TEST(Lowering, ACellOnWhichADiscriminantVanishesNeedsLowestTerms) {
  const std::string goal = "exists x. x^3 + p*x + q = 0";
  const std::string by_orders = run_prove(goal).certificate;
  const std::vector<Gap> gaps = lower(by_orders, kHolLight).at(0).gaps;
  ASSERT_FALSE(gaps.empty());
  EXPECT_THAT(gaps[0].reason, HasSubstr("vanishes"));
  EXPECT_TRUE(closing_gaps(by_orders).gaps.empty());

  const std::string lowest = run_prove(goal, with_strategy("replayable")).certificate;
  EXPECT_THAT(lowest, HasSubstr(" lowest "));
  EXPECT_TRUE(lower(lowest, kHolLight).at(0).gaps.empty());
}

TEST(Proof, RefusesStepsThatDoNotFit) {
  Proof proof;
  const Expr x = proof.table().variable("x");
  const Theorem positive = proof.assume(is_positive(x));
  EXPECT_THROW(proof.identity(x + x, x), std::logic_error);
  EXPECT_THROW(proof.rule(Rule::kZeroNonneg, {positive}), std::logic_error);
  EXPECT_THROW(proof.generalise(x, positive), std::logic_error);
  EXPECT_THROW(proof.choose(proof.assume(make(Op::kExists, x, is_positive(x))), positive),
               std::logic_error);
  EXPECT_EQ(proof.rule(Rule::kMulPos, {positive, positive})->conclusion, is_positive(x * x));
}

TEST(Expression, SetsAgreeWithTheStandardOnes) {
  Expressions table;
  std::vector<Expr> members;
  members.reserve(70);
  for (int i = 0; i < 70; ++i) members.push_back(table.variable("x"));
  std::vector<std::pair<ExprSet, std::set<Expr>>> sets(1);
  testing::Random random(1);
  const auto pick = [&](const auto& items) {
    return items[static_cast<std::size_t>(random.between(0, static_cast<int>(items.size()) - 1))];
  };
  for (int round = 0; round < 3000; ++round) {
    auto [set, plain] = pick(sets);
    const auto [other, other_plain] = pick(sets);
    const Expr x = pick(members);
    ASSERT_EQ(set.meets(other), std::ranges::find_first_of(plain, other_plain) != plain.end());
    ASSERT_EQ(set.contains(x), plain.contains(x));
    if (round % 3 == 0) {
      set = set | other;
      plain.insert(other_plain.begin(), other_plain.end());
    } else if (plain.insert(x).second) {
      set = set | ExprSet(x);
    } else {
      set = set.without(x);
      plain.erase(x);
    }
    ASSERT_EQ(set.list(), std::vector(plain.begin(), plain.end()));
    sets.emplace_back(set, plain);
  }
}

TEST(Lowering, StepsAndTermsGrowWithTheCertificate) {
  const auto size = [](int count) {
    std::string script;
    for (int i = 0; i < count; ++i) {
      const std::string x = "x" + std::to_string(i);
      script.append("(declare-const ")
          .append(x)
          .append(" Real)(assert (> ")
          .append(x)
          .append(" 1))");
    }
    const Lowered lowered = lower(run_script(script + "(check-sat)").certificate, kHolLight).at(0);
    const std::vector<Theorem> steps = ancestry(lowered.theorem);
    return steps.size() + expressions_of(steps).size();
  };
  EXPECT_LT(size(400), 5 * size(100));
}

TEST(Expression, SubstitutionDoesNotCapture) {
  Expressions table;
  const Expr x = table.variable("x");
  const Expr y = table.variable("y");
  const Expr formula = make(Op::kExists, x, less(x, y));
  EXPECT_EQ(substitute(formula, {{x, y}}), formula);
  EXPECT_THROW(substitute(formula, {{y, x}}), Unreplayable);
}

}  // namespace
}  // namespace realcert::replay
