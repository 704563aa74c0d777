// A Möbius map takes an interval to (0, oo), where the changes of sign in the coefficients bound
// the number of roots and have its parity. So a count of 0 or 1 is exact, and bisection reaches one
// around any simple root (Collins and Akritas 1976). Over a tower the coefficients are balls, and a
// count is used only if every point of them gives it.
#include "kernel/algebra/roots/isolation.hpp"

#include <algorithm>

#include "kernel/algebra/polynomials/multivariate.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

constexpr Variable kUnknown = SymbolSource::kUnknown;

using Intervals = std::vector<std::pair<Rational, Rational>>;

/// Finds intervals with one simple root each, or gives up where balls are too wide to tell. It
/// always gives up at a multiple root.
class Bisection {
 public:
  Bisection(BallPolynomial f, long precision, Budget& budget)
      : f_(std::move(f)), precision_(precision), budget_(budget) {}

  std::optional<Intervals> run() {
    if (!certain_sign(f_.coefficient(f_.length() - 1))) return std::nullopt;
    const Rational bound = Rational::power_of_two(root_bound_exponent());
    budget_.request(tuning::roots::kUsualCounts * static_cast<double>(count_cost()));
    Intervals found;
    std::vector<Piece> pending{{-bound, bound}};
    while (!pending.empty()) {
      Piece piece = std::move(pending.back());
      pending.pop_back();

      const int count = variations(piece.lower, piece.upper);
      if (count == 1) found.emplace_back(piece.lower, piece.upper);
      if (count <= 1) continue;
      if (piece.depth >= tuning::roots::kPlainDepth) {
        while (zoom(piece)) piece.gain *= 2;
        piece.gain = std::max(2L, piece.gain / 2);
      }
      const std::optional<Rational> middle = split_point(piece.lower, piece.upper);
      if (!middle) return std::nullopt;
      ++piece.depth;
      pending.push_back(piece);
      pending.back().lower = *middle;
      piece.upper = *middle;
      pending.push_back(std::move(piece));
    }
    return found;
  }

 private:
  struct Piece {
    Rational lower;
    Rational upper;
    long depth = 0;
    /// The bits that the next zoom tries to gain.
    long gain = 2;
  };

  /// Narrows a piece to the cluster of roots that Schröder's iteration points at, if no root is
  /// left outside. That iteration is Newton's for f/f', and so is quadratic for any multiplicity.
  bool zoom(Piece& piece) const {
    const Rational width = piece.upper - piece.lower;
    const Rational radius = width * Rational::power_of_two(-piece.gain - 1);
    if (radius * Rational::power_of_two(precision_ / 2) < 1) return false;
    budget_.charge(static_cast<Ticks>(50 + 8 * f_.length() * (1 + precision_ / 256)));
    const Rational middle = piece.lower + width / 2;
    BallPolynomial slope;
    arb_poly_derivative(slope.raw(), f_.raw(), precision_);
    const Ball x(middle, precision_);
    const Ball value = f_(x, precision_);
    Ball first;
    Ball second;
    arb_poly_evaluate2(first.raw(), second.raw(), slope.raw(), x.raw(), precision_);
    Ball step;
    arb_sqr(step.raw(), first.raw(), precision_);
    arb_submul(step.raw(), value.raw(), second.raw(), precision_);
    arb_div(step.raw(), first.raw(), step.raw(), precision_);
    arb_mul(step.raw(), step.raw(), value.raw(), precision_);
    arb_div(step.raw(), step.raw(), Ball(radius, precision_).raw(), precision_);
    if (!step.is_finite() || arf_cmpabs_2exp_si(arb_midref(step.raw()), piece.gain + 1) > 0)
      return false;
    Integer radii;
    arf_get_fmpz(radii.raw(), arb_midref(step.raw()), ARF_RND_NEAR);
    const Rational centre =
        std::clamp(middle - Rational(radii) * radius, piece.lower + radius, piece.upper - radius);
    Rational lower = centre - radius;
    Rational upper = centre + radius;
    // A count of 0 is certain of the signs at both ends, so no root is lost there.
    if ((lower != piece.lower && variations(piece.lower, lower) != 0) ||
        (upper != piece.upper && variations(upper, piece.upper) != 0))
      return false;
    piece.lower = std::move(lower);
    piece.upper = std::move(upper);
    return true;
  }
  // Fujiwara's bound: every root is smaller than 2 * max |a_(n-i) / a_n|^(1/i).
  long root_bound_exponent() const {
    const long degree = f_.length() - 1;
    long exponent = 0;
    Ball ratio;
    for (long i = 1; i <= degree; ++i) {
      arb_div(ratio.raw(), f_.coefficient(degree - i), f_.coefficient(degree), precision_);
      arb_get_abs_ubound_arf(arb_midref(ratio.raw()), ratio.raw(), 30);
      const long bits = arf_abs_bound_lt_2exp_si(arb_midref(ratio.raw()));
      if (bits > 0) exponent = std::max(exponent, (bits + i - 1) / i);
    }
    return exponent + 1;
  }

