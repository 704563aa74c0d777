// Local search with cell jumps (Li, Xia and Zhao, CAV 2023; Li and Cai, FMCAD 2023).
//
// A move takes one variable of a false clause to a simple rational at or beside a root of one of
// its polynomials. The best move is made if it lowers the weight of the false clauses. Otherwise
// their weights rise.
#include <algorithm>
#include <numeric>

#include "kernel/methods/dice.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/methods/numeric/float_roots.hpp"
#include "kernel/methods/numeric/float_system.hpp"
#include "kernel/sat/restarts.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

using namespace numeric;

class Walk {
 public:
  Walk(Goal& goal, const FloatSystem& system)
      : goal_(goal),
        system_(system),
        dice_(goal.budget().spent()),
        point_(system.size()),
        uses_(system.size()),
        clauses_of_(system.size()),
        signs_(system.polynomials().size()),
        weights_(system.clauses().size()),
        positions_(system.clauses().size()),
        moved_at_(system.size()) {
    for (std::uint32_t p = 0; p < signs_.size(); ++p) index_terms(p);
    for (std::uint32_t c = 0; c < weights_.size(); ++c) {
      for (const Constraint& constraint : system.clauses()[c]) {
        for (const std::uint32_t x : system.polynomials()[constraint.polynomial].unknowns) {
          if (clauses_of_[x].empty() || clauses_of_[x].back() != c) clauses_of_[x].push_back(c);
        }
      }
    }
    values_.resize(signs_.size());
  }

  bool run() {
    for (std::uint64_t round = 1; round <= tuning::walk::kRestarts; ++round) {
      restart();
      const std::uint64_t end =
          now_ + luby(round) * (tuning::walk::kRoundSteps + 3 * system_.size());
      while (!false_.empty() && ++now_ < end) step();
      if (!false_.empty()) continue;
      std::vector<std::uint32_t> order(system_.size());
      std::iota(order.begin(), order.end(), 0);
      if (try_guess(goal_, system_.guess(point_, order, 1e-13, {}))) return true;
    }
    return false;
  }

 private:
  /// A polynomial that holds some unknown, and its terms that do.
  struct Use {
    std::uint32_t polynomial = 0;
    std::uint32_t position = 0;
    std::uint32_t degree = 0;
    std::vector<std::uint32_t> terms;
    /// In that unknown alone, at the present values of the others.
    std::vector<FloatPolynomial::Value> coefficients;
    /// Whether those are up to date.
    std::uint64_t version = 0;
  };
  struct Move {
    std::uint32_t x = 0;
    double value = 0;
    double gain = -std::numeric_limits<double>::infinity();
  };

  void index_terms(std::uint32_t number) {
    const FloatPolynomial& p = system_.polynomials()[number];
    goal_.budget().charge(4 * p.unknowns.size() + 3 * p.cost());
    for (std::uint32_t i = 0; i < p.unknowns.size(); ++i)
      uses_[p.unknowns[i]].push_back({number, i, 0, {}, {}});
    for (std::uint32_t term = 0; term < p.terms.size(); ++term) {
      for (const Power& power : p.monomial(term)) {
        Use& use = uses_[p.unknowns[power.variable.value]].back();
        use.terms.push_back(term);
        use.degree = std::max(use.degree, power.exponent);
      }
    }
    versions_.push_back(1);
  }

  void restart() {
    const std::size_t style = dice_.below(4);
    for (std::uint32_t x = 0; x < point_.size(); ++x) {
      const double value =
          style < 2 ? static_cast<double>(style)
                    : static_cast<double>(dice_.below(style)) + 2 - static_cast<double>(style);
      point_[x] = system_.is_real(x) ? system_.clamp(x, value)
                                     : 2 * static_cast<double>(dice_.below(2)) - 1;
    }
    for (std::uint32_t p = 0; p < signs_.size(); ++p) refresh(p);
    std::ranges::fill(weights_, 1);
    std::ranges::fill(positions_, kTrueClause);
    false_.clear();
    for (std::uint32_t c = 0; c < weights_.size(); ++c) update(c);
  }

  void refresh(std::uint32_t p) {
    goal_.budget().charge(system_.polynomials()[p].cost());
    values_[p] = system_.polynomials()[p].evaluate(point_);
    signs_[p] = values_[p].sign();
    ++versions_[p];
  }

  bool holds(std::uint32_t clause) const {
    return std::ranges::any_of(system_.clauses()[clause], [this](const Constraint& constraint) {
      return contains(constraint.signs, signs_[constraint.polynomial]);
    });
  }

  void update(std::uint32_t clause) {
    const bool was_true = positions_[clause] == kTrueClause;
    if (holds(clause) == was_true) return;
    if (was_true) {
      positions_[clause] = false_.size();
      false_.push_back(clause);
      return;
    }
    positions_[false_.back()] = positions_[clause];
    false_[positions_[clause]] = false_.back();
    false_.pop_back();
    positions_[clause] = kTrueClause;
  }

  void restrict_to(std::uint32_t x, Use& use) {
    if (std::exchange(use.version, versions_[use.polynomial]) == versions_[use.polynomial]) return;
    const FloatPolynomial& p = system_.polynomials()[use.polynomial];
    goal_.budget().charge(1 + use.terms.size() * p.powers.size() / p.terms.size() / 10);
    use.coefficients.assign(use.degree + 1, {});
    use.coefficients[0] = values_[use.polynomial];
    for (const std::uint32_t term : use.terms) {
      double product = p.terms[term].coefficient;
      std::uint32_t degree = 0;
      for (const auto& [position, exponent] : p.monomial(term)) {
        if (position.value == use.position) {
          degree = exponent;
        } else if (product *= power_of(point_[p.unknowns[position.value]], exponent);
                   product == 0) {
          break;
        }
      }
      use.coefficients[degree].value += product;
      use.coefficients[degree].size += std::abs(product);
      use.coefficients[0].value -= product * power_of(point_[x], degree);
    }
    for (FloatPolynomial::Value& coefficient : use.coefficients) {
      if (coefficient.sign() == 0) coefficient = {};
    }
  }

