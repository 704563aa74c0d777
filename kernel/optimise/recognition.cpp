#include "kernel/optimise/recognition.hpp"

#include <algorithm>

#include "kernel/algebra/matrices/matrix.hpp"
#include "kernel/algebra/polynomials/multivariate.hpp"

namespace realcert::optimise {
namespace {

/// A proof about a number of higher degree has not been seen to end in seconds.
constexpr std::array<std::uint32_t, 4> kDegrees = {2, 4, 8, 12};

/// A relation that holds by chance has as many bits as the approximation.
bool is_short(std::size_t size, long bits) { return static_cast<long>(size) <= bits * 3 / 4; }

Polynomial shortest_relation(const Rational& x, long bits, std::uint32_t degree) {
  IntegerMatrix lattice(degree + 1, std::vector<Integer>(degree + 1));
  Rational power = Rational::power_of_two(bits);
  for (std::uint32_t i = 0; i <= degree; ++i, power = (power * x).floor()) {
    lattice[i][i] = 1;
    lattice[i].push_back(power.numerator());
  }
  const std::vector<Integer> shortest = reduce_lattice(lattice)[0];
  Polynomial p;
  for (std::uint32_t i = 0; i <= degree; ++i) p = p + Polynomial(Variable(0), i) * shortest[i];
  return p;
}

std::optional<ClosedForm> root_near(Polynomial p, const Rational& x, const Rational& radius,
                                    Budget& budget) {
  p.make_primitive();
  ClosedForm form;
  for (const Polynomial& part : p.coefficients(Variable(0)))
    form.coefficients.push_back(part.constant());
  for (const Real& root : real_roots(form.coefficients, budget)) {
    if (compare(root, x - radius, budget) > 0 && compare(root, x + radius, budget) < 0) return form;
    ++form.index;
  }
  return std::nullopt;
}

}  // namespace

Rational truncated(const Rational& x, long bits) {
  return (x * Rational::power_of_two(bits)).floor() * Rational::power_of_two(-bits);
}

long magnitude_of(const Rational& x) {
  return static_cast<long>(x.numerator().bits()) - static_cast<long>(x.denominator().bits());
}

std::optional<ClosedForm> recognise(const Rational& approximation, long bits, Budget& budget) {
  const Rational radius = Rational::power_of_two(-bits);
  const Rational simplest =
      simplest_rational({approximation - radius, true}, {approximation + radius, true});
  if (is_short(2 * simplest.denominator().bits(), bits)) return ClosedForm::of(simplest);
  for (const std::uint32_t degree : kDegrees) {
    const long usable = bits - std::max(0L, magnitude_of(approximation)) * (degree - 1);
    if (usable < 8 * static_cast<long>(degree)) break;
    budget.charge(static_cast<Ticks>(usable) * degree * degree);
    const Polynomial relation = shortest_relation(approximation, usable, degree);
    if (relation.is_constant() || !is_short(relation.bits() * (degree + 1), usable)) continue;
    for (const auto& [factor, exponent] : irreducible_factors(relation)) {
      if (auto found = root_near(factor, approximation, radius, budget)) return found;
    }
  }
  return std::nullopt;
}

}  // namespace realcert::optimise
