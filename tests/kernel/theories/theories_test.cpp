// Integers, functions and their quantifiers, from a script to a checked answer.
#include <gmock/gmock.h>

#include "kernel/theories/lattice.hpp"
#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using ::testing::HasSubstr;

constexpr const char* kDeclarations =
    "(declare-const i Int)(declare-const j Int)(declare-const k Int)"
    "(declare-const x Real)(declare-const y Real)"
    "(declare-fun f (Real) Real)(declare-fun g (Int Int) Int)(declare-fun p (Real Bool) Bool)";

/// The checker has confirmed it, with the tie to the script.
std::string answer(const std::string& formula, const std::string& strategy = "default") {
  const std::string script = kDeclarations + ("(assert " + formula + ")(check-sat)");
  const Transcript run = run_script(script, with_strategy(strategy));
  EXPECT_EQ(verify(run.certificate, script), run.output) << formula;
  return run.output.substr(0, run.output.size() - 1);
}

void expect_answers(const std::string& expected, std::initializer_list<const char*> formulas) {
  for (const char* formula : formulas) {
    for (const char* strategy : {"default", "mcsat"})
      EXPECT_EQ(answer(formula, strategy), expected) << formula << " by " << strategy;
  }
}

TEST(Integers, TightenStrictInequalities) {
  expect_answers("unsat", {"(< i j (+ i 1))", "(> i (* i i))", "(= (* 2 i) (+ (* 4 j) 1))",
                           "(and (<= 0 i) (< i j) (< 0 k) (> (+ (* i k) k) (* j k)))",
                           "(and (distinct i j) (< (* (- i j) (- i j)) 1))"});
}

TEST(Choices, ShowASolutionThroughAQuantifierOverReals) {
  expect_answers("sat", {"(exists ((n Int)) (forall ((z Real)) true))",
                         "(not (forall ((n Int)) (exists ((z Real)) (< (* z z) n))))"});
}

TEST(Integers, AreBranchedOnInTheDirectionsThatAreBounded) {
  expect_answers(
      "unsat",
      {"(and (= i (* 2 j)) (= i (+ (* 2 k) 1)))",
       "(and (<= (+ (* 3 j) k 1) (* 3 i)) (<= (+ (* 3 i) k) (+ (* 3 j) 2)) (>= k 0))",
       "(and (is_int x) (not (is_int (+ x 7))))", "(and (= x i) (= y j) (< 0.2 (- x y) 0.7))",
       "(distinct (+ (to_int x) (to_int (+ x 0.5))) (to_int (* 2 x)))"});
  expect_answers("sat", {"(and (= (+ (* 1009 i) (* 787 j)) 1) (> i 5000))",
                         "(= (mod i 7) (mod (+ i 1) 11) (mod (+ i 2) 13) 5)"});
}

TEST(Integers, AreDecidedInABox) {
  expect_answers("unsat", {"(and (<= 1 i 12) (<= 1 j 12) (= (* i i) (* 2 j j)))",
                           "(and (<= 2 i 40) (<= 2 j 40) (= (* i j) 73))"});
  expect_answers("sat",
                 {"(and (< 1 i j) (= (* i j) 91))", "(and (= (* x x) 2) (< i (* 9 x) (+ i 1)))"});
}

TEST(Integers, AreSplitByTheirResidues) {
  expect_answers("unsat", {"(= (mod (* i (+ i 1)) 2) 1)", "(= (mod (* i i) 3) 2)"});
}

TEST(Integers, DivideAsEuclidDoes) {
  expect_answers("unsat", {"(distinct (div (- 7) 2) (- 4))", "(distinct (div (- 7) (- 2)) 4)",
                           "(distinct (mod 7 (- 2)) 1)", "(distinct (to_int (- 0.5)) (- 1))",
                           "(and (distinct j 0) (not (<= 0 (mod i j) (- (abs j) 1))))",
                           "(and (= i j) (distinct (div i 0) (div j k)) (= k 0))",
                           "(and ((_ divisible 6) i) (not ((_ divisible 3) i)))"});
  expect_answers("sat", {"(= (div 1 0) 5)", "(= (mod 1 0) (- 5))", "(distinct (div 1 0) (/ 1 0))",
                         "(distinct (div 1 0) (div 2 0) (mod 1 0))"});
}

