#include "kernel/algebra/multivariate.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "kernel/algebra/budget.hpp"
#include "kernel/algebra/flint.hpp"

namespace realcert {
namespace {

/// A FLINT context over the variables of some polynomials, whose term order agrees with ours.
class Context {
 public:
  Context(std::initializer_list<const Polynomial*> polynomials) {
    for (const Polynomial* p : polynomials) {
      for (const Power& power : p->degrees()) variables_.push_back(power.variable);
    }
    std::ranges::sort(variables_, std::greater{});
    variables_.erase(std::unique(variables_.begin(), variables_.end()), variables_.end());
    if (variables_.empty()) variables_.emplace_back();
    fmpz_mpoly_ctx_init(&context_, static_cast<slong>(variables_.size()), ORD_LEX);
  }
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context() { fmpz_mpoly_ctx_clear(&context_); }

  const fmpz_mpoly_ctx_struct* raw() const { return &context_; }
  std::size_t size() const { return variables_.size(); }
  slong position(Variable x) const {
    return std::ranges::lower_bound(variables_, x, std::greater{}) - variables_.begin();
  }

  Polynomial read(const fmpz_mpoly_struct* p) const {
    PolynomialBuilder builder;
    std::vector<ulong> exponents(size());
    std::vector<Power> powers;
    for (slong term = 0; term < p->length; ++term) {
      fmpz_mpoly_get_term_exp_ui(exponents.data(), p, term, raw());
      powers.clear();
      for (std::size_t i = 0; i < size(); ++i) {
        const auto exponent = static_cast<std::uint32_t>(exponents[i]);
        if (exponent > 0) powers.push_back({variables_[i], exponent});
      }
      builder.add(Integer(p->coeffs + term), powers);
    }
    return std::move(builder).build();
  }

 private:
  std::vector<Variable> variables_;
  fmpz_mpoly_ctx_struct context_{};
};

class Packed {
 public:
  explicit Packed(const Context& context, const Polynomial& p = {}) : context_(context) {
    fmpz_mpoly_init(raw(), context.raw());
    std::vector<ulong> exponents(context.size());
    for (std::size_t term = 0; term < p.size(); ++term) {
      std::ranges::fill(exponents, 0);
      for (const Power& power : p.monomial(term)) {
        exponents[static_cast<std::size_t>(context.position(power.variable))] = power.exponent;
      }
      fmpz_mpoly_push_term_fmpz_ui(raw(), p.coefficient(term).raw(), exponents.data(),
                                   context.raw());
    }
  }
  Packed(const Packed&) = delete;
  Packed& operator=(const Packed&) = delete;
  ~Packed() { fmpz_mpoly_clear(raw(), context_.raw()); }

  fmpz_mpoly_struct* raw() { return &value_; }
  Polynomial read() const { return context_.read(&value_); }

 private:
  const Context& context_;
  fmpz_mpoly_struct value_{};
};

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
  const Context context{&a, &b};
  Packed result(context);
  fmpz_mpoly_mul(result.raw(), Packed(context, a).raw(), Packed(context, b).raw(), context.raw());
  return result.read();
}

Polynomial exact_quotient(const Polynomial& a, const Polynomial& b) {
  if (b.is_constant() && b.constant().is_one()) return a;
  const Context context{&a, &b};
  Packed result(context);
  if (fmpz_mpoly_divides(result.raw(), Packed(context, a).raw(), Packed(context, b).raw(),
                         context.raw()) == 0) {
    throw std::logic_error("a division that should be exact is not");
  }
  return result.read();
}

Polynomial resultant(const Polynomial& p, const Polynomial& q, Variable x) {
  const Polynomial main(x);
  const Context context{&p, &q, &main};
  Packed result(context);
  expect_success(fmpz_mpoly_resultant(result.raw(), Packed(context, p).raw(),
                                      Packed(context, q).raw(), context.position(x),
                                      context.raw()));
  return result.read();
}

Polynomial discriminant(const Polynomial& p, Variable x) {
  const Polynomial main(x);
  const Context context{&p, &main};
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
  return std::pow(terms, 1.5) * std::min(m, n) * limbs / 4;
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
  const Context context{&p};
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