  Ticks count_cost() const {
    return static_cast<Ticks>(30 + f_.length() * f_.length() * (1 + precision_ / 256));
  }

  /// Descartes' count for the interval if it is certainly 0 or 1, and 2 otherwise.
  int variations(const Rational& lower, const Rational& upper) const {
    const long length = f_.length();
    budget_.charge(count_cost());
    BallPolynomial g;
    arb_poly_taylor_shift(g.raw(), f_.raw(), Ball(lower, precision_).raw(), precision_);
    const Ball width(upper - lower, precision_);
    Ball scale(1, precision_);
    for (long i = 0; i < length; ++i) {
      arb_mul(g.coefficient(i), g.coefficient(i), scale.raw(), precision_);
      arb_mul(scale.raw(), scale.raw(), width.raw(), precision_);
    }
    for (long i = 0; 2 * i + 1 < length; ++i)
      arb_swap(g.coefficient(i), g.coefficient(length - 1 - i));
    _arb_poly_taylor_shift(g.coefficient(0), Ball(1, precision_).raw(), length, precision_);
    int count = 0;
    int previous = 0;
    for (long i = 0; i < length && count < 2; ++i) {
      const std::optional<int> sign = certain_sign(g.coefficient(i));
      if (!sign) return 2;
      if (*sign == -previous) ++count;
      previous = *sign;
    }
    return count;
  }

  /// A point near the middle that is certainly not a root.
  std::optional<Rational> split_point(const Rational& lower, const Rational& upper) const {
    const Rational width = upper - lower;
    if (width * Rational::power_of_two(precision_ / 2) < 1) return std::nullopt;
    // There are more candidates than roots, so enough precision finds one.
    for (long i = 0; i < f_.length(); ++i) {
      Rational point =
          lower + width * (Rational(1) / 2 + (i == 0 ? 0 : Rational::power_of_two(-2 - i)));
      if (f_(Ball(point, precision_), precision_).sign()) return point;
    }
    return std::nullopt;
  }

  BallPolynomial f_;
  long precision_;
  Budget& budget_;
};

std::optional<Intervals> try_isolating(const Polynomial& p, const Tower& tower, long precision,
                                       Budget& budget) {
  return Bisection(tower.enclose(p, kUnknown, precision, budget), precision, budget).run();
}

long starting_precision(const Polynomial& p) { return 64 + 2 * long{p.degree(kUnknown)}; }

Intervals isolate_square_free(const Polynomial& p, const Tower& tower, Budget& budget) {
  for (long precision = starting_precision(p);; precision *= 2) {
    if (auto intervals = try_isolating(p, tower, precision, budget)) return std::move(*intervals);
  }
}

std::shared_ptr<Algebraic> make_number(const Polynomial& p, const Tower& tower,
                                       const std::pair<Rational, Rational>& interval,
                                       SymbolSource& symbols, Budget& budget) {
  const Variable symbol = symbols.fresh();
  PolynomialBuilder renamed;
  std::vector<Power> powers;
  for (std::size_t i = 0; i < p.size(); ++i) {
    powers.assign(p.monomial(i).begin(), p.monomial(i).end());
    if (!powers.empty() && powers[0].variable == kUnknown) powers[0].variable = symbol;
    renamed.add(p.coefficient(i), powers);
  }
  return std::make_shared<Algebraic>(symbol, std::move(renamed).build(), tower.restricted_to(p),
                                     interval.first, interval.second, budget);
}

