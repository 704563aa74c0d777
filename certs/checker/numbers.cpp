#include "certs/checker/numbers.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace realcert::checker {

Number Numbers::rational(const mpq_class& value) {
  const auto [it, added] = rationals_.emplace(value, static_cast<Number>(entries_.size()));
  if (added) entries_.push_back({Fraction::of(value), {}, value, value, 0, 0, 0});
  return it->second;
}

Number Numbers::root(const Polynomial& f, const mpq_class& lower, const mpq_class& upper) {
  const auto number = static_cast<Number>(entries_.size());
  int height = 1;
  for (const Variable x : f.variables())
    height = x == kUnknown ? height : std::max(height, entries_[index(x)].height + 1);
  expect(height <= kMaxLevels, "a number rests on too many others");
  const int lower_sign = sign(evaluate(f, kUnknown, lower));
  entries_.push_back({{Polynomial::power_of(number), 1},
                      {number, f.parts()},
                      lower,
                      upper,
                      lower_sign,
                      0,
                      height});
  return number;
}

Numbers::Interval Numbers::scaled(const mpq_class& lower, const mpq_class& upper,
                                  unsigned long precision) {
  Interval result{lower.get_num() << precision, upper.get_num() << precision};
  mpz_fdiv_q(result.lower.get_mpz_t(), result.lower.get_mpz_t(), lower.get_den_mpz_t());
  mpz_cdiv_q(result.upper.get_mpz_t(), result.upper.get_mpz_t(), upper.get_den_mpz_t());
  return result;
}

Numbers::Interval Numbers::horner(const std::vector<Interval>& parts, const Interval& x,
                                  unsigned long precision) {
  Interval sum = parts.back();
  std::array<mpz_class, 4> corners;
  for (std::size_t i = parts.size() - 1; i-- > 0;) {
    for (std::size_t k = 0; k < 4; ++k) {
      corners.at(k) = (k < 2 ? sum.lower : sum.upper) * (k % 2 == 0 ? x.lower : x.upper);
    }
    const auto [least, greatest] = std::minmax_element(corners.begin(), corners.end());
    mpz_fdiv_q_2exp(sum.lower.get_mpz_t(), least->get_mpz_t(), precision);
    mpz_cdiv_q_2exp(sum.upper.get_mpz_t(), greatest->get_mpz_t(), precision);
    sum.lower += parts[i].lower;
    sum.upper += parts[i].upper;
  }
  return sum;
}

std::vector<Numbers::Interval> Numbers::enclose_parts(const Polynomial& p,
                                                      unsigned long precision) {
  std::vector<Interval> parts;
  parts.reserve(p.parts().size());
  for (const Polynomial& part : p.parts()) parts.push_back(enclose(part, precision));
  return parts;
}

Numbers::Interval Numbers::enclose(const Polynomial& p, unsigned long precision) {
  if (p.is_constant()) return {p.constant() << precision, p.constant() << precision};
  Entry& entry = entries_[index(p.top())];
  if (entry.precision < precision) refine(entry, precision);
  return horner(enclose_parts(p, precision), scaled(entry.lower, entry.upper, precision),
                precision);
}

// Narrows to a width of 2^-precision. The secant proposes one of 2^zoom parts (Abbott), and failing
// that the interval is bisected. Only a sign that is shown moves a bound.
void Numbers::refine(Entry& entry, unsigned long precision) {
  const mpq_class width = mpq_class(1) >> precision;
  mpq_class& lower = entry.lower;
  mpq_class& upper = entry.upper;
  for (unsigned long working = precision + 16; upper - lower > width; working *= 2) {
    const std::vector<Interval> parts = enclose_parts(entry.definition, working);
    const auto at = [&](const mpq_class& x) {
      return horner(parts, scaled(x, x, working), working);
    };
    const auto cut = [&](const mpq_class& point) {
      const int sign = lower < point && point < upper ? at(point).sign() : 0;
      if (sign != 0) (sign == entry.lower_sign ? lower : upper) = point;
      return sign != 0;
    };
    for (unsigned long zoom = 2; upper - lower > width;) {
      zoom = std::min(zoom, mpz_sizeinbase(mpz_class((upper - lower) / width).get_mpz_t(), 2));
      const mpq_class part = (upper - lower) >> zoom;
      const mpz_class left = abs(at(lower).lower);
      const mpq_class guess =
          lower + part * mpz_class((left << zoom) / (left + abs(at(upper).lower) + 1));
      cut(guess);
      cut(guess + part);
      const bool hit = upper - lower <= part;
      zoom = hit ? 2 * zoom : zoom / 2 + 1;
      // If the midpoint is the root, the second point is not.
      if (!hit && !cut((lower + upper) / 2) && !cut((3 * lower + upper) / 4)) break;
    }
  }
  entry.precision = precision;
}

