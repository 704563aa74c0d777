// Any order within a block gives the same answer, but the size of the projection is doubly
// exponential in the number of variables, and the first choices weigh most. So it pays to try a
// projection for each candidate.
#include "kernel/engines/quantifiers/order.hpp"

#include <algorithm>
#include <set>

#include "kernel/algebra/polynomials/multivariate.hpp"
#include "kernel/methods/variable_order.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::quantifiers {
namespace {

/// The greedy order of Dolzmann, Seidl and Sturm (ISSAC 2004), with equational constraints.
class Greedy {
 public:
  explicit Greedy(PolynomialPool& pool) : pool_(pool) {}

  void add(PolynomialId p, bool is_equation) { insert(set_, pool_.factors(p), is_equation); }

  /// Reorders the variables from the last on, for as long as projecting is cheap.
  void reorder(std::vector<Variable>& order) {
    for (auto end = order.end(); end != order.begin(); --end) {
      std::optional<Set> best;
      auto choice = end;
      for (auto it = end; it-- != order.begin();) {
        std::optional<Set> next = project(*it);
        if (!next || (best && size(*next) >= size(*best))) continue;
        best = std::move(next);
        choice = it;
      }
      if (!best) return;
      set_ = std::move(*best);
      std::rotate(choice, choice + 1, end);
    }
  }

 private:
  /// Irreducible polynomials, and whether each is a factor of an equation.
  using Set = std::map<PolynomialId, bool>;

  static void insert(Set& set, const std::vector<Factor>& factors, bool is_equation) {
    for (const Factor& factor : factors) set[factor.polynomial] |= is_equation;
  }

  double size(const Set& set) const {
    double sum = 0;
    for (const auto& entry : set) {
      const Polynomial& p = pool_[entry.first];
      for (std::size_t i = 0; i < p.size(); ++i) sum += degree_of(p.monomial(i));
    }
    pool_.budget().charge(4 * set.size());
    return sum;
  }

  std::optional<Set> project(Variable x) {
    Set next;
    std::vector<PolynomialId> in_x;
    std::optional<PolynomialId> pivot;
    const auto cost = [&](PolynomialId p) {
      return std::pair(pool_.degree(p, x), pool_[p].size());
    };
    for (const auto& [p, is_equation] : set_) {
      if (pool_.degree(p, x) == 0) {
        next.emplace(p, is_equation);
        continue;
      }
      in_x.push_back(p);
      if (is_equation && (!pivot || cost(p) < cost(*pivot))) pivot = p;
    }
    std::vector<std::pair<PolynomialId, PolynomialId>> pairs;
    double ticks = 0;
    for (const PolynomialId p : pivot ? std::vector{*pivot} : in_x) {
      for (const PolynomialId q : in_x) {
        if ((!pivot && q < p) || (p == q && pool_.degree(p, x) == 1)) continue;
        pairs.emplace_back(p, q);
        pool_.budget().charge(pool_[p].size() + pool_[q].size());
        ticks += 500 + resultant_cost(pool_[p], pool_[q], x);
        if (ticks > tuning::plans::kTrialTicks) return std::nullopt;
      }
      insert(next, pool_.factors(pool_.coefficients(p, x).back().primitive), false);
    }
    for (const auto& [p, q] : pairs)
      insert(next, p == q ? pool_.discriminant(p, x) : pool_.resultant(p, q, x),
             p != q && pivot && set_.at(q));
    return next;
  }

  PolynomialPool& pool_;
  Set set_;
};

std::vector<Variable> by_degrees(Formulas& formulas, const Clause& literals,
                                 const Unknowns& unknowns, Order order) {
  Ordering ordering = order == Order::kDegree ? Ordering::kDegree : Ordering::kBrown;
  if (order == Order::kReversed) ordering = Ordering::kReversed;
  std::vector<Variable> all = order_variables({Step(literals, Step::Hypothesis{})}, formulas.pool(),
                                              formulas.atoms(), ordering);
  std::erase_if(all, [&](Variable x) { return !contains(unknowns, Unknown(x)); });
  return all;
}

}  // namespace

std::vector<Variable> order_block(Formulas& formulas, Literal formula, const Unknowns& unknowns,
                                  Order order) {
  const std::vector<Literal> parts = formulas.parts(formula, true);
  std::vector<Variable> result = by_degrees(formulas, parts, unknowns, order);
  // A `kBetween` atom may depend on a variable that is in none of its polynomials.
  for (const Unknown x : common(unknowns, formulas.free(formula))) {
    if (x.is_real() && std::ranges::count(result, x.variable()) == 0)
      result.push_back(x.variable());
  }
  if (order != Order::kGreedy || result.size() < 2) return result;
  Greedy greedy(formulas.pool());
  std::vector<Literal> blocks;
  std::set<Literal> conjuncts;
  const auto note = [&](Literal body) {
    for (const Literal conjunct : formulas.conjuncts(body)) conjuncts.insert(conjunct);
  };
  note(formula);
  for (const Literal part : parts) {
    if (formulas.kind(part) != Atom::Kind::kExists) continue;
    blocks.push_back(part);
    note(formulas.inputs(part)[0]);
  }
  for (const Literal part : parts) {
    const Atom& atom = formulas.atoms()[part];
    if (atom.is_arithmetic())
      greedy.add(atom.polynomial, atom.sign == 0 && conjuncts.contains(Literal(part.atom())));
  }
  for (auto block = blocks.rbegin(); block != blocks.rend(); ++block) {
    std::vector<Variable> inner = by_degrees(
        formulas, parts, without(formulas.atoms().compound(*block).bound, unknowns), order);
    greedy.reorder(inner);
  }
  greedy.reorder(result);
  return result;
}

void respect_roots(Formulas& formulas, Literal formula, const std::vector<Variable>& outer,
                   std::vector<Variable>& order) {
  if (!formulas.has_root(formula)) return;
  std::map<Variable, std::set<Variable>> before;
  for (const Literal part : formulas.parts(formula, true)) {
    const Atom& atom = formulas.atoms()[part];
    if (atom.kind != Atom::Kind::kRoot) continue;
    if (formulas.pool().factors(atom.polynomial)[0].polynomial != atom.polynomial)
      throw LimitExceeded("an indexed root is of a reducible polynomial");
    for (const Power& power : formulas.pool().degrees(atom.polynomial)) {
      if (power.variable != atom.variable) before[atom.variable].insert(power.variable);
    }
  }
  std::vector<Variable> all = outer;
  all.insert(all.end(), order.begin(), order.end());
  for (auto next = all.begin(); next != all.end(); ++next) {
    const auto is_ready = [&](Variable x) {
      return std::none_of(next, all.end(), [&](Variable y) { return before[x].contains(y); });
    };
    const auto ready = std::find_if(next, all.end(), is_ready);
    if (ready == all.end() || (ready != next && next - all.begin() < std::ssize(outer)))
      throw LimitExceeded("no order of the variables suits the indexed roots");
    std::rotate(next, ready, ready + 1);
  }
  order.assign(all.begin() + std::ssize(outer), all.end());
}

}  // namespace realcert::quantifiers
