#include "kernel/methods/intervals/bernstein.hpp"

#include <algorithm>

#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

constexpr double kRoundingError = 1e-12;

void add_product(double& sum, double a, double b) { sum += a * b; }
void add_product(Integer& sum, const Integer& a, const Integer& b) { sum.add_product(a, b); }

/// x = (a + b*t) / (c + d*t) takes the half-line of t to the interval, and 0 to a finite end: the
/// lower if there is a choice.
template <class T>
using Mobius = std::array<T, 4>;

Mobius<double> mobius(const Interval<double>& range) {
  if (range.bounded()) return {range.lower.value, range.upper.value, 1, 1};
  if (range.lower.infinite == 0) return {range.lower.value, 1, 1, 0};
  return range.upper.infinite == 0 ? Mobius<double>{range.upper.value, -1, 1, 0}
                                   : Mobius<double>{0, 1, 1, 0};
}

Mobius<Integer> mobius(const Interval<Rational>& range) {
  const Rational& lower = range.lower.value;
  const Rational& upper = range.upper.value;
  if (range.bounded())
    return {lower.numerator(), upper.numerator(), lower.denominator(), upper.denominator()};
  if (range.lower.infinite == 0) return {lower.numerator(), 1, lower.denominator(), 0};
  return {upper.numerator(), range.upper.infinite == 0 ? -1 : 1, upper.denominator(), 0};
}

/// Row k holds the coefficients of (a + b*t)^k * (c + d*t)^(degree - k).
template <class T>
std::vector<std::vector<T>> images_of_powers(const Mobius<T>& map, std::size_t degree) {
  std::vector<std::vector<T>> rows(degree + 1, {T(1)});
  for (std::size_t k = 0; k <= degree; ++k) {
    for (std::size_t i = 0; i < degree; ++i) {
      const std::size_t first = i < k ? 0 : 2;
      std::vector<T> next(i + 2);
      for (std::size_t j = 0; j <= i; ++j) {
        add_product(next[j], rows[k][j], map.at(first));
        add_product(next[j + 1], rows[k][j], map.at(first + 1));
      }
      rows[k] = std::move(next);
    }
  }
  return rows;
}

struct Axis {
  Variable x;
  std::size_t degree = 0;
  std::size_t stride = 0;
  /// The coefficients that are alone at a closed end.
  bool first_alone = false;
  bool last_alone = false;
};

template <class T, class Convert, class RangeOf>
std::vector<T> coefficients(const Polynomial& p, const std::vector<Axis>& axes, std::size_t size,
                            const Convert& convert, const RangeOf& range_of) {
  std::vector<T> tensor(size);
  for (std::size_t i = 0; i < p.size(); ++i) {
    std::size_t at = 0;
    for (const Axis& axis : axes) at += axis.stride * exponent_of(p.monomial(i), axis.x);
    tensor[at] = convert(p.coefficient(i));
  }
  for (const Axis& axis : axes) {
    const auto rows = images_of_powers(mobius(range_of(axis.x)), axis.degree);
    std::vector<T> next(size);
    for (std::size_t block = 0; block < size; block += axis.stride * (axis.degree + 1)) {
      for (std::size_t k = 0; k <= axis.degree; ++k) {
        for (std::size_t i = block; i < block + axis.stride; ++i) {
          const T& coefficient = tensor[i + k * axis.stride];
          if (sign_of(coefficient) == 0) continue;
          for (std::size_t j = 0; j <= axis.degree; ++j)
            add_product(next[i + j * axis.stride], coefficient, rows[k][j]);
        }
      }
    }
    tensor = std::move(next);
  }
  return tensor;
}

// Axes without a closed end come first, as in the checker.
bool never_zero(const std::vector<Integer>& tensor, std::span<const Axis> axes, std::size_t at) {
  if (axes.empty()) return !tensor[at].is_zero();
  const Axis& axis = axes[0];
  const auto part = [&](std::size_t k) {
    return never_zero(tensor, axes.subspan(1), at + k * axis.stride);
  };
  if (axis.first_alone || axis.last_alone)
    return (!axis.first_alone || part(0)) && (!axis.last_alone || part(axis.degree));
  for (std::size_t k = 0; k <= axis.degree; ++k) {
    if (part(k)) return true;
  }
  return false;
}

