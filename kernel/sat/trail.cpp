// A clause with two literals that are not false can propagate nothing, so it is visited only when
// one of two watched ones becomes false (Moskewicz and others 2001). Backtracking makes no literal
// false, and so leaves the watches as they are.
#include "kernel/sat/trail.hpp"

#include <algorithm>

namespace realcert {

void Trail::reserve(std::size_t atoms) {
  if (atoms <= assignments_.size()) return;
  assignments_.resize(atoms);
  values_.resize(2 * atoms);
  watches_.resize(2 * atoms);
}

void Trail::set(Literal literal, const Assignment& assignment) {
  values_[literal.value] = 1;
  values_[(~literal).value] = -1;
  assignments_[literal.atom().value] = assignment;
  queue_.push_back(literal);
  if (assignment.cause != Cause::kEvaluated) literals_.push_back(literal);
}

std::vector<AtomId> Trail::true_atoms(const AtomTable& atoms) const {
  std::vector<AtomId> result;
  for (const Literal literal : literals_) {
    if (!literal.negated() && !atoms[literal].is_arithmetic()) result.push_back(literal.atom());
  }
  return result;
}

void Trail::decide(Literal literal) {
  set(literal, {level(), Cause::kDecided, static_cast<std::uint32_t>(literals_.size()), nullptr});
}

void Trail::propagate_first(StoredClause& clause) {
  const Literal literal = clause.literals[0];
  const bool at_root = level() == Level(0);
  if (at_root) units_[literal.atom()] = without_false_units(clause.step);
  set(literal, {level(), Cause::kPropagated, static_cast<std::uint32_t>(literals_.size()),
                at_root ? nullptr : &clause});
}

void Trail::evaluate(Literal literal, Level level) {
  if (level == Level(0)) units_[literal.atom()] = Step({literal}, Step::Hypothesis{});
  set(literal, {level, Cause::kEvaluated, 0, nullptr});
}

Step Trail::without_false_units(const Step& step) const {
  Clause kept;
  Step::Resolution premises;
  for (const Literal literal : step.clause()) {
    if (is_false(literal) && assignment(literal.atom()).level == Level(0)) {
      premises.push_back(unit(literal.atom()));
    } else {
      kept.push_back(literal);
    }
  }
  if (premises.empty()) return step;
  premises.push_back(step);
  return {std::move(kept), std::move(premises)};
}

void Trail::backtrack(Level level) {
  if (level >= this->level()) return;
  for (std::size_t i = end_of(level); i < literals_.size(); ++i) clear(literals_[i]);
  literals_.resize(end_of(level));
  level_starts_.resize(level.value);
  queue_.clear();
}

StoredClause& Trail::add(std::unique_ptr<StoredClause> clause) {
  const Clause& literals = clause->literals;
  if (literals.size() > 1) {
    watches_[literals[0].value].push_back({clause.get(), literals[1]});
    watches_[literals[1].value].push_back({clause.get(), literals[0]});
  }
  return *clauses_.emplace_back(std::move(clause));
}

Step Trail::add_input(const Step& step) {
  const Clause& literals = step.clause();
  StoredClause& clause =
      add(std::make_unique<StoredClause>(StoredClause{literals, step, false, 0}));
  if (literals.size() > 1) return {};
  if (literals.empty() || is_false(literals[0])) return without_false_units(step);
  if (!is_true(literals[0])) propagate_first(clause);
  return {};
}

StoredClause* Trail::visit_watches(Literal falsified) {
  std::vector<Watch>& watches = watches_[falsified.value];
  budget_.charge(1 + watches.size() / 2);
  std::size_t kept = 0;
  StoredClause* conflict = nullptr;
  for (const Watch watch : watches) {
    if (conflict != nullptr || is_true(watch.blocker)) {
      watches[kept++] = watch;
      continue;
    }
    Clause& literals = watch.clause->literals;
    if (literals[0] == falsified) std::swap(literals[0], literals[1]);
    if (!is_true(literals[0])) {
      const auto next = std::find_if(literals.begin() + 2, literals.end(),
                                     [this](Literal other) { return !is_false(other); });
      if (next != literals.end()) {
        std::swap(literals[1], *next);
        watches_[literals[1].value].push_back({watch.clause, literals[0]});
        continue;
      }
      if (is_false(literals[0])) {
        conflict = watch.clause;
      } else {
        propagate_first(*watch.clause);
      }
    }
    watches[kept++] = {watch.clause, literals[0]};
  }
  watches.resize(kept);
  return conflict;
}

StoredClause* Trail::propagate() {
  StoredClause* conflict = nullptr;
  for (std::size_t i = 0; conflict == nullptr && i < queue_.size(); ++i)
    conflict = visit_watches(~queue_[i]);
  queue_.clear();
  return conflict;
}

void Trail::reduce() {
  const auto deletable = std::stable_partition(
      clauses_.begin(), clauses_.end(),
      [](const auto& clause) { return !clause->learned || clause->literals.size() <= 2; });
  std::ranges::stable_sort(deletable, clauses_.end(), std::greater{},
                           [](const auto& clause) { return clause->last_used; });
  clauses_.erase(deletable + (clauses_.end() - deletable + 1) / 2, clauses_.end());
  for (std::vector<Watch>& watches : watches_) watches.clear();
  for (auto& clause : std::exchange(clauses_, {})) {
    const auto satisfied = [this](Literal literal) { return is_true(literal); };
    if (std::ranges::none_of(clause->literals, satisfied)) add(std::move(clause));
  }
}

}  // namespace realcert
