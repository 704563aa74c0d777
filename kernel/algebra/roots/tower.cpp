#include "kernel/algebra/roots/tower.hpp"

#include <algorithm>

#include "kernel/algebra/polynomials/multivariate.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

Variable symbol_of(const std::shared_ptr<Algebraic>& number) { return number->symbol(); }

Polynomial remainder(const Polynomial& a, const Polynomial& b, Variable x, Budget& budget) {
  const Ticks steps = a.degree(x) - b.degree(x) + 1;
  const Ticks cost = 20 + a.size() * b.size() * steps * (1 + (a.bits() + b.bits()) / 256);
  budget.request(static_cast<double>(cost));
  budget.charge(cost);
  return pseudo_remainder(a, b, x);
}

}  // namespace

const std::shared_ptr<Algebraic>* Tower::find(Variable symbol) const {
  const auto it = std::ranges::lower_bound(numbers_, symbol, {}, symbol_of);
  return it != numbers_.end() && (*it)->symbol() == symbol ? &*it : nullptr;
}

void Tower::add(const std::shared_ptr<Algebraic>& number) {
  const auto insert = [this](const std::shared_ptr<Algebraic>& added) {
    const auto it = std::ranges::lower_bound(numbers_, added->symbol(), {}, symbol_of);
    if (it == numbers_.end() || *it != added) numbers_.insert(it, added);
  };
  for (const auto& below : number->base().numbers_) insert(below);
  insert(number);
}

Tower Tower::restricted_to(const Polynomial& p) const {
  Tower result;
  for (const Power& power : p.degrees()) {
    if (const auto* number = find(power.variable)) result.add(*number);
  }
  return result;
}

Ball Tower::enclose(const Polynomial& p, long precision, Budget& budget) const {
  budget.charge(5 + p.size() * static_cast<Ticks>(4 + precision / 32));
  Ball sum;
  Ball term;
  Ball power_value;
  for (std::size_t i = 0; i < p.size(); ++i) {
    arb_set_fmpz(term.raw(), p.coefficient(i).raw());
    for (const Power& power : p.monomial(i)) {
      const Ball& value = (*find(power.variable))->ball(precision, budget);
      arb_pow_ui(power_value.raw(), value.raw(), power.exponent,
                 precision + tuning::roots::kGuardBits);
      arb_mul(term.raw(), term.raw(), power_value.raw(), precision + tuning::roots::kGuardBits);
    }
    arb_add(sum.raw(), sum.raw(), term.raw(), precision + tuning::roots::kGuardBits);
  }
  return sum;
}

BallPolynomial Tower::enclose(const Polynomial& p, Variable x, long precision,
                              Budget& budget) const {
  BallPolynomial result;
  const std::vector<Polynomial> parts = p.coefficients(x);
  for (std::size_t i = parts.size(); i-- > 0;) {
    arb_poly_set_coeff_arb(result.raw(), static_cast<long>(i),
                           enclose(parts[i], precision, budget).raw());
  }
  return result;
}

int Tower::sign(const Polynomial& p, Budget& budget) const {
  if (p.is_constant()) return p.constant().sign();
  for (long precision = tuning::roots::kFirstPrecision;; precision *= 2) {
    if (const auto sign = enclose(p, precision, budget).sign()) return *sign;
    if (precision == 2 * tuning::roots::kFirstPrecision && vanishes(p, budget)) return 0;
  }
}

// The number is a simple root of its definition m and the only one in its interval. So it is a root
// of p exactly when gcd(m, p) changes sign across that interval.
bool Tower::vanishes(const Polynomial& p, Budget& budget) const {
  const Variable x = p.top_variable();
  Algebraic& number = **find(x);
  Polynomial rest = p;
  if (p.degree(x) >= number.definition().degree(x)) {
    rest = remainder(p, number.definition(), x, budget);
  }
  rest = simplify(std::move(rest), x, budget);
  if (rest.degree(x) == 0) return rest.is_zero();
  if (number.minimal && rest.degrees().size() == 1) return false;
  const Polynomial common = gcd(number.definition(), std::move(rest), x, budget);
  if (common.degree(x) == 0) return false;
  const int at_lower = sign(common.substitute(x, number.lower()), budget);
  if (at_lower == sign(common.substitute(x, number.upper()), budget)) return false;
  number.adopt(common, budget);
  return true;
}

Polynomial Tower::reduce(Polynomial p, Variable above, Budget& budget) const {
  for (auto it = numbers_.rbegin(); it != numbers_.rend(); ++it) {
    const Variable symbol = (*it)->symbol();
    const Polynomial& definition = (*it)->definition();
    if (symbol >= above || p.degree(symbol) < definition.degree(symbol)) continue;
    p = remainder(p, definition, symbol, budget);
    p.make_primitive();
  }
  return p;
}

Polynomial Tower::trim(Polynomial p, Variable x, Budget& budget) const {
  while (!p.is_zero() && sign(p.leading_coefficient(x), budget) == 0) p = p.reductum(x);
  return p;
}

