#include "kernel/methods/cases.hpp"

#include <algorithm>
#include <set>

#include "kernel/sat/analysis.hpp"

namespace realcert {
namespace {

class CaseSearch {
 public:
  CaseSearch(Goal& goal, const std::vector<Step>& lemmas)
      : goal_(goal),
        atoms_(goal.atoms()),
        clauses_(goal.clauses()),
        trail_(goal.budget()),
        analysis_(trail_) {
    trail_.reserve(atoms_.size());
    std::set<AtomId> present;
    for (const Step& step : clauses_) {
      add(step);
      for (const Literal literal : step.clause()) present.insert(literal.atom());
    }
    relate_signs(present);
    goal.budget().charge(4 * (present.size() + lemmas.size()));
    for (const Step& lemma : lemmas) {
      if (std::ranges::all_of(lemma.clause(),
                              [&](Literal l) { return present.contains(l.atom()); }))
        add(lemma);
    }
  }

  bool run(const std::function<void(Goal&)>& prove, std::vector<Step>& lemmas) {
    while (!refutation_) {
      if (const StoredClause* conflict = trail_.propagate()) {
        backjump(conflict->step);
      } else if (const std::optional<Literal> choice = choose()) {
        trail_.open_level();
        trail_.decide(*choice);
      } else {
        std::vector<Literal> literals = trail_.literals();
        std::erase_if(literals,
                      [this](Literal literal) { return !atoms_[literal].is_arithmetic(); });
        Goal branch = Goal::supposing(goal_.workspace(), literals);
        if (!branch.closed()) prove(branch);
        if (branch.solution() != nullptr) return satisfy(std::move(*branch.solution()));
        if (!branch.refutation()) return false;
        backjump(lemmas.emplace_back(branch.refutation().discharged()));
      }
    }
    return goal_.learn(refutation_);
  }

 private:
  void add(const Step& step) {
    if (!refutation_) refutation_ = trail_.add_input(step);
  }

  /// A polynomial has exactly one sign.
  void relate_signs(const std::set<AtomId>& present) {
    std::map<PolynomialId, Clause> by_polynomial;
    for (const AtomId atom : present) {
      if (atoms_[atom].kind != Atom::Kind::kSign) continue;
      Clause& others = by_polynomial[atoms_[atom].polynomial];
      for (const Literal other : others) add({Clause{~other, ~Literal(atom)}, Step::Psatz{}});
      others.emplace_back(atom);
      if (others.size() == 3) add({others, Step::Psatz{}});
    }
  }

  // The simplest literal of a clause goes first, so that the cases with the hard ones know that it
  // is false. Among equals a strict one goes first, and its refutation names the boundaries that
  // need a case of their own.
  std::optional<Literal> choose() {
    const auto difficulty = [this](Literal literal) {
      const Atom& atom = atoms_[literal];
      const bool arithmetic = atom.is_arithmetic();
      return std::tuple(trail_.is_false(literal),
                        arithmetic ? goal_.pool().total_degree(atom.polynomial) : 0,
                        arithmetic && contains(atoms_.signs(literal), 0));
    };
    for (; satisfied_ < clauses_.size(); ++satisfied_) {
      const Clause& clause = clauses_[satisfied_].clause();
      goal_.budget().charge(1);
      if (std::ranges::none_of(clause, [this](Literal literal) { return trail_.is_true(literal); }))
        return *std::ranges::min_element(clause, {}, difficulty);
    }
    return std::nullopt;
  }

  void backjump(const Step& conflict) {
    Learned learned = analysis_.analyse(conflict, 0);
    goal_.budget().charge(30 + 4 * learned.involved.size());
    const Clause& literals = learned.literals;
    if (literals.empty()) {
      refutation_ = learned.step;
      return;
    }
    trail_.backtrack(literals.size() > 1 ? trail_.assignment(literals[1].atom()).level : Level(0));
    satisfied_ = 0;
    trail_.propagate_first(
        trail_.add(std::make_unique<StoredClause>(StoredClause{literals, learned.step, true, 0})));
  }

  bool satisfy(Solution solution) {
    for (const AtomId atom : trail_.true_atoms(atoms_)) solution.true_atoms.push_back(atom);
    goal_.satisfy(std::move(solution));
    return true;
  }

  Goal& goal_;
  AtomTable& atoms_;
  std::vector<Step> clauses_;
  /// The clauses before this one are known to be true.
  std::size_t satisfied_ = 0;
  Trail trail_;
  Analysis analysis_;
  Step refutation_;
};

}  // namespace

bool split_cases(Goal& goal, const std::function<void(Goal&)>& prove, std::vector<Step>& lemmas) {
  return CaseSearch(goal, lemmas).run(prove, lemmas);
}

}  // namespace realcert
