// Descartes' rule bounds the number of roots between two separators, and is exact at 0 and 1. A
// multiple root is divided out first, by its exact value or by a gcd. docs/soundness.md has the
// argument.
#include "certs/checker/roots.hpp"

#include <algorithm>

namespace realcert::checker {
namespace {

/// One end of an open interval. Without a value it is infinite.
using End = std::optional<mpq_class>;

/// Replaces x by x + shift.
void translate(std::vector<Polynomial>& parts, const mpz_class& shift) {
  const Polynomial factor(shift);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    for (std::size_t j = parts.size() - 1; j >= i; --j) parts[j - 1].add_product(parts[j], factor);
  }
}

/// Replaces x by factor * x.
void stretch(std::vector<Polynomial>& parts, const mpz_class& factor) {
  mpz_class scale = 1;
  for (std::size_t i = 1; i < parts.size() && factor != 1; ++i) {
    scale *= factor;
    parts[i] = parts[i] * Polynomial(scale);
  }
}

/// Descartes' rule: at least the number of roots in the interval, counted with multiplicity, and of
/// the same parity. One end at least is finite.
int variations(Numbers& numbers, const Polynomial& f, const End& lower, const End& upper) {
  std::vector<Polynomial> parts = f.coefficients(kUnknown);
  map_to_half_line(parts, lower, upper);
  int count = 0;
  int previous = 0;
  for (const Polynomial& part : parts) {
    const int sign = numbers.sign(part);
    if (sign * previous < 0) ++count;
    if (sign != 0) previous = sign;
  }
  return count;
}

/// The number of roots in the interval, all of them simple, if `depth` bisections show that.
std::optional<int> count_roots(Numbers& numbers, const Polynomial& f, const End& lower,
                               const End& upper, int depth) {
  if (const int count = variations(numbers, f, lower, upper); count <= 1) return count;
  if (depth == 0) return std::nullopt;
  const mpq_class start = lower ? *lower : upper.value();
  mpq_class step = lower && upper ? mpq_class((*upper - *lower) / 2)
                                  : mpq_class((abs(start) + 1) * (lower ? 3 : -3));
  while (numbers.sign(evaluate(f, kUnknown, start + step)) == 0) step /= 2;
  const mpq_class middle = start + step;
  const std::optional<int> left = count_roots(numbers, f, lower, middle, depth - 1);
  const std::optional<int> right = left ? count_roots(numbers, f, middle, upper, depth - 1) : left;
  return right ? std::optional(*left + *right) : std::nullopt;
}

Polynomial square_free_part(Numbers& numbers, const Polynomial& f) {
  const Polynomial common = numbers.gcd(f, f.derivative(kUnknown), kUnknown);
  if (common.degree(kUnknown) == 0) return f;
  // The remainder is zero in value, so the pseudo-quotient is a non-zero multiple of the quotient.
  const Polynomial scaled =
      f * power(common.lead(kUnknown), f.degree(kUnknown) - common.degree(kUnknown) + 1);
  return numbers.simplify(exact_quotient(scaled - pseudo_remainder(f, common), common), kUnknown);
}

/// False if the counts are out of reach. Throws if they are wrong.
bool counts_agree(Numbers& numbers, const Polynomial& f, const std::vector<mpq_class>& separators,
                  const std::vector<End>& exact, int depth) {
  const auto has = [&](int claimed, const End& lower, const End& upper) {
    const std::optional<int> count = count_roots(numbers, f, lower, upper, depth);
    require(!count || *count == claimed, "the separators do not isolate the roots");
    return count.has_value();
  };
  for (std::size_t i = 0; i < exact.size(); ++i) {
    const bool shown = exact[i]
                           ? has(0, separators[i], exact[i]) && has(0, exact[i], separators[i + 1])
                           : has(1, separators[i], separators[i + 1]);
    if (!shown) return false;
  }
  return has(0, std::nullopt, separators.front()) && has(0, separators.back(), std::nullopt);
}

}  // namespace

void map_to_half_line(std::vector<Polynomial>& parts, const End& lower, const End& upper) {
  const mpq_class start = lower ? *lower : upper.value();
  const mpq_class step = lower && upper ? mpq_class(*upper - *lower) : mpq_class(lower ? 1 : -1);
  const mpz_class denominator = lcm(start.get_den(), step.get_den());
  // f(start + step * x) takes the interval to (0, 1) if it is bounded, and else to (0, oo).
  std::ranges::reverse(parts);
  stretch(parts, denominator);
  std::ranges::reverse(parts);
  translate(parts, mpz_class(start * denominator));
  stretch(parts, mpz_class(step * denominator));
  if (lower && upper) {
    std::ranges::reverse(parts);
    translate(parts, 1);
  }
}

Roots verify_roots(Numbers& numbers, const Polynomial& f, const std::vector<mpq_class>& separators,
                   const std::vector<End>& exact) {
  Polynomial simple = numbers.simplify(f, kUnknown);
  if (simple.is_zero()) {
    require(exact.empty(), "a nullified polynomial has no roots");
    return {{}, {0}};
  }
  Roots roots;
  for (const mpq_class& separator : separators) {
    roots.signs.push_back(numbers.sign(evaluate(f, kUnknown, separator)));
    require(roots.signs.back() != 0, "a separator is a root");
  }
  bool repeated = false;
  for (std::size_t i = 0; i < exact.size(); ++i) {
    require(separators[i] < separators[i + 1], "the separators do not increase");
    repeated = repeated || (!exact[i] && roots.signs[i] == roots.signs[i + 1]);
    if (!exact[i]) continue;
    require(separators[i] < exact[i].value() && exact[i].value() < separators[i + 1],
            "a root is not between its separators");
    require(numbers.sign(evaluate(f, kUnknown, exact[i].value())) == 0,
            "a claimed root is not one");
  }
  // The gcd is the dear part, and is needed only at a multiple root that is not given exactly.
  if (repeated || !counts_agree(numbers, simple, separators, exact, 60)) {
    simple = square_free_part(numbers, simple);
    expect(counts_agree(numbers, simple, separators, exact, 10'000),
           "roots are too close together");
  }
  for (std::size_t i = 0; i < exact.size(); ++i) {
    roots.values.push_back(exact[i] ? numbers.rational(exact[i].value())
                                    : numbers.root(simple, separators[i], separators[i + 1]));
  }
  return roots;
}

std::pair<mpq_class, mpq_class> dyadic_interval(const Polynomial& f, mpz_class index) {
  Numbers numbers;
  const Polynomial simple = f.degree(kUnknown) > 1 ? square_free_part(numbers, f) : f;
  const auto count = [&](const End& lower, const End& upper) {
    const std::optional<int> inside = count_roots(numbers, simple, lower, upper, 10'000);
    expect(inside.has_value(), "roots are too close together");
    return *inside + (upper && evaluate(f, kUnknown, *upper).is_zero() ? 1 : 0);
  };
  mpq_class upper = 1;
  while (count(std::nullopt, mpq_class(-upper)) + count(upper, std::nullopt) > 0)
    upper = 2 * upper * upper;
  mpq_class lower = -upper;
  int inside = count(lower, upper);
  expect(index <= inside, "the root of a root-obj does not exist");
  while (inside > 1 || upper - lower > 1) {
    const mpq_class middle = (lower + upper) / 2;
    const int below = count(lower, middle);
    if (index <= below) {
      upper = middle;
      inside = below;
    } else {
      lower = middle;
      inside -= below;
      index -= below;
    }
  }
  return {lower, upper};
}

}  // namespace realcert::checker
