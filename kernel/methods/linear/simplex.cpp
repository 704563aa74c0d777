#include "kernel/methods/linear/simplex.hpp"

#include <algorithm>
#include <numeric>

namespace realcert {
namespace {

const Integer* coefficient(const Simplex::Row& row, std::size_t variable) {
  const auto it = std::ranges::lower_bound(row, variable, {}, &Simplex::Row::value_type::first);
  return it != row.end() && it->first == variable ? &it->second : nullptr;
}

}  // namespace

void Simplex::Value::add(const Value& other, const Rational& factor) {
  if (other.real.sign() != 0) real = real + other.real * factor;
  if (other.tiny.sign() != 0) tiny = tiny + other.tiny * factor;
}

Simplex::Simplex(std::vector<Constraint> constraints, std::size_t columns, Budget& budget)
    : constraints_(std::move(constraints)),
      columns_(columns),
      budget_(budget),
      values_(columns + constraints_.size()),
      occurrences_(values_.size()),
      equation_of_(values_.size()),
      pending_(constraints_.size()) {
  values_[0].real = 1;
  std::iota(pending_.begin(), pending_.end(), 0);
}

SignSet Simplex::signs(std::size_t variable) const {
  return variable < columns_ ? SignSet::kAny : constraints_[variable - columns_].signs;
}

/// The value of a slack variable, less its bound.
Simplex::Value Simplex::excess(std::size_t variable) const {
  Value result = values_[variable];
  if (!contains(signs(variable), 0))
    result.tiny = result.tiny - (contains(signs(variable), 1) ? 1 : -1);
  return result;
}

/// The side of its bound on which a variable is, if that is the wrong one.
int Simplex::violation(std::size_t variable) const {
  if (variable < columns_) return 0;
  const int real = values_[variable].real.sign();
  const int side = real != 0 ? real : excess(variable).sign();
  return contains(signs(variable), side) ? 0 : side;
}

/// A slack variable that is not basic is at its bound.
bool Simplex::can_move(std::size_t variable, int direction) const {
  return variable != 0 && contains(signs(variable), direction);
}

Simplex::Value Simplex::evaluate(const Row& row) const {
  budget_.charge(2 + 4 * row.size());
  Value sum;
  for (const auto& [variable, factor] : row) sum.add(values_[variable], Rational(factor));
  return sum;
}

void Simplex::eliminate(Row& row, std::size_t variable, const Row& pivot) {
  const Integer common = gcd(*coefficient(row, variable), *coefficient(pivot, variable));
  const Integer scale = *coefficient(pivot, variable) / common;
  const Integer factor = -(*coefficient(row, variable) / common);
  const Ticks limbs = (scale.bits() + factor.bits()) / 64;
  budget_.charge(5 + (row.size() + pivot.size()) * (1 + 4 * limbs));
  Row result;
  result.reserve(row.size() + pivot.size());
  Integer content;
  auto a = row.begin();
  auto b = pivot.begin();
  while (a != row.end() || b != pivot.end()) {
    const std::size_t next =
        b == pivot.end() || (a != row.end() && a->first < b->first) ? a->first : b->first;
    Integer sum;
    if (a != row.end() && a->first == next) {
      sum = (a++)->second * scale;
      --occurrences_[next];
    }
    if (b != pivot.end() && b->first == next) sum.add_product((b++)->second, factor);
    if (sum.is_zero()) continue;
    if (!content.is_one()) content = gcd(content, sum);
    ++occurrences_[next];
    result.emplace_back(next, std::move(sum));
  }
  if (!content.is_one()) {
    for (auto& entry : result) entry.second /= content;
  }
  row = std::move(result);
}

void Simplex::admit(std::size_t constraint) {
  const Row& original = constraints_[constraint].row;
  Equation equation{columns_ + constraint, original};
  equation.row.emplace_back(equation.basic, -1);
  for (const auto& entry : equation.row) ++occurrences_[entry.first];
  for (const auto& [column, factor] : original) {
    if (equation_of_[column]) eliminate(equation.row, column, tableau_[*equation_of_[column]].row);
  }
  equation_of_[equation.basic] = tableau_.size();
  tableau_.push_back(std::move(equation));
}

bool Simplex::admit_violated() {
  const std::size_t batch = 10 + tableau_.size() / 4;
  std::size_t admitted = 0;
  std::vector<std::size_t> left;
  for (const std::size_t constraint : pending_) {
    if (admitted < batch) values_[columns_ + constraint] = evaluate(constraints_[constraint].row);
    if (admitted < batch && violation(columns_ + constraint) != 0) {
      admit(constraint);
      ++admitted;
    } else {
      left.push_back(constraint);
    }
  }
  pending_ = std::move(left);
  return admitted > 0;
}

// Moves the entering variable until the basic one is at its bound, and then exchanges the two.
void Simplex::pivot(Equation& equation, std::size_t entering) {
  Value step;
  step.add(excess(equation.basic), Rational(*coefficient(equation.row, equation.basic),
                                            *coefficient(equation.row, entering)));
  values_[entering].add(step, 1);
  budget_.charge(tableau_.size());
  for (Equation& other : tableau_) {
    const Integer* factor = coefficient(other.row, entering);
    if (factor == nullptr) continue;
    budget_.charge(10);
    values_[other.basic].add(step, Rational(-*factor, *coefficient(other.row, other.basic)));
    if (&other != &equation) eliminate(other.row, entering, equation.row);
  }
  equation_of_[entering] = std::exchange(equation_of_[equation.basic], std::nullopt);
  equation.basic = entering;
}

// Short rows and sparse columns go first. Bland's rule takes over before that can cycle.
std::optional<Simplex::Row> Simplex::repair() {
  for (std::size_t round = 0;; ++round) {
    const bool bland = round > 100 + 10 * tableau_.size();
    Equation* leaving = nullptr;
    for (Equation& equation : tableau_) {
      const bool better = leaving == nullptr || (bland ? equation.basic < leaving->basic
                                                       : equation.row.size() < leaving->row.size());
      if (better && violation(equation.basic) != 0) leaving = &equation;
    }
    if (leaving == nullptr) return std::nullopt;

    const int direction =
        violation(leaving->basic) * coefficient(leaving->row, leaving->basic)->sign();
    const auto cost = [&](std::size_t variable) {
      return std::pair(variable >= columns_, bland ? variable : occurrences_[variable]);
    };
    std::optional<std::size_t> entering;
    for (const auto& [variable, factor] : leaving->row) {
      if (variable == leaving->basic || !can_move(variable, direction * factor.sign())) continue;
      if (!entering || cost(variable) < cost(*entering)) entering = variable;
    }
    if (!entering) {
      Row multipliers;
      for (const auto& [variable, factor] : leaving->row) {
        if (variable != 0) multipliers.emplace_back(variable - columns_, factor);
      }
      return multipliers;
    }
    pivot(*leaving, *entering);
  }
}

std::optional<Simplex::Row> Simplex::refute() {
  while (admit_violated()) {
    if (std::optional<Row> multipliers = repair()) return multipliers;
  }
  return std::nullopt;
}

std::vector<Rational> Simplex::solution() const {
  Rational epsilon = 1;
  for (const Constraint& constraint : constraints_) {
    const Value value = evaluate(constraint.row);
    while (value.real.sign() * value.tiny.sign() < 0 &&
           (value.tiny * epsilon).abs() >= value.real.abs())
      epsilon = epsilon / 2;
  }
  std::vector<Rational> result;
  for (std::size_t column = 0; column < columns_; ++column)
    result.push_back(values_[column].real + values_[column].tiny * epsilon);
  return result;
}

}  // namespace realcert