int Numbers::sign(const Polynomial& p) {
  if (p.is_constant()) return sgn(p.constant());
  // The gcd gets dear with the degree and the coefficients much faster than the intervals do.
  const Polynomial& definition = entries_[index(p.top())].definition;
  const unsigned long patience = (definition.degree(p.top()) > 8 ? 256 : 32) + 2 * p.bits();
  for (unsigned long precision = 8;; precision *= 2) {
    if (const int sign = enclose(p, precision).sign(); sign != 0) return sign;
    if (precision == 64 && patience > 64 && pseudo_remainder(p, definition).is_zero()) return 0;
    if (precision == std::bit_ceil(patience) && vanishes(p)) return 0;
  }
}

// The top number is the only root of its definition m in its interval, and is simple. So it is a
// root of p exactly when gcd(m, p) changes sign there, and that gcd can then replace m.
bool Numbers::vanishes(const Polynomial& p) {
  const Variable x = p.top();
  Entry& entry = entries_[index(x)];
  const Polynomial rest = simplify(pseudo_remainder(p, entry.definition), x);
  if (rest.degree(x) == 0) return rest.is_zero();
  Polynomial common = gcd(entry.definition, rest, x);
  const int lower_sign = sign(evaluate(common, x, entry.lower));
  if (lower_sign == sign(evaluate(common, x, entry.upper))) return false;
  // A divisor over further numbers would bring them into everything that this one occurs in.
  if (!std::ranges::includes(entry.definition.variables(), common.variables())) return true;
  entry.definition = std::move(common);
  entry.lower_sign = lower_sign;
  return true;
}

int Numbers::compare(Number a, Number b) {
  if (a <= b) return a == b ? 0 : -compare(b, a);
  if (entries_[index(a)].upper < entries_[index(b)].lower) return -1;
  if (entries_[index(b)].upper < entries_[index(a)].lower) return 1;
  if (const auto it = comparisons_.find({a, b}); it != comparisons_.end()) return it->second;
  Fraction difference = expression(a);
  difference.add_product(expression(b), Fraction::of(-1));
  return comparisons_[{a, b}] = sign(difference.numerator);
}

Polynomial Numbers::trim(const Polynomial& p, Variable x) {
  std::vector<Polynomial> parts = p.coefficients(x);
  while (!parts.empty() && sign(parts.back()) == 0) parts.pop_back();
  return {x, std::move(parts)};
}

// Each pseudo-remainder multiplies the value by a power of a leading coefficient that is not zero.
Polynomial Numbers::simplify(Polynomial p, Variable x) {
  for (Variable above = x;;) {
    const std::set<Variable> variables = p.variables();
    const auto next = variables.lower_bound(above);
    if (next == variables.begin()) break;
    above = *std::prev(next);
    p = pseudo_remainder(p, entries_[index(above)].definition);
    p.make_primitive();
  }
  p = trim(p, x);
  p.make_primitive();
  return p;
}

// The divisions of the sequence are exact only while no leading coefficient has been dropped for
// being zero, so it starts afresh after that. Its divisors are products of coefficients that are
// not.
Polynomial Numbers::gcd(const Polynomial& a, const Polynomial& b, Variable x) {
  Subresultants chain(a, b, x);
  while (chain.b.degree(x) > 0) {
    chain.step();
    const Polynomial next = trim(chain.b, x);
    if (next.is_zero()) return simplify(chain.a, x);
    if (next != chain.b) chain = Subresultants(simplify(chain.a, x), simplify(next, x), x);
  }
  return Polynomial(1);
}

}  // namespace realcert::checker
