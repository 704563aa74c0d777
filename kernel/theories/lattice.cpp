#include "kernel/theories/lattice.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace realcert::theories {
namespace {

/// By column, without zeros.
using Row = std::map<std::size_t, Rational>;

void subtract(Row& row, std::size_t column, const Rational& amount) {
  Rational& entry = row[column];
  entry = entry - amount;
  if (entry == 0) row.erase(column);
}

class Reduction {
 public:
  Reduction(const std::vector<Polynomial>& rows, const std::function<bool(Variable)>& is_integer,
            Budget& budget)
      : budget_(budget) {
    const auto is_whole = [&](const Power& power) { return is_integer(power.variable); };
    for (const Polynomial& p : rows) {
      Row& row = rows_.emplace_back();
      for (std::size_t i = 0; i < p.size(); ++i) {
        const Polynomial monomial(1, p.monomial(i));
        budget.charge(forms_.size());
        const auto column =
            static_cast<std::size_t>(std::ranges::find(forms_, monomial) - forms_.begin());
        if (column == forms_.size()) {
          forms_.push_back(monomial);
          is_open_.push_back(std::ranges::all_of(p.monomial(i), is_whole));
        }
        row[column] = Rational(p.coefficient(i));
      }
    }
  }

  std::vector<Polynomial> run() && {
    for (std::size_t i = 0; i < rows_.size(); ++i) eliminate_a_real(i);
    std::vector<Polynomial> basis;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (rows_[i].empty()) continue;
      while (rows_[i].size() > 1) shorten(i);
      const std::size_t bounded = rows_[i].begin()->first;
      basis.push_back(forms_[bounded]);
      is_open_[bounded] = false;
      for (Row& row : rows_) row.erase(bounded);
    }
    for (std::size_t column = 0; column < forms_.size(); ++column) {
      if (is_open_[column]) basis.push_back(forms_[column]);
    }
    return basis;
  }

 private:
  /// A row with a real in it bounds only that, and is used up.
  void eliminate_a_real(std::size_t i) {
    const auto is_real = [this](const auto& entry) { return !is_open_[entry.first]; };
    if (std::ranges::none_of(rows_[i], is_real)) return;
    const Row pivot = std::exchange(rows_[i], {});
    const auto& [column, coefficient] = *std::ranges::find_if(pivot, is_real);
    for (Row& row : std::span(rows_).subspan(i + 1)) {
      if (!row.contains(column)) continue;
      budget_.charge(10 * pivot.size());
      const Rational factor = row.at(column) / coefficient;
      for (const auto& [other, entry] : pivot) subtract(row, other, factor * entry);
    }
  }

  /// With y + q*z in place of the form y, a*y + b*z becomes a*(y + q*z) + (b - q*a)*z.
  void shorten(std::size_t i) {
    const Row before = rows_[i];
    const auto& [y, a] =
        *std::ranges::min_element(before, {}, [](const auto& entry) { return entry.second.abs(); });
    for (const auto& [z, b] : before) {
      if (z == y) continue;
      budget_.charge(10 * rows_.size());
      const Rational q = (b / a + Rational(1) / 2).floor();
      forms_[y] = forms_[y] + forms_[z] * q.numerator();
      for (Row& row : std::span(rows_).subspan(i)) {
        if (row.contains(y)) subtract(row, z, q * row.at(y));
      }
    }
  }

  Budget& budget_;
  std::vector<Row> rows_;
  /// What each column stands for, and whether that is an integer which no row has bounded yet.
  std::vector<Polynomial> forms_;
  std::vector<bool> is_open_;
};

}  // namespace

std::vector<Polynomial> adapted_basis(const std::vector<Polynomial>& rows,
                                      const std::function<bool(Variable)>& is_integer,
                                      Budget& budget) {
  return Reduction(rows, is_integer, budget).run();
}

}  // namespace realcert::theories
