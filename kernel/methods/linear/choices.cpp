// Bounds for a variable that equals one of two linear terms, as that of an `ite` does.
//
// A search learns nothing of such a variable until it has chosen a branch, so a sum of n of them
// takes it 2^n cases. The hull of the two branches holds in both.
#include <algorithm>

#include "kernel/methods/linear/farkas.hpp"
#include "kernel/methods/methods.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::methods {
namespace {

class ChoiceBounds {
 public:
  explicit ChoiceBounds(Goal& goal) : goal_(goal), pool_(goal.pool()), atoms_(goal.atoms()) {}

  bool run() {
    read();
    if (choices_.size() < tuning::choices::kLeast) return false;
    for (const auto& [x, branches] : choices_) {
      for (const int side : {-1, 1}) find_bound(x, side);
    }
    for (const Fact& fact : goal_.facts()) {
      if (const Step refutation = refute(fact)) return goal_.learn(refutation);
    }
    bool changed = false;
    for (const auto& [x, branches] : choices_) {
      for (const int side : {-1, 1}) {
        if (end(x, side).value) changed = goal_.learn(prove({x, side})) || changed;
      }
    }
    return changed;
  }

 private:
  /// A clause of an equation and one other literal.
  struct Branch {
    Step step;
    Literal equation;
  };
  struct End {
    std::optional<Rational> value;
    /// A unit clause, once it has been needed.
    Step step;
  };
  using Side = std::pair<Variable, int>;

  End& end(Variable x, int side) { return ends_[x][side < 0 ? 0 : 1]; }
  bool is_linear(Literal literal) const {
    return atoms_[literal].kind == Atom::Kind::kSign &&
           pool_.total_degree(atoms_[literal].polynomial) == 1;
  }
  const Polynomial& polynomial(Literal literal) const { return pool_[atoms_[literal].polynomial]; }

  // A term's variable comes after those of its arguments.
  void read() {
    std::map<std::pair<Variable, Literal>, Branch> unpaired;
    for (const Step& step : goal_.clauses()) {
      const Clause& clause = step.clause();
      pool_.budget().charge(5);
      if (clause.size() == 1 && is_linear(clause[0])) read_bound(step);
      for (std::size_t i = 0; i < 2 && clause.size() == 2; ++i) {
        if (!is_linear(clause[i]) || atoms_.signs(clause[i]) != SignSet::kZero) continue;
        const Variable x = polynomial(clause[i]).top_variable();
        const Branch branch{step, clause[i]};
        if (const auto other = unpaired.extract({x, ~clause[1 - i]})) {
          choices_.emplace(x, std::array{branch, other.mapped()});
        } else {
          unpaired.emplace(std::pair(x, clause[1 - i]), branch);
        }
      }
    }
  }

  void read_bound(const Step& fact) {
    const Literal literal = fact.clause()[0];
    const Polynomial& p = polynomial(literal);
    if (pool_.degrees(atoms_[literal].polynomial).size() > 1) return;
    const Rational root =
        p.size() == 1 ? Rational() : Rational(-p.coefficient(1), p.coefficient(0));
    for (const int side : {-1, 1}) {
      if (!contains(atoms_.signs(literal), side)) end(p.top_variable(), side) = {root, fact};
    }
  }

  /// The end of the range of the terms from the first on. Adds the ends that it rests on.
  std::optional<Rational> extreme(const Polynomial& p, std::size_t first, int side,
                                  std::vector<Side>* used = nullptr) {
    pool_.budget().charge(2 * p.size());
    Rational sum;
    for (std::size_t i = first; i < p.size(); ++i) {
      Rational term(p.coefficient(i));
      if (!p.monomial(i).empty()) {
        const Side own{p.monomial(i)[0].variable, side * term.sign()};
        const std::optional<Rational>& value = end(own.first, own.second).value;
        if (!value) return std::nullopt;
        term = term * *value;
        if (used != nullptr) used->push_back(own);
      }
      sum = sum + term;
    }
    return sum;
  }

  void find_bound(Variable x, int side) {
    std::optional<Rational> hull;
    for (const Branch& branch : choices_.at(x)) {
      const Polynomial& p = polynomial(branch.equation);
      const std::optional<Rational> rest = extreme(p, 1, -side);
      if (!rest) return;
      const Rational value = -*rest / Rational(p.coefficient(0));
      if (!hull || (value - *hull).sign() == side) hull = value;
    }
    End& known = end(x, side);
    if (!known.value || (*known.value - hull.value()).sign() == side) known = {hull, {}};
  }

  /// That the literal fails, since its terms from the first on cannot get beyond that side. If the
  /// first is left out, the bound that is denied takes its place. Adds the bounds to the premises.
  Step denial(Literal literal, int side, std::optional<Literal> denied,
              Step::Resolution& premises) {
    const Polynomial& p = polynomial(literal);
    Multiples multiples{{literal, -1}};
    for (std::size_t i = 0; i < p.size() && !p.monomial(i).empty(); ++i) {
      const Rational factor(p.coefficient(i));
      const Literal bound =
          i == 0 && denied
              ? ~*denied
              : premises.emplace_back(end(p.monomial(i)[0].variable, side * factor.sign()).step)
                    .clause()[0];
      multiples.emplace_back(bound, factor / Rational(polynomial(bound).coefficient(0)));
    }
    return farkas_lemma(multiples, pool_, atoms_);
  }

  Step prove(Side wanted) {
    for (std::vector pending{wanted}; !pending.empty();) {
      const auto [x, side] = pending.back();
      if (end(x, side).step) {
        pending.pop_back();
        continue;
      }
      std::vector<Side> used;
      for (const Branch& branch : choices_.at(x))
        extreme(polynomial(branch.equation), 1, -side, &used);
      std::erase_if(
          used, [this](Side own) { return static_cast<bool>(end(own.first, own.second).step); });
      pending.insert(pending.end(), used.begin(), used.end());
      if (!used.empty()) continue;
      const Literal claim =
          compare_literal(x, ~only(side), end(x, side).value.value(), pool_, atoms_);
      Step::Resolution premises;
      for (const Branch& branch : choices_.at(x)) {
        Step lemma = denial(branch.equation, -side, claim, premises);
        premises.insert(premises.end(), {std::move(lemma), branch.step});
      }
      end(x, side).step = Step({claim}, std::move(premises));
    }
    return end(wanted.first, wanted.second).step;
  }

  Step refute(const Fact& fact) {
    for (const int side : {-1, 1}) {
      if (!is_linear(fact.literal) || contains(fact.signs, -side)) continue;
      std::vector<Side> used;
      const std::optional<Rational> most = extreme(pool_[fact.polynomial], 0, side, &used);
      if (!most || most->sign() == side || contains(fact.signs, most->sign())) continue;
      for (const Side& own : used) prove(own);
      Step::Resolution premises;
      Step lemma = denial(fact.literal, side, std::nullopt, premises);
      premises.push_back(std::move(lemma));
      return {{~fact.literal}, std::move(premises)};
    }
    return {};
  }

  Goal& goal_;
  PolynomialPool& pool_;
  AtomTable& atoms_;
  std::map<Variable, std::array<Branch, 2>> choices_;
  IndexMap<Variable, std::array<End, 2>> ends_;
};

}  // namespace

bool bound_choices(Goal& goal) { return ChoiceBounds(goal).run(); }

}  // namespace realcert::methods
