// Times the algebra on which searches spend most, on seeded random polynomials.
#include <benchmark/benchmark.h>

#include "kernel/algebra/polynomials/modular_resultant.hpp"
#include "kernel/algebra/polynomials/monomial_index.hpp"
#include "kernel/algebra/polynomials/multivariate.hpp"
#include "tests/support/algebra.hpp"

namespace realcert::testing {
namespace {

/// Has each monomial up to the degree with a chance of one in `rarity`, and the power of x.
Polynomial random_polynomial(Random& random, long variables, long degree, long rarity = 1) {
  const std::vector<Variable> all{kX, kY, kZ, kW};
  const auto total = static_cast<std::uint32_t>(degree);
  Polynomial sum(kX, total);
  for (const Polynomial& monomial : monomials_up_to({all.begin(), all.begin() + variables}, total,
                                                    100'000, [](Monomial) { return true; })) {
    if (random.one_in(static_cast<int>(rarity)) && monomial.degree(kX) < total)
      sum = sum + monomial * random.between(-1000, 1000);
  }
  return sum;
}

template <Polynomial (*Method)(const Polynomial&, const Polynomial&, Variable)>
void resultants(benchmark::State& state) {
  Random random(1);
  const Polynomial p = random_polynomial(random, state.range(0), state.range(1), state.range(2));
  const Polynomial q = random_polynomial(random, state.range(0), state.range(1), state.range(2));
  while (state.KeepRunning()) benchmark::DoNotOptimize(Method(p, q, kX));
}

void shapes(benchmark::internal::Benchmark* cases) {
  cases->ArgNames({"variables", "degree", "rarity"})->Unit(benchmark::kMillisecond);
  cases->ArgsProduct({{2}, {4, 8, 12, 16, 24}, {1, 10}})->ArgsProduct({{3}, {4, 6, 8}, {1, 10}});
  cases->ArgsProduct({{4}, {3, 4}, {1}});
}

/// Of a polynomial of that degree in x, over so many square roots.
void root_isolation(benchmark::State& state) {
  Random random(2);
  Algebra algebra;
  const PolynomialId p =
      algebra.pool.intern(random_polynomial(random, state.range(0) + 1, state.range(1))).primitive;
  algebra.assign(kY, "y^2 - 2", 1);
  algebra.assign(kZ, "z^2 - y - 3", 1);
  while (state.KeepRunning()) benchmark::DoNotOptimize(Sample(algebra.sample).roots(p, kX));
}

/// At a point whose three coordinates have that degree, one over the other.
void sign_at_algebraic_point(benchmark::State& state) {
  Random random(3);
  Algebra algebra;
  const std::string power = "^" + std::to_string(state.range(0));
  algebra.assign(kX, "x" + power + " - x - 1", 0);
  algebra.assign(kY, "y" + power + " - x*y - 2", 0);
  algebra.assign(kZ, "z" + power + " - y*z - 3", 0);
  Polynomial p = random_polynomial(random, 3, 4);
  if (state.range(1) != 0) p = p * polynomial("z" + power + " - y*z - 3");
  const PolynomialId id = algebra.pool.intern(p).primitive;
  while (state.KeepRunning()) benchmark::DoNotOptimize(Sample(algebra.sample).sign(id));
}

void sign_at_rational_point(benchmark::State& state) {
  Random random(4);
  Algebra algebra;
  for (const Variable x : {kX, kY, kZ})
    algebra.sample.push(x, Rational(random.between(-9999, 9999), random.between(1, 9999)));
  const PolynomialId p =
      algebra.pool.intern(random_polynomial(random, 3, state.range(0))).primitive;
  while (state.KeepRunning()) benchmark::DoNotOptimize(Sample(algebra.sample).sign(p));
}

BENCHMARK(resultants<resultant_by_flint>)->Apply(shapes);
BENCHMARK(resultants<modular_resultant>)->Apply(shapes);
BENCHMARK(root_isolation)
    ->ArgNames({"irrationals", "degree"})
    ->ArgsProduct({{0, 1, 2}, {2, 5, 20}});
BENCHMARK(sign_at_algebraic_point)->ArgNames({"degree", "zero"})->ArgsProduct({{2, 5}, {0, 1}});
BENCHMARK(sign_at_rational_point)->ArgName("degree")->Arg(2)->Arg(8);

}  // namespace
}  // namespace realcert::testing
