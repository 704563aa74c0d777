#include "kernel/methods/intervals/combination.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "kernel/methods/intervals/bernstein.hpp"

namespace realcert {
namespace {

constexpr double kLeastMargin = 1e-11;

using Forms = std::vector<std::vector<double>>;

struct Mixture {
  /// They add up to 1.
  std::vector<double> weights;
  /// No entry of the mixed row is above minus this.
  double margin = 0;
};

/// The best mixture of rows whose entries lie from -1 to 1. This is a matrix game: with 2 added to
/// each entry, the simplex method maximises the sum of weights that keep each column at most 1.
Mixture most_negative(const Forms& rows, Budget& budget) {
  const std::size_t count = rows.size();
  const std::size_t size = rows[0].size();
  // A vector for each variable outside the basis, and then the values. The last entry is the cost.
  Forms tableau = rows;
  for (std::vector<double>& column : tableau) {
    for (double& entry : column) entry += 2;
    column.push_back(-1);
  }
  tableau.emplace_back(size, 1.0).push_back(0);
  const std::vector<double>& values = tableau.back();
  // The weights have the first numbers, and the slacks the rest.
  std::vector<std::size_t> labels(count + size);
  std::iota(labels.begin(), labels.end(), 0);
  for (std::size_t pivots = 0; pivots < 30 * count; ++pivots) {
    budget.charge(2 + size * count / 32);
    const auto entering = std::ranges::min_element(tableau.begin(), tableau.end() - 1, {},
                                                   [](const auto& own) { return own.back(); });
    std::vector<double>& column = *entering;
    std::optional<std::size_t> leaving;
    for (std::size_t k = 0; k < size && column.back() < -1e-14; ++k) {
      if (column[k] > 1e-11 &&
          (!leaving || values[k] * column[*leaving] < values[*leaving] * column[k]))
        leaving = k;
    }
    if (!leaving) break;
    const double pivot = column[*leaving];
    for (std::vector<double>& other : tableau) {
      if (&other == &column) continue;
      const double factor = other[*leaving] / pivot;
      for (std::size_t k = 0; k <= size; ++k) other[k] -= factor * column[k];
      other[*leaving] = factor;
    }
    for (double& entry : column) entry /= -pivot;
    column[*leaving] = 1 / pivot;
    std::swap(labels[entering - tableau.begin()], labels[count + *leaving]);
  }
  Mixture result{std::vector<double>(count), 2 - 1 / values.back()};
  for (std::size_t k = 0; k < size; ++k) {
    if (labels[count + k] < count) result.weights[labels[count + k]] = values[k] / values.back();
  }
  return result;
}

/// A positive factor on a column changes no sign. Binomials and infinite ends make them uneven.
void even_out_columns(Forms& rows) {
  std::size_t kept = 0;
  for (std::size_t k = 0; k < rows[0].size(); ++k) {
    double largest = 0;
    for (const std::vector<double>& row : rows) largest = std::max(largest, std::abs(row[k]));
    if (largest == 0) continue;
    for (std::vector<double>& row : rows) row[kept] = row[k] / largest;
    ++kept;
  }
  for (std::vector<double>& row : rows) row.resize(kept);
}

/// A constraint says that its polynomial times the side is not negative.
struct Side {
  const Fact* fact;
  int side;
  /// Its row is the form divided by 2 to this power.
  int exponent;
};

Step lemma_of(const std::vector<Side>& sides, const Mixture& mixture, const Box& box,
              AtomTable& atoms) {
  PolynomialPool& pool = box.pool();
  const int largest = std::ranges::max(sides, {}, &Side::exponent).exponent;
  const double grid = 2 * static_cast<double>(sides.size()) / mixture.margin;
  Polynomial sum;
  Clause clause;
  Step::Psatz identity;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const long weight = std::lround(mixture.weights[i] * grid);
    if (weight <= 0) continue;
    const auto& [fact, side, exponent] = sides[i];
    const Integer factor = Integer(weight * side) * Integer(2).pow(largest - exponent);
    pool.budget().charge(20 + 5 * (sum.size() + pool[fact->polynomial].size()));
    sum = sum + pool[fact->polynomial] * factor;
    clause.push_back(~fact->literal);
    identity.push_back({factor, {{fact->polynomial, 1}}});
  }
  if (sum.is_constant() || identity.size() < 2) return {};
  const Scaled combination = pool.intern(std::move(sum));
  const SignSet implied = SignSet::kNonNegative * only(combination.content.sign());
  if ((bernstein_signs(combination.primitive, box, implied) & implied) != SignSet::kEmpty)
    return {};
  identity.push_back({-combination.content, {{combination.primitive, 1}}});
  const Literal holds = atoms.sign_literal(combination.primitive, implied);
  clause.push_back(holds);
  const Implication sum_holds{holds, {std::move(clause), std::move(identity)}};
  return resolve_back(box.lemma(combination.primitive, implied, true), {&sum_holds, 1});
}

}  // namespace

Step refute_by_combination(const std::vector<Fact>& constraints, const Box& box, AtomTable& atoms) {
  std::vector<const Fact*> undecided;
  std::vector<PolynomialId> polynomials;
  for (const Fact& fact : constraints) {
    const SignSet possible = box.rough_signs(fact.polynomial);
    if (fact.signs == SignSet::kNonZero || (possible & fact.signs) == possible) continue;
    undecided.push_back(&fact);
    polynomials.push_back(fact.polynomial);
  }
  if (undecided.size() < 2) return {};
  const Forms forms = common_bernstein_forms(polynomials, box);
  std::vector<Side> sides;
  Forms rows;
  for (std::size_t i = 0; i < forms.size(); ++i) {
    const double largest =
        std::abs(std::ranges::max(forms[i], {}, [](double c) { return std::abs(c); }));
    for (const int side : {1, -1}) {
      if (!std::isnormal(largest) || contains(undecided[i]->signs, -side)) continue;
      sides.push_back({undecided[i], side, std::ilogb(largest)});
      for (double& entry : rows.emplace_back(forms[i]))
        entry = side * std::ldexp(entry, -sides.back().exponent);
    }
  }
  if (rows.empty()) return {};
  even_out_columns(rows);
  const Mixture mixture = most_negative(rows, box.pool().budget());
  return mixture.margin > kLeastMargin ? lemma_of(sides, mixture, box, atoms) : Step();
}

}  // namespace realcert
