// A matrix whose least eigenvalue is well above zero stays positive definite when it is rounded and
// moved back onto the linear conditions exactly (Peyrl and Parrilo 2008). So the program maximises
// that eigenvalue.
#include "kernel/methods/psatz/interior.hpp"

#include <cmath>

#include "kernel/methods/psatz/faces.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

double log_norm(const Polynomial& p) {
  double sum = 0;
  for (std::size_t i = 0; i < p.size(); ++i) sum = std::hypot(sum, p.coefficient(i).to_double());
  return std::min(std::log2(sum), 1000.0);
}

Integer common_denominator(const std::vector<Rational>& values) {
  Integer result = 1;
  for (const Rational& value : values) result = lcm(result, value.denominator());
  return result;
}

}  // namespace

InteriorPoint::InteriorPoint(const GramSystem& system, Budget& budget)
    : system_(system), budget_(budget) {
  for (const Block& block : system.blocks()) {
    std::vector<long>& exponents = exponents_.emplace_back();
    for (const Polynomial& p : block.basis)
      exponents.push_back(-std::lround(log_norm(p) + log_norm(block.weight->expanded) / 2));
  }
  const std::vector<Row> rows = choose_rows();
  if (rows.size() > tuning::squares::kMaxConstraints || rows.size() == system.entries().size())
    return;
  if (std::optional<SdpSolution> solution = solve_sdp(program(rows), budget)) {
    solution_ = std::move(*solution);
    margin_ = solution_.primal.back()(0, 0) - 1;
  }
}

// Gaussian elimination. A pivot in a sparse column keeps the exact solution short.
std::vector<InteriorPoint::Row> InteriorPoint::choose_rows() {
  const std::vector<GramSystem::Entry>& entries = system_.entries();
  std::vector<Row> all(system_.monomials());
  for (std::size_t column = 0; column < entries.size(); ++column) {
    budget_.charge(2 * entries[column].image.size());
    for (const auto& [monomial, factor] : entries[column].image)
      all[monomial].emplace_back(column,
                                 std::scalbln(factor.to_double(), exponent(entries[column])));
  }
  std::vector<Row> chosen;
  std::vector<Row> eliminated;
  std::vector<double> work(entries.size());
  for (std::size_t monomial = 0;
       monomial < all.size() && chosen.size() <= tuning::squares::kMaxConstraints; ++monomial) {
    Row& row = all[monomial];
    double norm = 0;
    for (const auto& term : row) norm = std::hypot(norm, term.second);
    if (!std::isnormal(norm)) continue;
    for (auto& [column, value] : row) work[column] = value /= norm;
    Ticks steps = 3 * work.size() + pivots_.size();
    for (std::size_t k = 0; k < pivots_.size(); ++k) {
      const double factor = work[pivots_[k].second];
      if (factor == 0) continue;
      steps += eliminated[k].size();
      for (const auto& [column, value] : eliminated[k]) work[column] -= factor * value;
    }
    budget_.charge(steps / 40);
    Row rest;
    double largest = 0;
    for (std::size_t column = 0; column < work.size(); ++column) {
      const double value = std::exchange(work[column], 0);
      if (value != 0) rest.emplace_back(column, value);
      largest = std::max(largest, std::abs(value));
    }
    if (largest < tuning::squares::kDependent) continue;
    const auto [pivot, size] = *std::ranges::min_element(rest, {}, [&](const auto& term) {
      return std::tuple(std::abs(term.second) < largest / 8, entries[term.first].image.size(),
                        -std::abs(term.second));
    });
    for (auto& term : rest) term.second /= size;
    pivots_.emplace_back(monomial, pivot);
    eliminated.push_back(std::move(rest));
    chosen.push_back(std::move(row));
  }
  return chosen;
}

// The Gram matrices are Y + (t - 1) * I, for a positive semidefinite Y and a last block t.
Sdp InteriorPoint::program(const std::vector<Row>& rows) const {
  Sdp result;
  Sdp::Constraint trace;
  for (const Block& block : system_.blocks()) {
    for (std::size_t i = 0; i < block.basis.size(); ++i)
      trace.entries.push_back({result.sizes.size(), i, i, 1});
    result.sizes.push_back(block.basis.size());
  }
  const std::size_t last = result.sizes.size();
  result.sizes.push_back(1);
  for (const Row& row : rows) {
    Sdp::Constraint& constraint = result.constraints.emplace_back();
    for (const auto& [column, value] : row) {
      const GramSystem::Entry& entry = system_.entries()[column];
      constraint.entries.push_back(
          {entry.block, entry.i, entry.j, entry.i == entry.j ? value : value / 2});
      if (entry.i == entry.j) constraint.value += value;
    }
    if (constraint.value != 0) constraint.entries.push_back({last, 0, 0, constraint.value});
  }
  const auto order = static_cast<double>(trace.entries.size());
  for (Sdp::Entry& entry : trace.entries) entry.value /= order;
  trace.entries.push_back({last, 0, 0, 1});
  trace.value = 2;
  result.constraints.push_back(std::move(trace));
  return result;
}

