// DPLL(T) (Nieuwenhuis, Oliveras and Tinelli 2006): the tableau turns each infeasible set of
// literals into a false clause, from which the search learns as from any other. There are finitely
// many such clauses, so it ends.
#include "kernel/methods/linear/linear_search.hpp"

#include <algorithm>

namespace realcert {

// Only literals that occur in the clauses are enforced. The others cannot help to satisfy one.
void LinearSearch::add(const Step& step) {
  if (refutation_ || is_tautology(step.clause())) return;
  pool_.budget().charge(10 + 3 * step.clause().size());
  backtrack(Level(0));
  trail_.reserve(atoms_.size());
  for (const Literal literal : step.clause()) {
    queue_.insert(literal.atom());
    if (atoms_[literal].kind != Atom::Kind::kSign || relaxation_->is_tracked(literal)) continue;
    if (atoms_.signs(literal) == SignSet::kNonZero) disequations_.push_back(literal);
    if (trail_.is_true(literal)) relaxation_->backtrack(0);
    relaxation_->track(literal);
  }
  ++clause_limit_;
  refutation_ = trail_.add_input(trail_.without_false_units(step));
}

bool LinearSearch::solve() {
  while (!refutation_) {
    if (StoredClause* clause = trail_.propagate()) {
      clause->last_used = conflicts_;
      resolve_conflict(clause->step);
      continue;
    }
    const std::size_t assigned = trail_.literals().size();
    Step lemma = relaxation_->propagate();
    if (!lemma && trail_.literals().size() > assigned) continue;
    if (!lemma) lemma = relaxation_->check();
    if (lemma) {
      resolve_conflict(lemma);
    } else if (restarts_.due(conflicts_)) {
      backtrack(Level(0));
      restarts_.note(conflicts_);
      if (trail_.clauses().size() <= clause_limit_) continue;
      trail_.reduce();
      clause_limit_ = std::max(clause_limit_, trail_.clauses().size()) + 500;
    } else if (!decide() && !split_disequations()) {
      return true;
    }
  }
  return false;
}

void LinearSearch::resolve_conflict(const Step& conflict) {
  Learned learned = analysis_.analyse(conflict, ++conflicts_);
  pool_.budget().charge(30 + 4 * learned.involved.size());
  const Clause& literals = learned.literals;
  if (literals.empty()) {
    refutation_ = learned.step;
    return;
  }
  for (const AtomId atom : learned.involved) queue_.bump(atom);
  queue_.decay();
  backtrack(literals.size() > 1 ? trail_.assignment(literals[1].atom()).level : Level(0));
  trail_.propagate_first(trail_.add(
      std::make_unique<StoredClause>(StoredClause{literals, learned.step, true, conflicts_})));
}

// An arithmetic atom gets the truth value that it has at the present values, which costs no pivot.
bool LinearSearch::decide() {
  while (!queue_.empty() && trail_.is_assigned(queue_.top())) queue_.pop();
  if (queue_.empty()) return false;
  pool_.budget().charge(4);
  const Literal atom(queue_.top());
  const bool holds = atoms_[atom].kind == Atom::Kind::kSign ? relaxation_->holds(atom)
                                                            : saved_phases_[atom.atom()] != 0;
  trail_.open_level();
  trail_.decide(holds ? atom : ~atom);
  return true;
}

bool LinearSearch::split_disequations() {
  relaxation_->settle();
  const auto violated =
      std::stable_partition(disequations_.begin(), disequations_.end(), [this](Literal literal) {
        return !trail_.is_true(literal) || relaxation_->satisfies(literal);
      });
  const std::vector<Literal> chosen(violated, disequations_.end());
  disequations_.erase(violated, disequations_.end());
  for (const Literal literal : chosen) {
    const PolynomialId p = atoms_[literal].polynomial;
    add({Clause{~literal, atoms_.sign_literal(p, SignSet::kNegative),
                atoms_.sign_literal(p, SignSet::kPositive)},
         Step::Psatz{}});
  }
  return !chosen.empty();
}

void LinearSearch::backtrack(Level level) {
  if (level >= trail_.level()) return;
  for (std::size_t i = trail_.end_of(level); i < trail_.literals().size(); ++i) {
    const Literal literal = trail_.literals()[i];
    saved_phases_[literal.atom()] = literal.negated() ? 0 : 1;
    queue_.insert(literal.atom());
  }
  relaxation_->backtrack(trail_.end_of(level));
  trail_.backtrack(level);
}

}  // namespace realcert
