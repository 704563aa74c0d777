#include "kernel/algebra/polynomials/multivariate.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "kernel/algebra/polynomials/flint_calls.hpp"
#include "kernel/algebra/polynomials/modular_resultant.hpp"
#include "kernel/support/budget.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

std::vector<Polynomial> expect_success(std::vector<Polynomial> result) {
  if (result.empty()) throw LimitExceeded("a polynomial is too large for FLINT");
  return result;
}

/// The logarithm of the number of monomials of degree at most `degree` in `variables` variables.
double log_monomials(double degree, double variables) {
  double result = 0;
  const auto steps = static_cast<int>(std::min(degree, variables));
  for (int i = 1; i <= steps; ++i) result += std::log((degree + variables - i + 1) / i);
  return result;
}

double words(const Polynomial& p) { return 1 + static_cast<double>(p.bits()) / 64; }

/// With short coefficients, storing the terms costs more than multiplying them.
bool product_may_be_long(const Polynomial& a, const Polynomial& b) {
  const auto products = static_cast<double>(a.size() * b.size());
  return products * std::max(10.0, words(a) * words(b)) > tuning::helper::kProduct;
}

bool resultant_may_be_long(const Polynomial& p, const Polynomial& q, Variable x) {
  return resultant_cost(p, q, x) > tuning::helper::kResultant;
}

/// Factors and divisors are lifted from dense images, a degree at a time.
bool lifting_may_be_long(const Polynomial& p) {
  double log_box = 0;
  const std::vector<Power> degrees = p.degrees();
  for (const Power& power : degrees) log_box += std::log(power.exponent + 1.0);
  const double degree = p.total_degree();
  const double dense =
      std::exp(std::min(log_box, log_monomials(degree, static_cast<double>(degrees.size()))));
  return std::min(dense, static_cast<double>(p.size()) * degree * degree) * degree * words(p) >
         tuning::helper::kLifting;
}

using Factors = std::vector<std::pair<Polynomial, std::uint32_t>>;

/// The greatest monomial that divides p.
std::vector<Power> monomial_content(const Polynomial& p) {
  const Monomial last = p.monomial(p.size() - 1);
  std::vector<Power> content(last.begin(), last.end());
  for (std::size_t term = 0; !content.empty() && term < p.size(); ++term) {
    for (Power& power : content)
      power.exponent = std::min(power.exponent, exponent_of(p.monomial(term), power.variable));
    std::erase_if(content, [](const Power& power) { return power.exponent == 0; });
  }
  return content;
}

Polynomial over_monomial(const Polynomial& p, Monomial divisor) {
  PolynomialBuilder builder;
  std::vector<Power> powers;
  for (std::size_t term = 0; term < p.size(); ++term) {
    powers.clear();
    for (Power power : p.monomial(term)) {
      power.exponent -= exponent_of(divisor, power.variable);
      if (power.exponent > 0) powers.push_back(power);
    }
    builder.add(p.coefficient(term), powers);
  }
  return std::move(builder).build();
}

/// The variable of degree 1 that leaves the fewest terms in one of its two coefficients, with that
/// number.
std::optional<std::pair<std::size_t, Variable>> sparsest_linear(const Polynomial& p) {
  const std::vector<Power> degrees = p.degrees();
  std::vector<std::size_t> counts(degrees.size());
  for (std::size_t term = 0; term < p.size(); ++term) {
    for (const Power& power : p.monomial(term)) {
      const auto it = std::ranges::lower_bound(degrees, power.variable, {}, &Power::variable);
      ++counts[static_cast<std::size_t>(it - degrees.begin())];
    }
  }
  std::optional<std::pair<std::size_t, Variable>> best;
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    const std::pair candidate(std::min(counts[i], p.size() - counts[i]), degrees[i].variable);
    if (degrees[i].exponent == 1 && (!best || candidate < *best)) best = candidate;
  }
  return best;
}

Polynomial common_divisor(const Polynomial& a, const Polynomial& b) {
  const bool may_be_long = lifting_may_be_long(a) || lifting_may_be_long(b);
  return expect_success(call_flint(FlintCall::kDivisor, may_be_long, a, b))[0];
}

