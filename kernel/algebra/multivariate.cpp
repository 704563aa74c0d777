#include "kernel/algebra/multivariate.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/algebra/budget.hpp"
#include "kernel/algebra/packed.hpp"

namespace realcert {
namespace {

void expect_success(int status) {
  if (status == 0) throw LimitExceeded("a polynomial is too large for FLINT");
}

/// Whether some variable occurs only in one term, and alone there. Such a polynomial is linear in
/// that variable with a constant coefficient, and so irreducible.
bool has_lone_variable(const Polynomial& p) {
  std::vector<Variable> lone;
  std::vector<Variable> bound;
  for (std::size_t term = 0; term < p.size(); ++term) {
    const Monomial monomial = p.monomial(term);
    const bool alone = monomial.size() == 1 && monomial[0].exponent == 1;
    for (const Power& power : monomial) (alone ? lone : bound).push_back(power.variable);
  }
  if (lone.empty()) return false;
  std::ranges::sort(bound);
  return std::ranges::any_of(lone,
                             [&](Variable x) { return !std::ranges::binary_search(bound, x); });
}

/// The logarithm of the number of monomials of degree at most `degree` in `variables` variables.
double log_monomials(double degree, double variables) {
  double result = 0;
  const auto steps = static_cast<int>(std::min(degree, variables));
  for (int i = 1; i <= steps; ++i) result += std::log((degree + variables - i + 1) / i);
  return result;
}

}  // namespace

Polynomial large_product(const Polynomial& a, const Polynomial& b) {
  const PackedContext context{&a, &b};
  Packed result(context);
  fmpz_mpoly_mul(result.raw(), Packed(context, a).raw(), Packed(context, b).raw(), context.raw());
  return result.read();
}

Polynomial exact_quotient(const Polynomial& a, const Polynomial& b) {
  if (b.is_constant() && b.constant().is_one()) return a;
  const PackedContext context{&a, &b};
  Packed result(context);
  if (fmpz_mpoly_divides(result.raw(), Packed(context, a).raw(), Packed(context, b).raw(),
                         context.raw()) == 0) {
    throw std::logic_error("a division that should be exact is not");
  }
  return result.read();
}

Polynomial resultant(const Polynomial& p, const Polynomial& q, Variable x) {
  const Polynomial main(x);
  const PackedContext context{&p, &q, &main};
  Packed result(context);
  expect_success(fmpz_mpoly_resultant(result.raw(), Packed(context, p).raw(),
                                      Packed(context, q).raw(), context.position(x),
                                      context.raw()));
  return result.read();
}

Polynomial discriminant(const Polynomial& p, Variable x) {
  const Polynomial main(x);
  const PackedContext context{&p, &main};
  Packed result(context);
  expect_success(fmpz_mpoly_discriminant(result.raw(), Packed(context, p).raw(),
                                         context.position(x), context.raw()));
  return result.read();
}

// The result has at most as many terms as its degrees allow, and at most as many as there are
// products of n coefficients of p and m of q. The subresultant algorithm then does about
// min(m, n)^2 multiplications of polynomials of half that degree.
double resultant_cost(const Polynomial& p, const Polynomial& q, Variable x) {
  const double m = p.degree(x);
  const double n = q.degree(x);
  const auto p_terms = static_cast<double>(p.size());
  const auto q_terms = static_cast<double>(q.size());
  std::vector<Power> degrees = p.degrees();
  for (const Power& power : q.degrees()) {
    if (p.degree(power.variable) == 0) degrees.push_back(power);
  }
  double log_box = 0;
  for (const Power& power : degrees) {
    if (power.variable == x) continue;
    log_box += std::log(n * p.degree(power.variable) + m * q.degree(power.variable) + 1);
  }
  const double total = std::min(n * p.total_degree() + m * q.total_degree(),
                                static_cast<double>(p.total_degree()) * q.total_degree());
  const auto variables = static_cast<double>(degrees.size() - 1);
  const double log_sparse = log_monomials(n, p_terms - 1) + log_monomials(m, q_terms - 1);
  const double terms = std::exp(std::min({log_box, log_monomials(total, variables), log_sparse}));
  const double limbs =
      1 + (n * static_cast<double>(p.bits()) + m * static_cast<double>(q.bits())) / 128;
  const double cost = std::pow(terms, 1.5) * std::min(m, n) * limbs / 4;
  // In many variables the results are far sparser than their bounds. Estimates of 1e9 to 4e12 were
  // measured at 2e6 to 3e7 ticks.
  constexpr double kTrusted = 5e7;
  if (variables >= 4 && cost > kTrusted) return kTrusted * std::sqrt(cost / kTrusted);
  // In one variable every intermediate polynomial is dense, and their division is quadratic.
  // Measured on results of 190 to 1,000 terms.
  return variables > 1 ? cost : cost * std::max(1.0, std::sqrt(terms) * std::min(m, n) / 8);
}

std::vector<std::pair<Polynomial, std::uint32_t>> irreducible_factors(const Polynomial& p) {
  std::vector<std::pair<Polynomial, std::uint32_t>> result;
  if (p.size() == 1) {
    for (const Power& power : p.monomial(0)) {
      result.emplace_back(Polynomial(power.variable), power.exponent);
    }
    return result;
  }
  if (has_lone_variable(p)) {
    result.emplace_back(p, 1);
    result.back().first.make_primitive();
    return result;
  }
  const PackedContext context{&p};
  fmpz_mpoly_factor_struct factors;
  fmpz_mpoly_factor_init(&factors, context.raw());
  const int status = fmpz_mpoly_factor(&factors, Packed(context, p).raw(), context.raw());
  for (slong i = 0; status != 0 && i < factors.num; ++i) {
    result.emplace_back(context.read(factors.poly + i),
                        static_cast<std::uint32_t>(fmpz_get_ui(factors.exp + i)));
  }
  fmpz_mpoly_factor_clear(&factors, context.raw());
  expect_success(status);
  return result;
}

}  // namespace realcert