/// For the matrices with these entries. `briefly` asks for short numbers.
std::optional<std::vector<Square>> InteriorPoint::squares_of(const std::vector<Rational>& values,
                                                             bool briefly) const {
  std::vector<Square> squares;
  auto next = values.begin();
  for (std::size_t k = 0; k < system_.blocks().size(); ++k) {
    const Block& block = system_.blocks()[k];
    const std::size_t size = block.basis.size();
    GramMatrix matrix(size, std::vector<Rational>(size));
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = i; j < size; ++j) matrix[i][j] = *next++;
    }
    auto own = complete_squares(
        block, matrix, briefly ? std::optional(tuning::squares::kShortPivot) : std::nullopt,
        budget_);
    if (!own && briefly) own = round_squares(block, matrix, exponents_[k], margin_, budget_);
    if (!own) return std::nullopt;
    std::ranges::move(*own, std::back_inserter(squares));
  }
  return squares;
}

std::optional<std::vector<Square>> InteriorPoint::round() const {
  // Coarse grids first, since the numbers of the certificate grow with them.
  static constexpr std::array<int, 5> kExtraBits = {0, 2, 5, 9, 15};
  const std::vector<GramSystem::Entry>& entries = system_.entries();
  const std::size_t order = pivots_.size();
  std::vector<std::optional<std::size_t>> row_of(system_.monomials());
  std::vector<std::optional<std::size_t>> unknown_of(entries.size());
  for (std::size_t k = 0; k < order; ++k) {
    row_of[pivots_[k].first] = k;
    unknown_of[pivots_[k].second] = k;
  }

  // Each row has the coefficients of the unknowns, and then one right-hand side for each grid.
  std::vector<std::vector<Rational>> rows(order);
  for (std::vector<Rational>& row : rows) row.resize(order + kExtraBits.size());
  std::vector<std::vector<Rational>> values(kExtraBits.size(),
                                            std::vector<Rational>(entries.size()));
  budget_.charge(order * order * (2 + order / 40));
  for (std::size_t column = 0; column < entries.size(); ++column) {
    const auto& [block, i, j, image] = entries[column];
    budget_.charge(20 * (1 + image.size()));
    const double value = solution_.primal[block](i, j) + (i == j ? margin_ : 0);
    for (std::size_t grid = 0; grid < kExtraBits.size() && !unknown_of[column]; ++grid) {
      const int bits = kExtraBits.at(grid) - std::ilogb(margin_);
      values[grid][column] = Rational::from_double(std::round(std::ldexp(value, bits))) *
                             Rational::power_of_two(exponent(entries[column]) - bits);
    }
    for (const auto& [monomial, factor] : image) {
      if (!row_of[monomial]) continue;
      std::vector<Rational>& row = rows[row_of[monomial].value()];
      if (unknown_of[column]) row[unknown_of[column].value()] = factor;
      for (std::size_t grid = 0; grid < kExtraBits.size(); ++grid)
        row[order + grid] = row[order + grid] - factor * values[grid][column];
    }
  }
  IntegerMatrix left(order);
  IntegerMatrix right(order);
  for (std::size_t k = 0; k < order; ++k) {
    const Rational scale(common_denominator(rows[k]));
    for (std::size_t i = 0; i < rows[k].size(); ++i)
      (i < order ? left : right)[k].push_back((rows[k][i] * scale).numerator());
  }
  const auto solved = order == 0 ? std::vector<std::vector<Rational>>{} : solve_linear(left, right);
  for (const bool briefly : {true, false}) {
    for (std::size_t grid = 0; solved && grid < kExtraBits.size(); ++grid) {
      for (std::size_t k = 0; k < order; ++k) values[grid][pivots_[k].second] = (*solved)[k][grid];
      if (auto squares = squares_of(values[grid], briefly)) return squares;
    }
  }
  return std::nullopt;
}

std::vector<std::optional<IntegerMatrix>> InteriorPoint::ranges() const {
  std::vector<std::optional<IntegerMatrix>> result;
  result.reserve(system_.blocks().size());
  for (std::size_t block = 0; block < system_.blocks().size(); ++block) {
    result.push_back(
        rational_range(solution_.primal[block], solution_.dual[block], exponents_[block], budget_));
  }
  return result;
}

std::optional<std::vector<Square>> find_squares(GramSystem& system, Budget& budget) {
  for (std::size_t face = 0; face < tuning::squares::kMaxFaces; ++face) {
    if (std::ranges::none_of(system.blocks(),
                             [](const Block& block) { return block.weight->strict; }))
      break;
    const InteriorPoint point(system, budget);
    if (point.margin() < tuning::squares::kOutside) break;
    if (point.margin() > tuning::squares::kInside) {
      if (auto squares = point.round()) return squares;
    }
    const std::vector<std::optional<IntegerMatrix>> ranges = point.ranges();
    if (std::ranges::none_of(ranges, [](const auto& range) { return range.has_value(); })) break;
    system.restrict_to(ranges);
  }
  return std::nullopt;
}

}  // namespace realcert