Factors factors_by_flint(const Polynomial& p) {
  std::vector<Polynomial> found =
      expect_success(call_flint(FlintCall::kFactors, lifting_may_be_long(p), p));
  Factors result;
  for (std::size_t i = 0; i < found.size(); i += 2)
    result.emplace_back(std::move(found[i]), found[i + 1].constant().to_long().value());
  return result;
}

/// Subresultants win at low degrees, and wherever the grid of evaluation points has more than two
/// dimensions. `./dev bench-algebra` shows where the two cross.
bool favours_modular(const Polynomial& p, const Polynomial& q, Variable x) {
  const std::uint32_t degree = std::min(p.degree(x), q.degree(x));
  if (degree < 6) return false;
  std::set<Variable> variables;
  for (const Polynomial* r : {&p, &q}) {
    for (const Power& power : r->degrees()) variables.insert(power.variable);
  }
  return (variables.size() == 2 || (variables.size() == 3 && degree >= 8)) &&
         resultant_points(p, q, x) < 1e5;
}

}  // namespace

Polynomial large_product(const Polynomial& a, const Polynomial& b) {
  return std::move(call_flint(FlintCall::kProduct, product_may_be_long(a, b), a, b).at(0));
}

std::optional<Polynomial> quotient_if_exact(const Polynomial& a, const Polynomial& b) {
  if (b.is_constant() && b.constant().is_one()) return a;
  std::vector<Polynomial> quotient =
      call_flint(FlintCall::kQuotient, product_may_be_long(a, b), a, b);
  return quotient.empty() ? std::nullopt : std::optional(std::move(quotient[0]));
}

Polynomial exact_quotient(const Polynomial& a, const Polynomial& b) {
  std::optional<Polynomial> quotient = quotient_if_exact(a, b);
  if (!quotient) throw std::logic_error("a division that should be exact is not");
  return std::move(*quotient);
}

Polynomial resultant(const Polynomial& p, const Polynomial& q, Variable x) {
  return favours_modular(p, q, x) ? modular_resultant(p, q, x) : resultant_by_flint(p, q, x);
}

Polynomial resultant_by_flint(const Polynomial& p, const Polynomial& q, Variable x) {
  const bool may_be_long = resultant_may_be_long(p, q, x);
  return std::move(expect_success(call_flint(FlintCall::kResultant, may_be_long, p, q, x))[0]);
}

Polynomial discriminant(const Polynomial& p, Variable x) {
  const Polynomial slope = p.derivative(x);
  if (favours_modular(p, slope, x)) {
    const long sign = p.degree(x) % 4 < 2 ? 1 : -1;
    return exact_quotient(modular_resultant(p, slope, x), p.leading_coefficient(x) * sign);
  }
  const bool may_be_long = resultant_may_be_long(p, slope, x);
  return std::move(expect_success(call_flint(FlintCall::kDiscriminant, may_be_long, p, {}, x))[0]);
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
  if (variables >= 4 && cost > tuning::polynomials::kTrusted)
    return tuning::polynomials::kTrusted * std::sqrt(cost / tuning::polynomials::kTrusted);
  // In one variable every intermediate polynomial is dense, and their division is quadratic.
  // Measured on results of 190 to 1,000 terms.
  return variables > 1 ? cost : cost * std::max(1.0, std::sqrt(terms) * std::min(m, n) / 8);
}

// Most polynomials have a variable of degree 1, and ax + b is irreducible once a and b are coprime.
// That holds without a computation if one of them is a single term.
Factors irreducible_factors(const Polynomial& p) {
  if (p.is_constant()) return {};
  if (const std::vector<Power> content = monomial_content(p); !content.empty()) {
    Factors result = irreducible_factors(over_monomial(p, content));
    for (const auto& [x, exponent] : content) result.emplace_back(Polynomial(x), exponent);
    return result;
  }
  const auto linear = sparsest_linear(p);
  if (!linear) return factors_by_flint(p);
  Polynomial common(Integer(1));
  if (linear->first > 1) {
    const std::vector<Polynomial> coefficients = p.coefficients(linear->second);
    common = common_divisor(coefficients[0], coefficients[1]);
  }
  Factors result = irreducible_factors(common);
  result.emplace_back(exact_quotient(p, common), 1).first.make_primitive();
  return result;
}

}  // namespace realcert
