// A resultant with the definition of a lower number removes that number and keeps the root. With
// all of them gone, one irreducible factor of what is left vanishes at the number, and that is its
// minimal polynomial.
#include "kernel/algebra/roots/closed_form.hpp"

#include <algorithm>

#include "kernel/algebra/polynomials/multivariate.hpp"
#include "kernel/algebra/roots/isolation.hpp"

namespace realcert {
namespace {

Polynomial vanishing_factor(const Polynomial& p, const Tower& tower, Budget& budget) {
  std::vector<std::pair<Polynomial, std::uint32_t>> factors = irreducible_factors(p);
  // Some factor vanishes, so ruling out the others needs no exact test, unless two vanish.
  for (long precision = 64; factors.size() > 1 && precision <= 1024; precision *= 4) {
    std::erase_if(factors, [&](const auto& factor) {
      return tower.enclose(factor.first, precision, budget).sign().has_value();
    });
  }
  while (factors.size() > 1 && tower.sign(factors.back().first, budget) != 0) factors.pop_back();
  return factors.back().first;
}

Polynomial minimal_polynomial(const std::shared_ptr<Algebraic>& number, Budget& budget);

/// Eliminates the symbols below the number one at a time, keeping a factor that vanishes. Gives up
/// if that factor loses the number's own symbol, which a reducible definition can bring about.
std::optional<Polynomial> eliminate(const std::shared_ptr<Algebraic>& number, const Tower& tower,
                                    Budget& budget) {
  const Variable x = number->symbol();
  Polynomial p = vanishing_factor(number->definition(), tower, budget);
  const auto& below = number->base().numbers();
  for (auto it = below.rbegin(); it != below.rend(); ++it) {
    const Variable y = (*it)->symbol();
    if (p.degree(y) == 0) continue;
    p = resultant(p, vanishing_factor((*it)->definition(), tower, budget), y);
    if (p.is_zero()) return std::nullopt;
    p = vanishing_factor(p, tower, budget);
    if (p.degree(x) == 0) return std::nullopt;
  }
  return p;
}

/// Eliminates with the minimal polynomials of the numbers below. A conjugate point can nullify the
/// definition; adding e * x^n to it, for a new variable e, keeps the norm from vanishing, and the
/// norm's lowest coefficient in e still has the root (Canny's generalised characteristic
/// polynomial).
Polynomial eliminate_perturbed(const std::shared_ptr<Algebraic>& number, const Tower& tower,
                               Budget& budget) {
  const Variable x = number->symbol();
  const Variable e = SymbolSource::kUnknown;
  Polynomial p =
      number->definition() + Polynomial(e) * Polynomial(x, number->definition().degree(x));
  for (const auto& below : number->base().numbers()) {
    if (p.degree(below->symbol()) == 0) continue;
    p = resultant(p, minimal_polynomial(below, budget), below->symbol());
  }
  const std::vector<Polynomial> parts = p.coefficients(e);
  return vanishing_factor(*std::ranges::find_if_not(parts, &Polynomial::is_zero), tower, budget);
}

Polynomial minimal_polynomial(const std::shared_ptr<Algebraic>& number, Budget& budget) {
  Tower tower;
  tower.add(number);
  if (std::optional<Polynomial> p = eliminate(number, tower, budget)) return std::move(*p);
  return eliminate_perturbed(number, tower, budget);
}

}  // namespace

std::vector<Real> real_roots(const std::vector<Integer>& coefficients, Budget& budget) {
  Polynomial p;
  for (std::uint32_t i = 0; i < coefficients.size(); ++i)
    p = p + Polynomial(SymbolSource::kUnknown, i) * coefficients[i];
  SymbolSource symbols;
  return isolate_roots(p, {}, symbols, budget);
}

ClosedForm closed_form(const Real& x, Budget& budget) {
  if (x.is_rational()) return ClosedForm::of(x.rational());
  Polynomial minimal = minimal_polynomial(x.algebraic(), budget);
  minimal.make_primitive();
  ClosedForm result;
  for (const Polynomial& part : minimal.coefficients(x.algebraic()->symbol()))
    result.coefficients.push_back(part.constant());
  const std::vector<Real> roots = real_roots(result.coefficients, budget);
  while (result.index < roots.size()) {
    const Rational gap =
        simplest_rational({roots[result.index - 1], false}, {roots[result.index], false}, budget);
    if (compare(x, gap, budget) < 0) break;
    ++result.index;
  }
  return result;
}

std::string to_decimal(const Real& x, unsigned digits, Budget& budget) {
  const int sign = compare(x, Rational(0), budget);
  if (sign == 0) return "0";
  const Rational least(Integer(10).pow(digits - 1));
  Rational value;
  for (long precision = 64;; precision *= 2) {
    const auto [lower, upper] = enclose(x, precision, budget);
    value = lower.abs();
    if ((upper - lower) * least * 1000000 <= std::min(value, least)) break;
  }
  std::size_t places = 0;
  for (; value < least; ++places) value = value * 10;
  std::string text = (value + Rational(1) / 2).floor().to_string();
  if (places > 0) {
    if (text.size() <= places) text.insert(0, places + 1 - text.size(), '0');
    text.insert(text.size() - places, ".");
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return sign < 0 ? "-" + text : text;
}

}  // namespace realcert
