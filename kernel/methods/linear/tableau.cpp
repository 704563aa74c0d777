#include "kernel/methods/linear/tableau.hpp"

#include <algorithm>

namespace realcert {
namespace {

const Integer* coefficient(const Tableau::Row& row, Tableau::Column column) {
  const auto it = std::ranges::lower_bound(row, column, {}, &Tableau::Row::value_type::first);
  return it != row.end() && it->first == column ? &it->second : nullptr;
}

Tableau::Value difference(Tableau::Value a, const Tableau::Value& b) {
  a.add(b, -1);
  return a;
}

void drop_repeats(std::vector<Tableau::Column>& list) {
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

}  // namespace

void Tableau::Value::add(const Value& other, const Rational& factor) {
  if (other.real.sign() != 0) real = real + other.real * factor;
  if (other.tiny.sign() != 0) tiny = tiny + other.tiny * factor;
}

int Tableau::Value::compare(const Value& other) const {
  if (real != other.real) return real < other.real ? -1 : 1;
  if (tiny != other.tiny) return tiny < other.tiny ? -1 : 1;
  return 0;
}

Tableau::Column Tableau::add_unknown() {
  columns_.emplace_back();
  return columns_.size() - 1;
}

Tableau::Column Tableau::add_sum(Row row) {
  const Column sum = add_unknown();
  for (const auto& entry : row) columns_[entry.first].users.push_back(sum);
  columns_[sum].sum = std::move(row);
  columns_[sum].dormant = true;
  return sum;
}

/// The side on which a column is out of its bounds, or 0.
int Tableau::violation(Column column) const {
  for (const int side : {-1, 1}) {
    const std::optional<Bound>& end = bound(column, side);
    if (end && columns_[column].value.compare(end->limit) == side) return side;
  }
  return 0;
}

bool Tableau::can_move(Column column, int direction) const {
  const std::optional<Bound>& end = bound(column, direction);
  return !end || columns_[column].value.compare(end->limit) != 0;
}

void Tableau::suspect(Column column) {
  ColumnState& state = columns_[column];
  if (state.suspect || (!state.bounds[0] && !state.bounds[1])) return;
  state.suspect = true;
  (state.dormant ? dormant_suspects_ : suspects_).push_back(column);
}

std::optional<Tableau::Conflict> Tableau::restrict(Column column, SignSet signs,
                                                   const Rational& value, std::size_t reason) {
  budget_.charge(2);
  for (const int side : {-1, 1}) {
    if (contains(signs, side)) continue;
    Value limit{value, contains(signs, 0) ? 0 : -side};
    ColumnState& state = columns_[column];
    std::optional<Bound>& end = state.bounds[side < 0 ? 0 : 1];
    if (end && end->limit.compare(limit) != side) continue;
    if (const auto& other = bound(column, -side); other && other->limit.compare(limit) == side)
      return Conflict{{reason, 1}, {other->reason, -1}};
    history_.push_back({column, side, std::exchange(end, Bound{std::move(limit), reason})});
    if (state.dormant || !state.equation.empty()) {
      suspect(column);
    } else if (state.value.compare(end.value().limit) == side) {
      move(column, difference(end.value().limit, state.value));
    }
  }
  return std::nullopt;
}

void Tableau::backtrack(std::size_t mark) {
  for (; history_.size() > mark; history_.pop_back()) {
    Change& change = history_.back();
    columns_[change.column].bounds[change.side < 0 ? 0 : 1] = std::move(change.before);
  }
}

const Tableau::Value& Tableau::value(Column column) {
  ColumnState& state = columns_[column];
  if (!state.dormant) return state.value;
  budget_.charge(1 + state.sum.size());
  state.value = {};
  for (const auto& [unknown, factor] : state.sum)
    state.value.add(columns_[unknown].value, Rational(factor));
  return state.value;
}

void Tableau::shift(Column column, const Value& step, const Rational& factor) {
  ColumnState& state = columns_[column];
  state.value.add(step, factor);
  if (!state.users.empty() && !std::exchange(state.moved, true)) moved_.push_back(column);
}

void Tableau::add_holder(Column column, Column basic) {
  std::vector<Column>& list = columns_[column].holders;
  if (list.size() == list.capacity() && list.size() > 2 * equations_) {
    drop_repeats(list);
    list.reserve(2 * list.size());
  }
  list.push_back(basic);
}

/// Drops the equations of sums without bounds on the way, since nothing needs them.
const std::vector<Tableau::Column>& Tableau::holders(Column column) {
  std::vector<Column>& list = columns_[column].holders;
  budget_.charge(1 + list.size() / 2);
  drop_repeats(list);
  std::erase_if(list, [&](Column basic) {
    const ColumnState& state = columns_[basic];
    if (basic == column || coefficient(state.equation, column) == nullptr) return true;
    if (state.sum.empty() || state.bounds[0] || state.bounds[1]) return false;
    put_to_sleep(basic);
    return true;
  });
  return list;
}

/// Moves a column that is not basic, and the basic ones with it.
void Tableau::move(Column column, const Value& step) {
  shift(column, step, 1);
  for (const Column basic : holders(column)) {
    const Row& equation = columns_[basic].equation;
    budget_.charge(5 + step.real.bits() / 16);
    shift(basic, step, Rational(-*coefficient(equation, column), *coefficient(equation, basic)));
    suspect(basic);
  }
}

void Tableau::eliminate(Column basic, Column column, const Row& pivot) {
  Row& row = columns_[basic].equation;
  const Integer common = gcd(*coefficient(row, column), *coefficient(pivot, column));
  const Integer scale = *coefficient(pivot, column) / common;
  const Integer factor = -(*coefficient(row, column) / common);
  const Ticks limbs = (scale.bits() + factor.bits()) / 48;
  budget_.charge(3 + (row.size() + pivot.size()) * (1 + 8 * limbs) / 2);
  scratch_.clear();
  Integer content;
  auto a = row.begin();
  auto b = pivot.begin();
  while (a != row.end() || b != pivot.end()) {
    const bool own = b == pivot.end() || (a != row.end() && a->first <= b->first);
    const Column next = own ? a->first : b->first;
    Integer sum = own ? (a++)->second * scale : Integer();
    if (b != pivot.end() && b->first == next) sum.add_product((b++)->second, factor);
    if (sum.is_zero()) {
      --columns_[next].occurrences;
      continue;
    }
    if (!own) {
      ++columns_[next].occurrences;
      add_holder(next, basic);
    }
    if (!content.is_one()) content = gcd(content, sum);
    scratch_.emplace_back(next, std::move(sum));
  }
  if (!content.is_one()) {
    for (auto& entry : scratch_) entry.second /= content;
  }
  row.swap(scratch_);
}

void Tableau::wake(Column sum) {
  ColumnState& state = columns_[sum];
  state.dormant = false;
  state.equation = state.sum;
  state.equation.emplace_back(sum, -1);
  ++equations_;
  for (const auto& entry : state.equation) {
    ++columns_[entry.first].occurrences;
    add_holder(entry.first, sum);
  }
  for (const auto& entry : state.sum) {
    const Row& equation = columns_[entry.first].equation;
    if (!equation.empty()) eliminate(sum, entry.first, equation);
  }
  suspect(sum);
}

void Tableau::put_to_sleep(Column sum) {
  ColumnState& state = columns_[sum];
  for (const auto& entry : state.equation) --columns_[entry.first].occurrences;
  state.equation.clear();
  state.dormant = true;
  --equations_;
}

bool Tableau::wake_violated() {
  for (const Column unknown : moved_) {
    columns_[unknown].moved = false;
    budget_.charge(1 + columns_[unknown].users.size() / 8);
    for (const Column sum : columns_[unknown].users) {
      if (columns_[sum].dormant) suspect(sum);
    }
  }
  moved_.clear();
  const std::size_t batch = 10 + equations_ / 4;
  std::size_t woken = 0;
  auto next = dormant_suspects_.begin();
  for (; next != dormant_suspects_.end() && woken < batch; ++next) {
    columns_[*next].suspect = false;
    value(*next);
    if (violation(*next) == 0) continue;
    wake(*next);
    ++woken;
  }
  dormant_suspects_.erase(dormant_suspects_.begin(), next);
  return woken > 0;
}

// Moves the entering column until the basic one is at its bound, and then exchanges the two.
void Tableau::pivot(Column basic, Column entering, int side) {
  Row& equation = columns_[basic].equation;
  Value step;
  step.add(difference(columns_[basic].value, bound(basic, side).value().limit),
           Rational(*coefficient(equation, basic), *coefficient(equation, entering)));
  move(entering, step);
  for (const Column other : std::exchange(columns_[entering].holders, {})) {
    if (other != basic) eliminate(other, entering, equation);
  }
  for (const auto& entry : equation) add_holder(entry.first, entering);
  columns_[entering].equation = std::exchange(equation, {});
  suspect(entering);
}

std::optional<Tableau::Column> Tableau::choose_leaving(bool bland) {
  budget_.charge(1 + suspects_.size() / 2);
  std::erase_if(suspects_, [this](Column column) {
    ColumnState& state = columns_[column];
    if (!state.dormant && violation(column) != 0) return false;
    state.suspect = false;
    if (state.dormant) suspect(column);
    return true;
  });
  if (suspects_.empty()) return std::nullopt;
  return std::ranges::min(suspects_, {}, [&](Column column) {
    return bland ? column : columns_[column].equation.size();
  });
}

// Short rows and sparse columns go first. Bland's rule takes over before that can cycle.
std::optional<Tableau::Conflict> Tableau::repair() {
  for (std::size_t round = 0;; ++round) {
    const bool bland = round > 100 + 10 * equations_;
    const std::optional<Column> leaving = choose_leaving(bland);
    if (!leaving) return std::nullopt;
    const Row& equation = columns_[*leaving].equation;
    const int side = violation(*leaving);
    const int direction = side * coefficient(equation, *leaving)->sign();
    const auto cost = [&](Column column) {
      const ColumnState& state = columns_[column];
      return bland ? std::pair(false, column)
                   : std::pair(state.bounds[0] || state.bounds[1], state.occurrences);
    };
    std::optional<Column> entering;
    for (const auto& [column, factor] : equation) {
      if (column == *leaving || !can_move(column, direction * factor.sign())) continue;
      if (!entering || cost(column) < cost(*entering)) entering = column;
    }
    if (!entering) {
      Conflict conflict;
      for (const auto& [column, factor] : equation)
        conflict.emplace_back(bound(column, direction * factor.sign()).value().reason, factor);
      return conflict;
    }
    pivot(*leaving, *entering, side);
  }
}

std::optional<Tableau::Conflict> Tableau::check() {
  do {
    if (std::optional<Conflict> conflict = repair()) return conflict;
  } while (wake_violated());
  return std::nullopt;
}

std::vector<Rational> Tableau::solution() {
  budget_.charge(3 * columns_.size());
  Rational epsilon = 1;
  for (Column column = 0; column < columns_.size(); ++column) {
    value(column);
    for (const std::optional<Bound>& end : columns_[column].bounds) {
      if (!end) continue;
      const Value gap = difference(columns_[column].value, end->limit);
      while (gap.real.sign() * gap.tiny.sign() < 0 && (gap.tiny * epsilon).abs() >= gap.real.abs())
        epsilon = epsilon / 2;
    }
  }
  std::vector<Rational> result;
  result.reserve(columns_.size());
  for (const ColumnState& state : columns_)
    result.push_back(state.value.real + state.value.tiny * epsilon);
  return result;
}

}  // namespace realcert