/// Nothing if the form is too large, or has an odd power of a variable without bounds.
std::optional<std::vector<Axis>> axes_of(std::span<const PolynomialId> polynomials, const Box& box,
                                         std::size_t& size) {
  const auto is_whole_line = [&](Variable x) {
    return box.rough(x).lower.infinite != 0 && box.rough(x).upper.infinite != 0;
  };
  std::map<Variable, std::uint32_t> degrees;
  for (const PolynomialId id : polynomials) {
    const Polynomial& p = box.pool()[id];
    for (const auto& [x, degree] : box.pool().degrees(id)) {
      degrees[x] = std::max(degrees[x], degree);
      for (std::size_t i = 0; is_whole_line(x) && i < p.size(); ++i) {
        if (exponent_of(p.monomial(i), x) % 2 != 0) return std::nullopt;
      }
    }
  }
  std::vector<Axis> axes;
  for (const auto& [x, degree] : degrees) {
    const auto& [lower, upper] = box.rough(x);
    axes.push_back({x, degree, size,
                    is_whole_line(x) || (lower.infinite == 0 ? lower.closed : upper.closed),
                    lower.infinite == 0 && upper.closed});
    size *= degree + 1;
    if (size > tuning::bernstein::kMaxCoefficients || degree > tuning::bernstein::kMaxDegree)
      return std::nullopt;
  }
  std::ranges::stable_sort(axes, {},
                           [](const Axis& axis) { return axis.first_alone || axis.last_alone; });
  return axes;
}

Ticks work_of(const std::vector<Axis>& axes, std::size_t size) {
  Ticks work = 0;
  for (const Axis& axis : axes) work += (size + 2 * axis.degree * axis.degree) * (axis.degree + 1);
  return work;
}

std::vector<double> rough_form(PolynomialId p, const std::vector<Axis>& axes, std::size_t size,
                               const Box& box) {
  box.pool().budget().charge(20 + work_of(axes, size) / 24);
  return coefficients<double>(
      box.pool()[p], axes, size, [](const Integer& c) { return c.to_double(); },
      [&](Variable x) -> const auto& { return box.rough(x); });
}

}  // namespace

std::vector<std::vector<double>> common_bernstein_forms(std::span<const PolynomialId> polynomials,
                                                        const Box& box) {
  std::size_t size = 1;
  const std::optional<std::vector<Axis>> axes = axes_of(polynomials, box, size);
  std::vector<std::vector<double>> forms;
  for (std::size_t i = 0; axes && i < polynomials.size(); ++i)
    forms.push_back(rough_form(polynomials[i], *axes, size, box));
  return forms;
}

SignSet bernstein_signs(PolynomialId id, const Box& box, SignSet wanted) {
  const Polynomial& p = box.pool()[id];
  Budget& budget = box.pool().budget();
  std::size_t size = 1;
  const std::optional<std::vector<Axis>> axes = axes_of({&id, 1}, box, size);
  if (!axes) return SignSet::kAny;
  const std::vector<double> rough = rough_form(id, *axes, size, box);
  const auto [least, greatest] = std::ranges::minmax(rough);
  const double noise = kRoundingError * std::max(-least, greatest);
  const SignSet seen = (least < -noise ? SignSet::kNegative : SignSet::kEmpty) |
                       (greatest > noise ? SignSet::kPositive : SignSet::kEmpty);
  if (seen == SignSet::kNonZero || (seen & wanted) != SignSet::kEmpty) return SignSet::kAny;

  budget.charge(50 + work_of(*axes, size) / 2);
  const std::vector<Integer> exact = coefficients<Integer>(
      p, *axes, size,
      [](const Integer& c) { return c; }, [&](Variable x) -> const auto& { return box.exact(x); });
  SignSet signs = SignSet::kZero;
  for (const Integer& coefficient : exact) signs = signs + only(coefficient.sign());
  return never_zero(exact, *axes, 0) ? signs : signs | SignSet::kZero;
}

}  // namespace realcert
