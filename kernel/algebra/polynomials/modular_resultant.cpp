// Kronecker's substitution makes the other variables powers of one, t. Modulo each prime, the
// resultant is interpolated from its values at the powers of 3.
#include "kernel/algebra/polynomials/modular_resultant.hpp"

#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <map>

#include "kernel/support/interruption.hpp"

namespace realcert {
namespace {

/// Each other variable, with one more than its degree in the resultant can be.
using Sizes = std::map<Variable, ulong>;

Sizes sizes_of(const Polynomial& p, const Polynomial& q, Variable x) {
  Sizes sizes;
  for (const Power& power : p.degrees())
    sizes[power.variable] += ulong{power.exponent} * q.degree(x);
  for (const Power& power : q.degrees())
    sizes[power.variable] += ulong{power.exponent} * p.degree(x);
  sizes.erase(x);
  for (auto& entry : sizes)
    entry.second = 1 + std::min(entry.second, ulong{p.total_degree()} * q.total_degree());
  return sizes;
}

std::size_t norm_bits(const Polynomial& p) {
  Integer sum;
  for (std::size_t i = 0; i < p.size(); ++i) sum += p.coefficient(i) * p.coefficient(i).sign();
  return sum.bits();
}

/// A polynomial in x modulo a prime, at t = 1, 3, 9 and so on.
class Progression {
 public:
  Progression(const Polynomial& p, Variable x, const Sizes& sizes, nmod_t modulus)
      : modulus_(modulus), coefficients_(p.degree(x) + 1) {
    for (std::size_t i = 0; i < p.size(); ++i) {
      ulong exponent = 0;
      for (const auto& [y, size] : sizes)
        exponent = exponent * size + exponent_of(p.monomial(i), y);
      terms_.push_back({exponent_of(p.monomial(i), x),
                        fmpz_fdiv_ui(p.coefficient(i).raw(), modulus.n),
                        nmod_pow_ui(3, exponent, modulus)});
    }
  }

  /// The coefficients at the next point.
  const std::vector<ulong>& next() {
    std::ranges::fill(coefficients_, 0);
    for (Term& term : terms_) {
      coefficients_[term.degree] = nmod_add(coefficients_[term.degree], term.value, modulus_);
      term.value = nmod_mul(term.value, term.ratio, modulus_);
    }
    return coefficients_;
  }

 private:
  struct Term {
    std::size_t degree;
    ulong value;
    ulong ratio;
  };

  nmod_t modulus_;
  std::vector<Term> terms_;
  std::vector<ulong> coefficients_;
};

/// The coefficients of 1, t, t^2 and so on. Empty if the prime does not serve.
std::vector<ulong> image(const Polynomial& p, const Polynomial& q, Variable x, const Sizes& sizes,
                         std::size_t count, nmod_t modulus) {
  Progression first(p, x, sizes, modulus);
  Progression second(q, x, sizes, modulus);
  std::vector<ulong> points;
  std::vector<ulong> values;
  // The leading coefficients have fewer than `count` roots, unless the prime divides one.
  for (ulong i = 0, t = 1; points.size() < count; ++i, t = nmod_mul(t, 3, modulus)) {
    cancellation_point();
    if (i > 0 && (t == 1 || i == 2 * count)) return {};
    const std::vector<ulong>& a = first.next();
    const std::vector<ulong>& b = second.next();
    if (a.back() == 0 || b.back() == 0) continue;
    points.push_back(t);
    values.push_back(
        _nmod_poly_resultant(a.data(), std::ssize(a), b.data(), std::ssize(b), modulus));
  }
  std::vector<ulong> result(count);
  _nmod_poly_interpolate_nmod_vec(result.data(), points.data(), values.data(), std::ssize(points),
                                  modulus);
  return result;
}

}  // namespace

double resultant_points(const Polynomial& p, const Polynomial& q, Variable x) {
  double points = 1;
  for (const auto& entry : sizes_of(p, q, x)) points *= static_cast<double>(entry.second);
  return points;
}

Polynomial modular_resultant(const Polynomial& p, const Polynomial& q, Variable x) {
  const std::size_t m = p.degree(x);
  const std::size_t n = q.degree(x);
  if (m < n) return modular_resultant(q, p, x) * (m * n % 2 == 0 ? 1 : -1);
  const Sizes sizes = sizes_of(p, q, x);
  std::vector<Integer> coefficients(static_cast<std::size_t>(resultant_points(p, q, x)));
  // The product of the 1-norms of the rows of Sylvester's matrix bounds each coefficient.
  const std::size_t bits = n * norm_bits(p) + m * norm_bits(q);
  Integer product = 1;
  for (ulong prime = ulong{1} << 61U; product.bits() < bits + 2;) {
    prime = n_nextprime(prime, 1);
    nmod_t modulus;
    nmod_init(&modulus, prime);
    const std::vector<ulong> residues = image(p, q, x, sizes, coefficients.size(), modulus);
    if (residues.empty()) continue;
    const ulong inverse = n_invmod(fmpz_fdiv_ui(product.raw(), prime), prime);
    for (std::size_t i = 0; i < residues.size(); ++i) {
      const ulong missing =
          nmod_sub(residues[i], fmpz_fdiv_ui(coefficients[i].raw(), prime), modulus);
      const ulong digit = nmod_mul(missing, inverse, modulus);
      coefficients[i].add_product(product,
                                  static_cast<long>(2 * digit < prime ? digit : digit - prime));
    }
    product *= static_cast<long>(prime);
  }
  PolynomialBuilder result;
  std::vector<Power> powers;
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    powers.clear();
    std::size_t rest = i;
    for (auto it = sizes.rbegin(); it != sizes.rend(); rest /= it->second, ++it) {
      if (rest % it->second > 0)
        powers.push_back({it->first, static_cast<std::uint32_t>(rest % it->second)});
    }
    result.add(std::move(coefficients[i]), powers);
  }
  return std::move(result).build();
}

}  // namespace realcert