Rational linear_root(const Polynomial& p) {
  return p.size() == 1 ? Rational(0) : Rational(-p.coefficient(1), p.coefficient(0));
}

/// Whether a quadratic has real roots, and whether it is irreducible, without a call to factor it.
std::optional<std::vector<Real>> rational_quadratic_roots(const Polynomial& p) {
  const std::vector<Polynomial> parts = p.coefficients(kUnknown);
  const Integer a = parts[2].constant();
  const Integer b = parts[1].constant();
  Integer discriminant = b * b;
  discriminant += a * parts[0].constant() * -4;
  if (discriminant.sign() < 0) return std::vector<Real>{};
  if (fmpz_is_square(discriminant.raw()) == 0) return std::nullopt;
  const Rational vertex(-b, a * 2);
  if (discriminant.is_zero()) return std::vector<Real>{vertex};
  fmpz_sqrt(discriminant.raw(), discriminant.raw());
  const Rational offset = Rational(discriminant, a * 2).abs();
  return std::vector<Real>{vertex - offset, vertex + offset};
}

std::vector<Real> isolate_over_integers(const Polynomial& p, SymbolSource& symbols,
                                        Budget& budget) {
  const std::uint32_t degree = p.degree(kUnknown);
  if (degree == 1) return {linear_root(p)};
  std::vector<std::pair<Polynomial, std::uint32_t>> factors;
  if (degree == 2) {
    if (auto roots = rational_quadratic_roots(p)) return std::move(*roots);
    factors.emplace_back(p, 1);
  } else {
    budget.charge(500 + Ticks{degree} * degree * (20 + p.bits() / 32));
    factors = irreducible_factors(p);
  }
  std::vector<Real> roots;
  for (const auto& [factor, multiplicity] : factors) {
    if (factor.degree(kUnknown) == 1) {
      roots.emplace_back(linear_root(factor));
      continue;
    }
    for (const auto& interval : isolate_square_free(factor, {}, budget)) {
      roots.emplace_back(make_number(factor, {}, interval, symbols, budget));
      roots.back().algebraic()->minimal = true;
    }
  }
  std::ranges::sort(roots, [&](const Real& a, const Real& b) { return compare(a, b, budget) < 0; });
  return roots;
}

/// Recognises roots that are short rationals, which keeps them out of later towers.
Real recognise(std::shared_ptr<Algebraic> number, Budget& budget) {
  number->refine(tuning::roots::kPrecision, budget);
  Rational guess = simplest_rational({number->lower(), false}, {number->upper(), false});
  if (guess.denominator().bits() < tuning::roots::kPrecision / 3 &&
      number->compare(guess, budget) == 0)
    return guess;
  return Real(std::move(number));
}

}  // namespace

std::vector<Real> isolate_roots(const Polynomial& p, const Tower& tower, SymbolSource& symbols,
                                Budget& budget) {
  if (p.degree(kUnknown) == 0) return {};
  if (p.degrees().size() == 1) return isolate_over_integers(p, symbols, budget);

  Polynomial simple = p;
  std::optional<Intervals> intervals = try_isolating(p, tower, starting_precision(p), budget);
  if (!intervals) {
    const Polynomial common = tower.gcd(p, p.derivative(kUnknown), kUnknown, budget);
    if (common.degree(kUnknown) > 0) {
      simple = tower.simplify(pseudo_divide(p, common, kUnknown).quotient, kUnknown, budget);
    }
    intervals = isolate_square_free(simple, tower, budget);
  }
  std::vector<Real> roots;
  for (const auto& interval : *intervals) {
    roots.push_back(recognise(make_number(simple, tower, interval, symbols, budget), budget));
  }
  return roots;
}

}  // namespace realcert