  static int sign_at(const Use& use, double value) {
    FloatPolynomial::Value sum;
    for (std::size_t i = use.coefficients.size(); i-- > 0;) {
      sum = {sum.value * value + use.coefficients[i].value,
             sum.size * std::abs(value) + use.coefficients[i].size};
    }
    return sum.sign();
  }

  /// The roots, and the simplest numbers near them on either side.
  void add_candidates(const Use& use, SignSet wanted) {
    dense_.clear();
    for (const FloatPolynomial::Value& coefficient : use.coefficients)
      dense_.push_back(coefficient.value);
    const std::vector<double> roots = real_roots(dense_);
    goal_.budget().charge(2 + (use.degree > 2 ? 3 * use.degree * use.degree : 0) +
                          2 * roots.size());
    for (std::size_t i = 0; i < roots.size(); ++i) {
      const double root = roots[i];
      const double error = 1e-9 * (1e-3 + std::abs(root));
      const double reach = 1 + 2 * error;
      const double below = std::max(root - reach, i > 0 ? roots[i - 1] : -tuning::walk::kMaxValue);
      const double above =
          std::min(root + reach, i + 1 < roots.size() ? roots[i + 1] : tuning::walk::kMaxValue);
      for (const auto& [lower, upper] :
           {std::pair(below, root - error), {root - error, root + error}, {root + error, above}}) {
        const std::optional<double> value =
            simplest_between(lower, upper, tuning::walk::kMaxDenominator);
        if (value && std::abs(*value) < tuning::walk::kMaxValue &&
            contains(wanted, sign_at(use, *value)))
          candidates_.push_back(*value);
      }
    }
  }

  double gain(std::uint32_t x, double value) {
    goal_.budget().charge(1 + (uses_[x].size() + clauses_of_[x].size()) / 6);
    for (const Use& use : uses_[x]) signs_[use.polynomial] = sign_at(use, value);
    double sum = 0;
    for (const std::uint32_t c : clauses_of_[x])
      sum += weights_[c] *
             (static_cast<int>(holds(c)) - static_cast<int>(positions_[c] == kTrueClause));
    for (const Use& use : uses_[x]) signs_[use.polynomial] = values_[use.polynomial].sign();
    return sum;
  }

  void consider(std::uint32_t x, const Constraint& constraint, Move& best) {
    Use& own = *std::ranges::lower_bound(uses_[x], constraint.polynomial, {}, &Use::polynomial);
    if (own.degree > tuning::walk::kMaxDegree) return;
    restrict_to(x, own);
    candidates_.clear();
    add_candidates(own, constraint.signs);
    std::erase_if(candidates_, [&](double value) { return system_.clamp(x, value) != value; });
    if (candidates_.empty()) return;
    for (Use& use : uses_[x]) restrict_to(x, use);
    for (const double value : candidates_) {
      const double plainness = value == std::floor(value) ? 0.4 : 0;
      const double score = gain(x, value) + plainness + 0.4 * dice_.fraction();
      if (score > best.gain) best = {x, value, score};
    }
  }

  void make(std::uint32_t x, double value) {
    point_[x] = value;
    moved_at_[x] = now_;
    for (const Use& use : uses_[x]) refresh(use.polynomial);
    for (const std::uint32_t c : clauses_of_[x]) update(c);
  }

  void step() {
    Move best;
    for (std::size_t i = 0; i < tuning::walk::kMovesTried; ++i) {
      const Constraint& constraint = dice_.pick(system_.clauses()[dice_.pick(false_)]);
      const std::uint32_t x = dice_.pick(system_.polynomials()[constraint.polynomial].unknowns);
      if (moved_at_[x] == 0 || now_ > moved_at_[x] + tuning::walk::kTabu)
        consider(x, constraint, best);
    }
    goal_.budget().charge(tuning::walk::kMovesTried + false_.size() / 8);
    if (best.gain >= 1) return make(best.x, best.value);
    for (const std::uint32_t c : false_) ++weights_[c];
    if (std::isfinite(best.gain)) return;
    // No single variable helps, as where a product has two factors that are zero.
    const Constraint& constraint = dice_.pick(system_.clauses()[dice_.pick(false_)]);
    const std::uint32_t x = dice_.pick(system_.polynomials()[constraint.polynomial].unknowns);
    const double value = system_.clamp(x, static_cast<double>(dice_.below(4)) - 1);
    if (system_.is_real(x)) make(x, value != point_[x] ? value : system_.clamp(x, value + 1));
  }

  static constexpr std::size_t kTrueClause = ~std::size_t{0};

  Goal& goal_;
  const FloatSystem& system_;
  Dice dice_;
  Point point_;
  std::vector<std::vector<Use>> uses_;
  std::vector<std::vector<std::uint32_t>> clauses_of_;
  std::vector<FloatPolynomial::Value> values_;
  std::vector<std::uint64_t> versions_;
  std::vector<int> signs_;
  std::vector<double> weights_;
  /// Of each clause in `false_`.
  std::vector<std::size_t> positions_;
  std::vector<std::uint32_t> false_;
  std::vector<std::uint64_t> moved_at_;
  std::uint64_t now_ = 0;
  std::vector<double> dense_;
  std::vector<double> candidates_;
};

}  // namespace

bool walk(Goal& goal) {
  const FloatSystem system(goal);
  return Walk(goal, system).run();
}

}  // namespace realcert::methods
