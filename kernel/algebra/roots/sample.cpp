// A sign is sought by ever dearer means: doubles with an error bound, exact arithmetic at
// rationals, and then the tower. Each coordinate notes when it last changed, so a cached result is
// good if it is newer than all that it depends on.
#include "kernel/algebra/roots/sample.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/algebra/roots/isolation.hpp"
#include "kernel/support/faults.hpp"

namespace realcert {
namespace {

constexpr Variable kUnknown = SymbolSource::kUnknown;
constexpr double kNotANumber = std::numeric_limits<double>::quiet_NaN();

void multiply_by_power(Integer& product, const fmpz* base, std::uint32_t exponent) {
  if (exponent == 1) {
    product.multiply_by(*base);
  } else {
    product *= Integer(base).pow(exponent);
  }
}

/// A short rational between two neighbouring roots. Their isolating intervals usually leave room
/// for one, and then neither need be refined.
Rational separator(const RealBound& below, const RealBound& above, Budget& budget) {
  RationalBound lower;
  RationalBound upper;
  if (below.value) lower = {enclose(*below.value, 0, budget).second, !below.value->is_rational()};
  if (above.value) upper = {enclose(*above.value, 0, budget).first, !above.value->is_rational()};
  const bool room = !lower.value || !upper.value || *lower.value < *upper.value ||
                    (*lower.value == *upper.value && lower.closed && upper.closed);
  return room ? simplest_rational(lower, upper) : simplest_rational(below, above, budget);
}

}  // namespace

Sample::Sample(PolynomialPool& pool, Budget& budget) : pool_(pool), budget_(budget) {
  if (!pool.symbols()) pool.symbols() = std::make_shared<SymbolSource>();
}

void Sample::push(Variable x, Real value) {
  Coordinate& coordinate = coordinates_[x];
  if (!coordinate.value.identical(value)) {
    const bool moderate = value.is_rational() && value.rational().bits() <= 2000;
    coordinate.rough = moderate ? value.rational().to_double() : kNotANumber;
    const double size = std::abs(coordinate.rough);
    if (moderate && value.rational().sign() != 0 && (size < 0x1p-30 || size > 0x1p30))
      coordinate.rough = kNotANumber;
    coordinate.value = std::move(value);
    coordinate.changed = ++now_;
  }
  order_.push_back(x);
  coordinate.level = order_.size();
}

void Sample::pop() {
  coordinates_[order_.back()].level = 0;
  order_.pop_back();
}

Variable Sample::last_variable(PolynomialId p) const {
  const auto by_level = [this](const Power& power) { return level(power.variable); };
  return std::ranges::max_element(pool_.degrees(p), {}, by_level)->variable;
}

bool Sample::current(Time time, PolynomialId p, std::optional<Variable> except) const {
  return time != 0 && std::ranges::all_of(pool_.degrees(p), [&](const Power& power) {
           return power.variable == except || coordinates_.at(power.variable).changed <= time;
         });
}

/// A positive multiple of p with the rational coordinates put in and symbols for the others.
Polynomial Sample::specialise(PolynomialId p, std::optional<Variable> unknown, Tower& tower) {
  Integer common = 1;
  for (const Power& power : pool_.degrees(p)) {
    if (power.variable == unknown) continue;
    const Real& value = coordinates_.at(power.variable).value;
    if (!value.is_rational()) {
      tower.add(value.algebraic());
    } else if (!value.rational().is_integer()) {
      multiply_by_power(common, fmpq_denref(value.rational().raw()), power.exponent);
    }
  }
  const Polynomial& polynomial = pool_[p];
  budget_.charge(4 + polynomial.size() * (2 + common.bits() / 32));
  PolynomialBuilder builder;
  std::vector<Integer> dense(unknown ? pool_.degree(p, *unknown) + 1 : 1);
  std::vector<Power> symbols;
  for (std::size_t i = 0; i < polynomial.size(); ++i) {
    Integer numerator = polynomial.coefficient(i);
    Integer denominator = 1;
    std::uint32_t exponent = 0;
    symbols.clear();
    for (const Power& power : polynomial.monomial(i)) {
      if (power.variable == unknown) {
        exponent = power.exponent;
        continue;
      }
      const Real& value = coordinates_.at(power.variable).value;
      if (!value.is_rational()) {
        symbols.push_back({value.algebraic()->symbol(), power.exponent});
        continue;
      }
      multiply_by_power(numerator, fmpq_numref(value.rational().raw()), power.exponent);
      if (numerator.is_zero()) break;
      if (value.rational().is_integer()) continue;
      multiply_by_power(denominator, fmpq_denref(value.rational().raw()), power.exponent);
    }
    if (numerator.is_zero()) continue;
    if (!common.is_one()) numerator *= common / denominator;
    if (symbols.empty()) {
      dense[exponent] += numerator;
    } else {
      if (exponent > 0) symbols.push_back({kUnknown, exponent});
      builder.add_unordered(std::move(numerator), symbols);
    }
  }
  for (std::size_t i = dense.size(); i-- > 0;) {
    const Power power{kUnknown, static_cast<std::uint32_t>(i)};
    builder.add(std::move(dense[i]), {&power, i == 0 ? 0U : 1U});
  }
  return std::move(builder).build();
}

// Within these sizes nothing overflows or underflows. Each term then has a relative error below
// 2^-44, and each addition brings one of 2^-53.
std::optional<int> Sample::filtered_sign(PolynomialId p) const {
  if (pool_.total_degree(p) > 24) return std::nullopt;
  const Polynomial& polynomial = pool_[p];
  double sum = 0;
  double size = 0;
  for (std::size_t i = 0; i < polynomial.size(); ++i) {
    if (polynomial.coefficient(i).bits() > 200) return std::nullopt;
    double term = polynomial.coefficient(i).to_double();
    for (const auto& [x, exponent] : polynomial.monomial(i)) {
      for (std::uint32_t k = 0; k < exponent; ++k) term *= coordinates_.at(x).rough;
    }
    sum += term;
    size += std::abs(term);
  }
  budget_.charge(2 + polynomial.size() / 2);
  const auto is_integer = [this](const Power& power) {
    return coordinates_.at(power.variable).value.rational().is_integer();
  };
  const double error = size * (0x1p-43 + 0x1p-52 * static_cast<double>(polynomial.size()));
  if (std::abs(sum) > error) return sum < 0 ? -1 : 1;
  // An integer that is less than 1 away from 0 is 0.
  const bool zero =
      size == 0 || (error < 0.25 && std::ranges::all_of(pool_.degrees(p), is_integer));
  return zero ? std::optional(0) : std::nullopt;
}

/// The commonest case by far. Null unless p is linear in x, and its other variables are integers.
std::shared_ptr<const Roots> Sample::linear_roots(PolynomialId p, Variable x) const {
  if (pool_.degree(p, x) > 1) return nullptr;
  const Polynomial& polynomial = pool_[p];
  std::array<Integer, 2> coefficients;
  for (std::size_t i = 0; i < polynomial.size(); ++i) {
    Integer term = polynomial.coefficient(i);
    std::size_t degree = 0;
    for (const auto& [y, exponent] : polynomial.monomial(i)) {
      const Real* value = y == x ? nullptr : &coordinates_.at(y).value;
      if (value == nullptr) {
        degree = 1;
      } else if (value->is_rational() && value->rational().is_integer()) {
        multiply_by_power(term, fmpq_numref(value->rational().raw()), exponent);
      } else {
        return nullptr;
      }
    }
    coefficients.at(degree) += term;
  }
  budget_.charge(8 + polynomial.size());
  const auto& [constant, lead] = coefficients;
  if (lead.is_zero()) return std::make_shared<Roots>(Roots{{}, {constant.sign()}, nullptr});
  return std::make_shared<Roots>(
      Roots{{Rational(-constant, lead)}, {-lead.sign(), lead.sign()}, nullptr});
}

int Sample::sign(PolynomialId p) {
  Cache& cache = caches_[p];
  if (!current(cache.sign_time, p, std::nullopt)) {
    std::optional<int> sign = filtered_sign(p);
    if (!sign) {
      Tower tower;
      const Polynomial value = specialise(p, std::nullopt, tower);
      sign = tower.sign(value, budget_);
    }
    cache.sign = *sign;
    cache.sign_time = now_;
  }
  return cache.sign;
}

std::shared_ptr<const Roots> Sample::roots(PolynomialId p, Variable x) {
  std::vector<CachedRoots>& cached = caches_[p].roots;
  auto it = std::ranges::find(cached, x, &CachedRoots::variable);
  if (it == cached.end()) it = cached.insert(it, {x, 0, nullptr});
  if (!current(it->time, p, x)) *it = {x, now_, isolate(p, x)};
  return it->roots;
}

std::shared_ptr<const Roots> Sample::isolate(PolynomialId p, Variable x) {
  if (auto roots = linear_roots(p, x)) return roots;
  Budget& budget = budget_;
  budget.charge(20);
  auto result = std::make_shared<Roots>();
  Tower tower;
  const Polynomial special = specialise(p, x, tower);
  if (tower.numbers().empty() && special.degree(kUnknown) <= 1) {
    // Its record is rarely needed.
    const int lead = special.constant().sign();
    if (special.is_constant()) {
      result->signs = {lead};
    } else {
      result->values = isolate_roots(special, tower, *pool_.symbols(), budget);
      result->signs = {-lead, lead};
    }
    return result;
  }

  const Polynomial simple = tower.simplify(special, kUnknown, budget);
  result->values = isolate_roots(simple, tower, *pool_.symbols(), budget);
  if (injected(Fault::kLoseRoot) && result->values.size() > 1)
    result->values.erase(result->values.begin() + 1);
  result->isolation = record(p, x, result->values);
  for (std::size_t i = 0; i < result->values.size(); ++i) {
    if (const auto& number = result->values[i].algebraic()) {
      number->origin = result->isolation;
      number->position = i;
    }
  }
  for (const Rational& separator : result->isolation->separators) {
    budget.charge(10 * special.size());
    result->signs.push_back(
        simple.is_zero() ? 0 : tower.sign(special.substitute(kUnknown, separator), budget));
  }
  return result;
}

std::shared_ptr<const Isolation> Sample::record(PolynomialId p, Variable x,
                                                const std::vector<Real>& roots) {
  auto result = std::make_shared<Isolation>(Isolation{p, x, {}, {}, {}});
  for (const Power& power : pool_.degrees(p)) {
    if (power.variable != x) result->point.emplace_back(power.variable, value(power.variable));
  }
  RealBound below;
  for (const Real& root : roots) {
    result->separators.push_back(separator(below, {root, false}, budget_));
    result->exact.push_back(root.is_rational() ? std::optional(root.rational()) : std::nullopt);
    below.value = root;
  }
  result->separators.push_back(separator(below, {}, budget_));
  return result;
}

std::shared_ptr<const Isolation> Sample::isolation(PolynomialId p, Variable x) {
  const std::shared_ptr<const Roots> found = roots(p, x);
  if (!found->isolation) found->isolation = record(p, x, found->values);
  return found->isolation;
}

}  // namespace realcert