TEST(Functions, AgreeOnEqualArguments) {
  expect_answers(
      "unsat",
      {"(and (= x y) (distinct (f x) (f y)))", "(distinct (f (- (+ x y) y)) (f x))",
       "(and (= (f x) x) (distinct (f (f (f x))) x))", "(and (< 0 i 2) (distinct (g i j) (g 1 j)))",
       "(and (= (* x x) 2) (= (* y y) 2) (> (* x y) 0) (p x true) (not (p y (= x x))))",
       "(< 0 (g i j) 1)"});
  expect_answers("sat", {"(distinct (f x) (f y) (f 0))", "(distinct (g i j) (g j i))",
                         "(and (p x true) (not (p x false)))"});
}

TEST(OpaqueQuantifiers, AreInstantiatedAtTheTermsOfTheProblem) {
  expect_answers("unsat", {"(and (forall ((t Real)) (<= (abs (f t)) 2)) (> (* (f x) (f y)) 4))",
                           "(and (forall ((u Real) (v Real)) (=> (<= u v) (<= (f u) (f v)))) (< (* "
                           "(- x y) (- (f x) (f y))) 0))",
                           "(and (forall ((n Int)) (= (g (+ n 1) 0) (* 2 (g n 0)))) (distinct (g "
                           "(+ i 2) 0) (* 4 (g i 0))))",
                           "(not (forall ((n Int)) (<= n (* n n))))",
                           "(not (forall ((t Real)) (exists ((n Int)) (> n t))))",
                           "(and (= (mod i 2) 0) (not (exists ((n Int)) (= i (* 2 n)))))"});
  expect_answers(
      "sat", {"(exists ((n Int)) (and (< 2 n) (= (f n) x)))",
              "(not (forall ((n Int)) (< n (* n n))))", "(or (> x 0) (exists ((n Int)) (< 0 n 1)))",
              "(and (forall ((t Real)) (> (+ (* t t) (f x)) 0)) (< (f x) 1))"});
}

TEST(OpaqueQuantifiers, NeverGetAnAnswerThatOnlyTheRealsHave) {
  // Each is satisfiable, and would not be if its variable were real, or f(t) a free variable.
  for (const char* formula :
       {"(forall ((n Int)) (<= n (* n n)))", "(forall ((t Real)) (> (f t) 0))",
        "(and (forall ((n Int)) (> (f n) 0)) (< (f x) 0))"})
    EXPECT_EQ(answer(formula), "unknown") << formula;
  // And the other way.
  EXPECT_EQ(answer("(forall ((t Real)) (exists ((n Int)) (= n t)))"), "unknown");
}

TEST(Theories, KeepTheirLemmasAcrossScopes) {
  const Transcript run = run_script(kDeclarations + std::string(R"(
    (assert (< 0 (* 3 i) 5))(check-sat)
    (push)(assert (distinct (f i) (f 1)))(check-sat)(pop)
    (assert (= (mod j 4) (+ i 2)))(check-sat)(get-value (i (mod j 2)))
    (assert (= j (* 2 k)))(check-sat))"));
  EXPECT_EQ(run.output, "sat\nunsat\nsat\n((i 1)\n ((mod j 2) 1))\nunsat\n");
}

TEST(Theories, HaveNoElimination) {
  EXPECT_THAT(run_script(kDeclarations + std::string("(get-qe (exists ((n Int)) (= x n)))")).log,
              HasSubstr("elimination takes no"));
  EXPECT_EQ(
      run_script(kDeclarations + std::string("(get-qe (exists ((t Real)) (= (* t t) i)))")).output,
      "(>= i 0)\n");
}

TEST(Lattice, StartsWithTheIntegerFormsInTheSpanOfItsRows) {
  Budget budget;
  const Polynomial x(Variable(0));
  const Polynomial y(Variable(1));
  const Polynomial z(Variable(2));
  const auto up_to_sign = [](const Polynomial& p) { return p * p.coefficient(0).sign(); };
  const auto all = [](Variable /*v*/) { return true; };
  const std::vector<Polynomial> basis = theories::adapted_basis({y * 6 - x * 4}, all, budget);
  ASSERT_EQ(basis.size(), 2U);
  EXPECT_EQ(up_to_sign(basis[0]), y * 3 - x * 2);
  // A real variable uses up a row.
  const auto first_two = [](Variable v) { return v.value < 2; };
  EXPECT_EQ(up_to_sign(theories::adapted_basis({z - x * 2, z - y * 2}, first_two, budget)[0]),
            y - x);
}

}  // namespace
}  // namespace realcert::testing
