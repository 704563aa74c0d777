#include "kernel/algebra/roots/real.hpp"

#include "kernel/algebra/roots/tower.hpp"

namespace realcert {
namespace {

int compare_algebraic(const std::shared_ptr<Algebraic>& a, const std::shared_ptr<Algebraic>& b,
                      Budget& budget) {
  if (a == b || a->known_equal(*b)) return 0;
  for (const long precision : {0L, 16L, 64L}) {
    a->refine(precision, budget);
    b->refine(precision, budget);
    if (a->upper() <= b->lower()) return -1;
    if (b->upper() <= a->lower()) return 1;
  }
  Tower tower;
  tower.add(a);
  tower.add(b);
  const int sign = tower.sign(Polynomial(a->symbol()) - Polynomial(b->symbol()), budget);
  if (sign == 0) a->note_equal(*b);
  return sign;
}

}  // namespace

const Isolation& Real::origin() const { return *algebraic_->origin; }

std::size_t Real::position() const { return algebraic_->position; }

int compare(const Real& a, const Real& b, Budget& budget) {
  if (a.is_rational() && b.is_rational()) {
    const std::strong_ordering order = a.rational() <=> b.rational();
    return static_cast<int>(order > 0) - static_cast<int>(order < 0);
  }
  if (b.is_rational()) return a.algebraic()->compare(b.rational(), budget);
  if (a.is_rational()) return -b.algebraic()->compare(a.rational(), budget);
  return compare_algebraic(a.algebraic(), b.algebraic(), budget);
}

std::pair<Rational, Rational> enclose(const Real& x, long precision, Budget& budget) {
  if (x.is_rational()) return {x.rational(), x.rational()};
  x.algebraic()->refine(precision, budget);
  return {x.algebraic()->lower(), x.algebraic()->upper()};
}

// The simplest rational of a larger interval is the answer as soon as it lies in the true one.
Rational simplest_rational(const RealBound& lower, const RealBound& upper, Budget& budget) {
  RationalBound from{std::nullopt, lower.closed};
  RationalBound to{std::nullopt, upper.closed};
  for (long precision = 0;; precision += precision / 2 + 8) {
    if (lower.value) {
      Rational outer = enclose(*lower.value, precision, budget).first;
      if (!from.value || outer > *from.value) from.value = std::move(outer);
    }
    if (upper.value) {
      Rational outer = enclose(*upper.value, precision, budget).second;
      if (!to.value || outer < *to.value) to.value = std::move(outer);
    }
    Rational candidate = simplest_rational(from, to);
    if (lower.value && compare(candidate, *lower.value, budget) < (lower.closed ? 0 : 1)) {
      from = {std::move(candidate), false};
    } else if (upper.value && compare(*upper.value, candidate, budget) < (upper.closed ? 0 : 1)) {
      to = {std::move(candidate), false};
    } else {
      return candidate;
    }
  }
}

Rational floor_of(const Real& x, Budget& budget) {
  if (x.is_rational()) return x.rational().floor();
  for (long precision = tuning::roots::kFirstPrecision;; precision *= 2) {
    const auto [lower, upper] = enclose(x, precision, budget);
    if (upper - lower >= 1) continue;
    const Rational whole = upper.floor();
    return compare(x, whole, budget) < 0 ? whole - 1 : whole;
  }
}

}  // namespace realcert
