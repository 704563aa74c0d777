// Simplifies a set of clauses by its unit clauses, and solves linear equations among them.
//
// An equation c*x + t = 0 with a constant c removes x from every other literal: pseudo-division
// gives c^d * p = q * (c*x + t) + r, which is a Psatz step from a sign of p to a sign of r.
#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "kernel/methods/methods.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

struct Simplified {
  /// A refutation stands alone, as the empty clause.
  std::vector<Step> clauses;
  std::vector<SolvedVariable> solved;
};

/// Which equations are solved.
enum class Solving : std::uint8_t { kAll, kLinear, kRadicands };

/// Whether it says that a variable is a multiple of a power of another.
bool names_a_root(const Polynomial& p) {
  return p.size() == 2 && p.monomial(0).size() == 1 && p.monomial(1).size() == 1 &&
         p.degrees().size() == 2 && p.total_degree() > 1 &&
         std::min(degree_of(p.monomial(0)), degree_of(p.monomial(1))) == 1;
}

class Simplifier {
 public:
  Simplifier(PolynomialPool& pool, AtomTable& atoms, Solving solving)
      : pool_(pool), atoms_(atoms), solving_(solving) {}

  Simplified run(std::vector<Step> input) && {
    for (Step& step : input) add(std::move(step));
    while (!refutation_ && (!unseen_.empty() || !equations_.empty())) {
      pool_.budget().charge(10);
      if (!unseen_.empty()) {
        simplify(unseen_.extract(unseen_.begin()).value().second);
      } else {
        const PolynomialId p = equations_.begin()->second;
        equations_.erase(equations_.begin());
        solve(p);
      }
    }
    if (refutation_) return {{refutation_}, {}};
    std::erase_if(clauses_, [](const Step& step) { return !step; });
    return {std::move(clauses_), std::move(solved_)};
  }

 private:
  /// Literals on one polynomial have the same subject, as do the two literals of any other atom.
  struct Subject {
    std::vector<std::size_t> occurrences;
    /// The one unit clause about the subject.
    std::optional<std::size_t> unit;
  };

  Subject& subject(Literal literal) {
    const Atom& atom = atoms_[literal];
    return atom.kind == Atom::Kind::kSign ? polynomials_[atom.polynomial]
                                          : booleans_[literal.atom()];
  }

  void add(Step step) {
    if (is_tautology(step.clause())) return;
    if (step.clause().empty()) refutation_ = step;
    for (const Literal literal : step.clause()) {
      const Atom& atom = atoms_[literal];
      if (atom.kind == Atom::Kind::kSign && subject(literal).occurrences.empty()) {
        for (const Power& power : pool_.degrees(atom.polynomial))
          uses_[power.variable].push_back(atom.polynomial);
      }
      subject(literal).occurrences.push_back(clauses_.size());
    }
    unseen_.emplace(step.clause().size(), clauses_.size());
    clauses_.push_back(std::move(step));
  }

  void replace(std::size_t index, Clause clause, Step::Resolution premises) {
    premises.push_back(std::exchange(clauses_[index], Step()));
    add(Step(std::move(clause), std::move(premises)));
  }

  void simplify(std::size_t index) {
    if (!clauses_[index]) return;
    const Step step = clauses_[index];
    Clause kept;
    Step::Resolution premises;
    for (const Literal literal : step.clause()) {
      const std::optional<std::size_t> unit = subject(literal).unit;
      if (!unit || *unit == index) {
        kept.push_back(literal);
        continue;
      }
      const Literal known = clauses_[*unit].clause()[0];
      const SignSet possible = atoms_.signs(known);
      const SignSet both = possible & atoms_.signs(literal);
      if (both == possible) {
        clauses_[index] = Step();
        return;
      }
      // A unit clause is sharpened by the earlier one, which it then replaces.
      const bool sharpen = step.clause().size() == 1 && both != atoms_.signs(literal);
      if (both != SignSet::kEmpty && !sharpen) {
        kept.push_back(literal);
        continue;
      }
      premises.push_back(clauses_[*unit]);
      if (known == ~literal) continue;
      const Literal sharper = atoms_.sign_literal(atoms_[literal].polynomial, both);
      premises.emplace_back(Clause{~known, ~literal, sharper}, Step::Psatz{});
      kept.push_back(sharper);
    }
    if (!premises.empty()) return replace(index, std::move(kept), std::move(premises));
    if (kept.size() == 1 && subject(kept[0]).unit != index) record_unit(index, kept[0]);
  }

  bool is_wanted(PolynomialId equation) const {
    if (solving_ == Solving::kRadicands) return names_a_root(pool_[equation]);
    return solving_ == Solving::kAll || pool_.total_degree(equation) == 1;
  }

  void record_unit(std::size_t index, Literal literal) {
    Subject& about = subject(literal);
    about.unit = index;
    std::erase_if(about.occurrences, [this](std::size_t other) { return !clauses_[other]; });
    for (const std::size_t other : about.occurrences)
      unseen_.emplace(clauses_[other].clause().size(), other);
    const Atom& atom = atoms_[literal];
    if (atom.kind == Atom::Kind::kSign && atoms_.signs(literal) == SignSet::kZero &&
        is_wanted(atom.polynomial)) {
      const PolynomialId p = atom.polynomial;
      equations_.insert({{pool_.total_degree(p), pool_[p].size()}, p});
    }
  }