Polynomial Tower::simplify(Polynomial p, Variable x, Budget& budget) const {
  p = trim(reduce(std::move(p), x, budget), x, budget);
  p.make_primitive();
  return p;
}

// The subresultant sequence. Its divisions are exact only while no leading coefficient has been
// dropped for vanishing, so the sequence starts afresh after that.
Polynomial Tower::gcd(Polynomial a, Polynomial b, Variable x, Budget& budget) const {
  if (a.degree(x) < b.degree(x)) std::swap(a, b);
  const Polynomial one(Integer(1));
  Polynomial g = one;
  Polynomial h = one;
  while (b.degree(x) > 0) {
    const std::uint32_t drop = a.degree(x) - b.degree(x);
    Polynomial next = exact_quotient(remainder(a, b, x, budget), g * h.pow(drop));
    a = std::move(b);
    b = trim(next, x, budget);
    if (b.is_zero()) return simplify(std::move(a), x, budget);
    if (b.size() == next.size()) {
      g = a.leading_coefficient(x);
      if (drop > 0) h = exact_quotient(g.pow(drop), h.pow(drop - 1));
    } else {
      a = simplify(std::move(a), x, budget);
      b = simplify(std::move(b), x, budget);
      g = h = one;
    }
  }
  return Polynomial(Integer(1));
}

Algebraic::Algebraic(Variable symbol, Polynomial definition, Tower base, Rational lower,
                     Rational upper, Budget& budget)
    : symbol_(symbol),
      equal_to_(symbol),
      definition_(std::move(definition)),
      base_(std::move(base)),
      lower_(std::move(lower)),
      upper_(std::move(upper)),
      lower_sign_(sign_at(lower_, budget)) {}

int Algebraic::sign_at(const Rational& x, Budget& budget) const {
  budget.charge(10 * definition_.size());
  return base_.sign(definition_.substitute(symbol_, x), budget);
}

int Algebraic::compare(const Rational& other, Budget& budget) {
  for (const long precision : {0L, tuning::roots::kFirstPrecision}) {
    refine(precision, budget);
    if (other <= lower_) return 1;
    if (other >= upper_) return -1;
  }
  return sign_at(other, budget) * lower_sign_;
}

void Algebraic::adopt(const Polynomial& divisor, Budget& budget) {
  if (divisor.degree(symbol_) >= definition_.degree(symbol_)) return;
  for (const Power& power : divisor.degrees()) {
    if (power.variable != symbol_ &&
        !std::ranges::binary_search(base_.numbers(), power.variable, {}, symbol_of)) {
      return;
    }
  }
  lower_sign_ = base_.sign(divisor.substitute(symbol_, lower_), budget);
  definition_ = divisor;
}

bool Algebraic::narrow_enough(long precision) const {
  const Rational size = std::max(Rational(1), std::min(lower_.abs(), upper_.abs()));
  return (upper_ - lower_) * Rational::power_of_two(precision) <= size;
}

bool Algebraic::newton_step(const BallPolynomial& f, const BallPolynomial& slope, long precision) {
  const Ball derivative = slope(Ball(lower_, upper_, precision), precision);
  if (!derivative.sign()) return false;
  Ball next((lower_ + upper_) / 2, precision);
  Ball step = f(next, precision);
  arb_div(step.raw(), step.raw(), derivative.raw(), precision);
  arb_sub(next.raw(), next.raw(), step.raw(), precision);
  if (!next.is_finite()) return false;
  const long places = std::min(precision, 4 - arb_radref(next.raw())->exp);
  auto [lower, upper] = next.outer_bounds(arb_is_exact(next.raw()) != 0 ? precision : places);
  lower = std::max(lower, lower_);
  upper = std::min(upper, upper_);
  if ((upper - lower) * 2 > upper_ - lower_) return false;
  lower_ = std::move(lower);
  upper_ = std::move(upper);
  return true;
}

// The midpoint can be the root itself, and then the second point is not.
bool Algebraic::bisect(const BallPolynomial& f, long precision) {
  for (const long parts : {2, 4}) {
    Rational point = lower_ + (upper_ - lower_) / parts;
    if (const auto sign = f(Ball(point, precision), precision).sign()) {
      (*sign == lower_sign_ ? lower_ : upper_) = std::move(point);
      return true;
    }
  }
  return false;
}

void Algebraic::refine(long precision, Budget& budget) {
  if (precision <= precision_) return;
  for (long working = precision + tuning::roots::kGuardBits; !narrow_enough(precision);
       working *= 2) {
    const BallPolynomial f = base_.enclose(definition_, symbol_, working, budget);
    BallPolynomial slope;
    arb_poly_derivative(slope.raw(), f.raw(), working);
    while (!narrow_enough(precision) && (newton_step(f, slope, working) || bisect(f, working))) {
      budget.charge(static_cast<Ticks>(60 + f.length() * (4 + working / 32)));
    }
  }
  precision_ = precision;
  ball_ = Ball(lower_, upper_, precision + tuning::roots::kGuardBits);
}

const Ball& Algebraic::ball(long precision, Budget& budget) {
  refine(precision, budget);
  return ball_;
}

}  // namespace realcert
