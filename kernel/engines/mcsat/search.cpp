#include "kernel/engines/mcsat/search.hpp"

#include <algorithm>

#include "kernel/support/tuning.hpp"

namespace realcert::mcsat {
namespace {

/// What it costs to work with a number, beyond the ticks that short ones take anyway.
double surcharge(const Real& value) {
  const double words = value.is_rational() ? static_cast<double>(value.rational().bits()) / 64 : 0;
  return words > tuning::search::kShortWords ? words * words : 0;
}

}  // namespace

Search::Search(const std::vector<Step>& clauses, PolynomialPool& pool, AtomTable& atoms,
               const std::vector<Variable>& order, Options options, Statistics& statistics,
               Sample* given)
    : pool_(pool),
      atoms_(atoms),
      options_(options),
      trail_(pool.budget()),
      theory_(pool, atoms, trail_, options.forced_first),
      analysis_(trail_),
      statistics_(statistics),
      clause_limit_(clauses.size() + tuning::search::kFirstClauseLimit) {
  // Activities far below one bump keep the order until conflicts say otherwise.
  const auto count = static_cast<double>(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    variable_queue_.bump(order[i], (count - static_cast<double>(i)) / count / 100);
    variable_queue_.insert(order[i]);
  }
  for (std::size_t i = 0; given != nullptr && i < given->order().size(); ++i)
    theory_.give(given->order()[i], given->value(given->order()[i]));
  for (const Step& step : clauses) add_input(step);
}

void Search::add(const Step& step) {
  backtrack(Level(0));
  if (is_tautology(step.clause())) return;
  for (const Literal literal : step.clause()) theory_.track(literal.atom());
  add_input(trail_.without_false_units(step));
}

void Search::adopt(const Step& step) {
  backtrack(Level(0));
  if (refutation_) return;
  for (const Literal literal : step.clause()) theory_.track(literal.atom());
  const Step rest = trail_.without_false_units(step);
  if (rest.clause().size() < 2) {
    refutation_ = trail_.add_input(rest);
  } else {
    trail_.add(std::make_unique<StoredClause>(StoredClause{rest.clause(), rest, true, conflicts_}));
  }
}

void Search::add_input(const Step& step) {
  for (const Literal literal : step.clause()) {
    theory_.track(literal.atom());
    if (atoms_[literal].is_arithmetic() && !options_.decide_atoms) continue;
    decidable_[literal.atom()] = 1;
    atom_queue_.insert(literal.atom());
  }
  if (!refutation_) refutation_ = trail_.add_input(step);
}

Search::Outcome Search::run(Ticks deadline) {
  try {
    return search(deadline);
  } catch (const TooExpensive&) {
    restart();
    return Outcome::kPaused;
  }
}

Search::Outcome Search::search(Ticks deadline) {
  // A search that meets no conflict is on its way to a solution, and is not paused.
  const std::uint64_t earlier_conflicts = conflicts_;
  while (!refutation_) {
    if (StoredClause* clause = trail_.propagate()) {
      clause->last_used = conflicts_;
      resolve_conflict(clause->step, clause);
    } else if (const std::optional<Variable> x = theory_.propagate()) {
      Step lemma = theory_.explain(*x, options_.elementary || options_.quadratic);
      if (!lemma && options_.quadratic) lemma = theory_.explain(*x, false);
      if (!lemma) return Outcome::kStuck;
      const bool by_cell = std::holds_alternative<std::unique_ptr<const Covering>>(lemma.reason());
      ++(by_cell ? statistics_.cell_lemmas : statistics_.psatz_lemmas);
      for (const Literal literal : lemma.clause()) {
        theory_.track(literal.atom());
        if (!trail_.is_false(literal))
          throw std::logic_error("a lemma does not explain its conflict");
      }
      if (memory_ != nullptr) remember(lemma, *x);
      resolve_conflict(lemma, nullptr);
    } else if (pool_.budget().spent() >= deadline && conflicts_ > earlier_conflicts) {
      return Outcome::kPaused;
    } else if (restarts_.due(conflicts_)) {
      restart();
      if (trail_.clauses().size() > clause_limit_) reduce();
    } else if (!decide()) {
      return Outcome::kSatisfied;
    }
  }
  return Outcome::kRefuted;
}

void Search::remember(const Step& lemma, Variable x) {
  std::vector<AtomId> conflicting;
  for (const Literal literal : lemma.clause()) {
    if (pool_.degree(atoms_[literal].polynomial, x) > 0) conflicting.push_back(literal.atom());
  }
  memory_->keep({lemma, std::move(conflicting)});
}

void Search::resolve_conflict(const Step& conflict, StoredClause* stored) {
  ++statistics_.conflicts;
  Learned learned = analysis_.analyse(conflict, ++conflicts_);
  pool_.budget().charge(30 + 4 * learned.involved.size());
  const Clause& literals = learned.literals;
  if (literals.empty()) {
    refutation_ = learned.step;
    return;
  }
  bump(learned);
  const auto is_root = [this](Literal literal) {
    return atoms_[literal].kind == Atom::Kind::kRoot;
  };
  const bool is_new = stored == nullptr || learned.step.identity() != conflict.identity();
  if (is_new && literals.size() <= tuning::search::kShortClause &&
      std::ranges::none_of(literals, is_root)) {
    short_clauses_.push_back(learned.step);
    if (memory_ != nullptr) memory_->keep({learned.step, {}});
  }
  const Level top = trail_.assignment(literals[0].atom()).level;
  const Level second = literals.size() > 1 ? trail_.assignment(literals[1].atom()).level : Level(0);
  backtrack(second == top ? Level(top.value - 1) : second);
  const bool known =
      second == top && stored != nullptr && learned.step.clause() == conflict.clause();
  if (!known) {
    auto clause =
        std::make_unique<StoredClause>(StoredClause{literals, learned.step, true, conflicts_});
    StoredClause& added = trail_.add(std::move(clause));
    if (second != top) return trail_.propagate_first(added);
  }
  split(literals);
}

// The value of one variable made several literals false. Deciding one of them changes that value.
void Search::split(const Clause& literals) {
  std::optional<Literal> choice;
  for (const Literal literal : literals) {
    if (trail_.is_assigned(literal.atom())) continue;
    if (!choice) choice = literal;
    if (theory_.admits(literal)) {
      choice = literal;
      break;
    }
  }
  split_variable_ = theory_.open_variable(choice.value().atom());
  decide_literal(choice.value());
}

void Search::bump(const Learned& learned) {
  for (const AtomId atom : learned.involved) {
    atom_queue_.bump(atom);
    if (!options_.dynamic || !atoms_[atom].is_arithmetic()) continue;
    for (const Power& power : pool_.degrees(atoms_[atom].polynomial))
      variable_queue_.bump(power.variable);
  }
  atom_queue_.decay();
  if (options_.dynamic) variable_queue_.decay();
}

std::optional<AtomId> Search::next_atom() {
  while (!atom_queue_.empty() && trail_.is_assigned(atom_queue_.top())) atom_queue_.pop();
  return atom_queue_.empty() ? std::nullopt : std::optional(atom_queue_.top());
}

std::optional<Variable> Search::next_variable() {
  while (!variable_queue_.empty() && sample().has(variable_queue_.top())) variable_queue_.pop();
  return variable_queue_.empty() ? std::nullopt : std::optional(variable_queue_.top());
}

bool Search::decide() {
  std::optional<Variable> x = std::exchange(split_variable_, std::nullopt);
  if (!x) x = theory_.forced();
  if (!x) {
    x = next_variable();
    const std::optional<AtomId> atom = next_atom();
    if (atom &&
        (!x || !options_.dynamic || atom_queue_.recency(*atom) >= variable_queue_.recency(*x))) {
      const Literal saved(*atom, saved_phases_[*atom] == 0);
      decide_literal(theory_.admits(saved) ? saved : ~saved);
      return true;
    }
  }
  if (x) decide_value(*x);
  return x.has_value();
}

void Search::decide_literal(Literal literal) {
  ++statistics_.decisions;
  trail_.open_level();
  trail_.decide(literal);
}

void Search::decide_value(Variable x) {
  ++statistics_.decisions;
  const FeasibleSet& feasible = theory_.feasible(x);
  Real value = sample().value(x);
  const bool keep =
      options_.keep_values && value.is_rational() && feasible.contains(value, sample());
  if (!keep) value = feasible.pick(sample());
  // Values can double in length with each variable, and no conflict need come to end the turn.
  pool_.budget().request(surcharge(value));
  trail_.open_level();
  theory_.assign(x, std::move(value));
}

void Search::backtrack(Level level) {
  split_variable_.reset();
  if (level >= trail_.level()) return;
  for (std::size_t i = trail_.end_of(level); i < trail_.literals().size(); ++i) {
    const Literal literal = trail_.literals()[i];
    saved_phases_[literal.atom()] = literal.negated() ? 0 : 1;
    if (decidable_[literal.atom()] != 0) atom_queue_.insert(literal.atom());
  }
  for (const Variable x : theory_.assigned_above(level)) variable_queue_.insert(x);
  theory_.backtrack(level);
  trail_.backtrack(level);
}

void Search::restart() {
  backtrack(Level(0));
  ++statistics_.restarts;
  restarts_.note(conflicts_);
}

void Search::reduce() {
  const std::size_t before = trail_.clauses().size();
  trail_.reduce();
  statistics_.deleted_clauses += before - trail_.clauses().size();
  // The limit grows without bound, which termination needs.
  clause_limit_ += tuning::search::kFirstClauseLimit / 4;
  std::vector<bool> in_use(atoms_.size());
  for (const auto& clause : trail_.clauses()) {
    for (const Literal literal : clause->literals) in_use[literal.atom().value] = true;
  }
  for (const Literal literal : trail_.literals()) in_use[literal.atom().value] = true;
  for (std::size_t i = 0; i < in_use.size(); ++i) {
    if (decidable_[AtomId(i)] != 0) in_use[i] = true;
  }
  theory_.retain(in_use);
}

}  // namespace realcert::mcsat