  /// The polynomials in x that still occur in some clause.
  const std::vector<PolynomialId>& live_uses(Variable x) {
    std::vector<PolynomialId>& uses = uses_[x];
    pool_.budget().charge(uses.size());
    std::erase_if(uses, [this](PolynomialId p) {
      std::vector<std::size_t>& occurrences = polynomials_[p].occurrences;
      std::erase_if(occurrences, [this](std::size_t index) { return !clauses_[index]; });
      return occurrences.empty();
    });
    return uses;
  }

  bool stays_small(PolynomialId equation, Variable x) {
    const auto length = static_cast<double>(pool_[equation].size() - 1);
    const std::uint32_t degree = pool_.total_degree(equation);
    if (length <= 1 && degree == 1) return true;
    return std::ranges::all_of(live_uses(x), [&](PolynomialId id) {
      const Polynomial& p = pool_[id];
      if (id == equation) return true;
      double terms = 0;
      for (std::size_t i = 0; i < p.size(); ++i) {
        const std::uint32_t exponent = exponent_of(p.monomial(i), x);
        double expansion = 1;
        for (std::uint32_t k = 1; k <= exponent; ++k) expansion *= (length + k - 1) / k;
        terms += expansion;
      }
      return terms <= std::max(tuning::simplify::kMaxTerms, 2.0 * static_cast<double>(p.size())) &&
             pool_.degree(id, x) * degree <= tuning::simplify::kMaxDegree;
    });
  }

  void solve(PolynomialId equation) {
    if (!polynomials_[equation].unit) return;
    const Polynomial& p = pool_[equation];
    std::vector<Variable> candidates;
    for (std::size_t i = 0; i < p.size(); ++i) {
      const Monomial monomial = p.monomial(i);
      if (monomial.size() == 1 && monomial[0].exponent == 1)
        candidates.push_back(monomial[0].variable);
    }
    std::ranges::stable_sort(candidates, {}, [this](Variable x) { return uses_[x].size(); });
    for (const Variable x : candidates) {
      const bool lone = pool_.degree(equation, x) == 1 && p.leading_coefficient(x).is_constant();
      if (lone && stays_small(equation, x)) return eliminate(equation, x);
    }
  }

  void eliminate(PolynomialId equation, Variable x) {
    const Step premise = std::exchange(clauses_[polynomials_[equation].unit.value()], Step());
    const Literal holds = premise.clause()[0];
    const Integer lead = pool_[equation].leading_coefficient(x).constant();
    solved_.push_back({x, equation});

    struct Image {
      Scaled remainder;
      Step::Psatz identity;
    };
    std::map<PolynomialId, Image> images;
    std::set<std::size_t> affected;
    for (const PolynomialId p : live_uses(x)) {
      PseudoDivision division = pseudo_divide(pool_[p], pool_[equation], x);
      const Integer scale = lead.pow(division.exponent);
      const Scaled quotient = pool_.intern(std::move(division.quotient));
      const Scaled remainder = pool_.intern(std::move(division.remainder));
      images[p] = {{remainder.content * scale.sign(), remainder.primitive},
                   {Product::of({-scale, p}), Product::of(quotient).times(equation),
                    Product::of(remainder)}};
      affected.insert(polynomials_[p].occurrences.begin(), polynomials_[p].occurrences.end());
      polynomials_[p].unit.reset();
    }
    polynomials_[equation].unit.reset();

    for (const std::size_t index : affected) {
      Clause rewritten;
      Step::Resolution premises{premise};
      for (const Literal literal : clauses_[index].clause()) {
        const bool is_sign = atoms_[literal].kind == Atom::Kind::kSign;
        const auto image = is_sign ? images.find(atoms_[literal].polynomial) : images.end();
        if (image == images.end()) {
          rewritten.push_back(literal);
          continue;
        }
        rewritten.push_back(atoms_.sign_literal(image->second.remainder, atoms_.signs(literal)));
        premises.emplace_back(Clause{~holds, ~literal, rewritten.back()}, image->second.identity);
      }
      replace(index, std::move(rewritten), std::move(premises));
    }
  }

  PolynomialPool& pool_;
  AtomTable& atoms_;
  Solving solving_;
  /// A clause that has been dropped or replaced leaves an empty step.
  std::vector<Step> clauses_;
  /// Lengths and indices. Short clauses go first, so that a long one meets many units at once.
  std::set<std::pair<std::size_t, std::size_t>> unseen_;
  IndexMap<PolynomialId, Subject> polynomials_;
  IndexMap<AtomId, Subject> booleans_;
  IndexMap<Variable, std::vector<PolynomialId>> uses_;
  /// Lowest degree first, and then shortest.
  std::set<std::pair<std::pair<std::uint32_t, std::size_t>, PolynomialId>> equations_;
  std::vector<SolvedVariable> solved_;
  Step refutation_;
};

bool run_simplifier(Goal& goal, Solving solving) {
  const std::size_t before = goal.hash();
  const Simplified simplified = Simplifier(goal.pool(), goal.atoms(), solving).run(goal.clauses());
  goal.reset(simplified.clauses);
  for (const SolvedVariable& solved : simplified.solved) goal.record(solved);
  if (!goal.closed() && goal.clauses().empty()) return goal.try_witness(Sample(goal.pool()));
  return goal.closed() || goal.hash() != before;
}

}  // namespace

bool methods::simplify(Goal& goal) { return run_simplifier(goal, Solving::kAll); }

bool methods::simplify_linearly(Goal& goal) { return run_simplifier(goal, Solving::kLinear); }

bool methods::solve_radicands(Goal& goal) {
  const std::size_t before = goal.solved_count();
  run_simplifier(goal, Solving::kRadicands);
  return goal.solved_count() > before;
}

}  // namespace realcert
