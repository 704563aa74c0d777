// Fourier's elimination, for as long as it leaves no more facts than it removes.
//
// A simplex fills in a chain of n inequalities to n^2 entries, and this takes it in linear time.
// Rows are plain polynomials until the end, so only those that remain cost an atom and a lemma.
#include <algorithm>
#include <deque>

#include "kernel/methods/linear/farkas.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

class Fourier {
 public:
  explicit Fourier(Goal& goal) : goal_(goal), pool_(goal.pool()), atoms_(goal.atoms()) {
    for (const Step& step : goal.clauses()) read(step);
    inputs_ = rows_.size();
  }

  bool run() {
    for (; !queue_.empty() && !contradiction_; queue_.pop_front()) eliminate(queue_.front());
    if (contradiction_) return goal_.learn(step_of(*contradiction_));
    // Otherwise the problem is not of this kind, and other methods know its own form better.
    if (2 * removed_ < inputs_ + others_.size()) return false;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (rows_[i].alive) others_.push_back(step_of(i));
    }
    goal_.reset(others_);
    for (SolvedVariable& solved : solved_) goal_.record(std::move(solved));
    if (!goal_.closed() && others_.empty()) goal_.try_witness(Sample(pool_));
    return true;
  }

 private:
  /// A fact, or else the sum of multiples of two earlier rows.
  struct Row {
    Inequality inequality;
    Step fact;
    std::array<std::pair<std::size_t, Rational>, 2> parts{};
    bool alive = true;
  };
  struct Uses {
    std::vector<std::size_t> rows;
    bool frozen = false;
    bool queued = false;
  };

  void read(const Step& step) {
    const Literal first = step.clause()[0];
    const SignSet signs = atoms_.signs(first);
    if (step.clause().size() == 1 && atoms_[first].kind == Atom::Kind::kSign &&
        pool_.total_degree(atoms_[first].polynomial) == 1 &&
        contains(signs, 1) != contains(signs, -1)) {
      const Polynomial& p = pool_[atoms_[first].polynomial];
      return add({{contains(signs, 1) ? p : p * -1, !contains(signs, 0)}, step});
    }
    others_.push_back(step);
    for (const Literal literal : step.clause()) {
      if (!atoms_[literal].is_arithmetic()) continue;
      for (const Power& power : pool_.degrees(atoms_[literal].polynomial))
        uses_[power.variable].frozen = true;
    }
  }

  void touch(const Polynomial& p, std::optional<std::size_t> row) {
    pool_.budget().charge(3 * p.size());
    for (std::size_t i = 0; i < p.size() && !p.monomial(i).empty(); ++i) {
      const Variable x = p.monomial(i)[0].variable;
      if (row) uses_[x].rows.push_back(*row);
      if (!std::exchange(uses_[x].queued, true)) queue_.push_back(x);
    }
  }

  void add(Row row) {
    const auto& [p, strict] = row.inequality;
    if (p.is_constant() && p.constant().sign() >= (strict ? 1 : 0)) return;
    if (p.is_constant()) contradiction_ = rows_.size();
    touch(p, rows_.size());
    rows_.push_back(std::move(row));
  }

  Integer coefficient(std::size_t row, Variable x) const {
    const Polynomial& p = rows_[row].inequality.polynomial;
    std::size_t i = 0;
    while (p.monomial(i)[0].variable != x) ++i;
    return p.coefficient(i);
  }

  Row combined(std::size_t lower, std::size_t upper, Variable x) const {
    const Inequality& a = rows_[lower].inequality;
    const Inequality& b = rows_[upper].inequality;
    const Integer left = -coefficient(upper, x);
    const Integer right = coefficient(lower, x);
    const Integer common = gcd(left, right);
    return {
        {a.polynomial * (left / common) + b.polynomial * (right / common), a.strict || b.strict},
        {},
        {{{lower, Rational(left / common)}, {upper, Rational(right / common)}}}};
  }

  void eliminate(Variable x) {
    uses_[x].queued = false;
    std::vector<std::size_t>& own = uses_[x].rows;
    pool_.budget().charge(5 + own.size());
    if (uses_[x].frozen) return;
    std::erase_if(own, [this](std::size_t row) { return !rows_[row].alive; });
    const auto upper = std::stable_partition(
        own.begin(), own.end(), [&](std::size_t row) { return coefficient(row, x).sign() > 0; });
    if (own.empty() || (upper - own.begin()) * (own.end() - upper) > std::ssize(own)) return;
    std::vector<Row> sums;
    for (const std::size_t a : std::span(own.begin(), upper)) {
      for (const std::size_t b : std::span(upper, own.end())) {
        const Polynomial& p = sums.emplace_back(combined(a, b, x)).inequality.polynomial;
        pool_.budget().charge(10 + p.size());
        if (p.size() > tuning::fourier::kMostTerms || p.bits() > tuning::fourier::kMostBits) return;
      }
    }
    SolvedVariable& solved = solved_.emplace_back(SolvedVariable{x, {}, {}});
    removed_ += own.size() - sums.size();
    for (const std::size_t row : std::exchange(own, {})) {
      rows_[row].alive = false;
      touch(rows_[row].inequality.polynomial, std::nullopt);
      solved.bounds.push_back(std::move(rows_[row].inequality));
    }
    for (Row& sum : sums) add(std::move(sum));
  }

  Step step_of(std::size_t row) {
    if (rows_[row].fact) return rows_[row].fact;
    const auto& [p, strict] = rows_[row].inequality;
    const Scaled scaled = pool_.intern(p);
    const Literal claim =
        atoms_.sign_literal(scaled, strict ? SignSet::kPositive : SignSet::kNonNegative);
    Multiples multiples;
    if (claim != kFalse) multiples.emplace_back(~claim, -Rational(scaled.content));
    Step::Resolution premises;
    for (std::map<std::size_t, Rational> left{{row, 1}}; !left.empty();) {
      const auto last = left.extract(std::prev(left.end()));
      const Row& next = rows_[last.key()];
      if (next.fact) {
        const Literal literal = premises.emplace_back(next.fact).clause()[0];
        multiples.emplace_back(literal,
                               last.mapped() * (contains(atoms_.signs(literal), 1) ? 1 : -1));
        continue;
      }
      for (const auto& [part, factor] : next.parts)
        left[part] = left[part] + last.mapped() * factor;
    }
    premises.push_back(farkas_lemma(multiples, pool_, atoms_));
    return {{claim}, std::move(premises)};
  }

  Goal& goal_;
  PolynomialPool& pool_;
  AtomTable& atoms_;
  std::vector<Step> others_;
  std::deque<Row> rows_;
  std::size_t inputs_ = 0;
  /// How many fewer rows there are than at first.
  std::size_t removed_ = 0;
  IndexMap<Variable, Uses> uses_;
  std::deque<Variable> queue_;
  std::vector<SolvedVariable> solved_;
  std::optional<std::size_t> contradiction_;
};

}  // namespace

bool fourier(Goal& goal) { return Fourier(goal).run(); }

}  // namespace realcert::methods
