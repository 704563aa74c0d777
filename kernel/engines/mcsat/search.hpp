// Model-constructing search (Jovanović and de Moura, IJCAR 2012).
//
// The search decides atoms and gives values to real variables. When a variable has no value left,
// a lemma explains why, and clause learning goes on from there as in a SAT solver. Under a fixed
// order of the real variables the lemmas draw on a finite set of atoms, so the search terminates.
#pragma once

#include <optional>
#include <vector>

#include "kernel/engines/mcsat/theory.hpp"
#include "kernel/methods/memory.hpp"
#include "kernel/sat/activity_heap.hpp"
#include "kernel/sat/analysis.hpp"
#include "kernel/sat/restarts.hpp"

namespace realcert::mcsat {

struct Options {
  /// Whether the order of the variables is only a start, after which activity in conflicts decides.
  bool dynamic = false;
  /// Whether arithmetic atoms are decided by activity, or only when a clause calls for one.
  bool decide_atoms = false;
  /// Whether a variable keeps its last rational value while that is feasible.
  bool keep_values = false;
  /// Whether a variable that equations have left with finitely many values goes out of turn.
  bool forced_first = false;
  /// Whether lemmas must come from virtual substitution, or be about one variable alone.
  bool elementary = false;
  /// Whether lemmas come from virtual substitution where they can, and else from cells.
  bool quadratic = false;
};

struct Statistics {
  std::uint64_t conflicts = 0;
  std::uint64_t decisions = 0;
  std::uint64_t restarts = 0;
  std::uint64_t cell_lemmas = 0;
  std::uint64_t psatz_lemmas = 0;
  std::uint64_t deleted_clauses = 0;
};

class Search {
 public:
  /// An elementary search is stuck at a conflict that only a cell can explain.
  enum class Outcome : std::uint8_t { kSatisfied, kRefuted, kPaused, kStuck };

  /// `order` holds all real variables of the clauses, the first to get a value first, but for
  /// those that `given` fixes. A refutation then rests on hypotheses that hold at `given`.
  Search(const std::vector<Step>& clauses, PolynomialPool& pool, AtomTable& atoms,
         const std::vector<Variable>& order, Options options, Statistics& statistics,
         Sample* given = nullptr);

  /// Restarts, with one more clause.
  void add(const Step& step);
  /// Likewise, for one that follows from the others, and so may be deleted.
  void adopt(const Step& step);
  /// The short clauses without root atoms that have been learned since the last call.
  std::vector<Step> take_short_clauses() { return std::exchange(short_clauses_, {}); }

  /// From now on, the memory is offered each lemma.
  void tell(Memory* memory) { memory_ = memory; }

  /// Searches until the budget has spent `deadline` ticks in all, or refuses an operation. After a
  /// pause, another call goes on with all that was learned.
  Outcome run(Ticks deadline);

  const Step& refutation() const { return refutation_; }
  Sample& sample() { return theory_.sample(); }
  /// The atoms that are not arithmetic, and are true in the solution.
  std::vector<AtomId> true_atoms() const { return trail_.true_atoms(atoms_); }

 private:
  void add_input(const Step& step);
  Outcome search(Ticks deadline);
  void resolve_conflict(const Step& conflict, StoredClause* stored);
  void remember(const Step& lemma, Variable x);
  void split(const Clause& literals);
  void bump(const Learned& learned);
  bool decide();
  void decide_literal(Literal literal);
  void decide_value(Variable x);
  std::optional<AtomId> next_atom();
  std::optional<Variable> next_variable();
  void backtrack(Level level);
  void restart();
  void reduce();

  PolynomialPool& pool_;
  AtomTable& atoms_;
  Options options_;
  Trail trail_;
  Theory theory_;
  Analysis analysis_;
  ActivityHeap<AtomId> atom_queue_;
  ActivityHeap<Variable> variable_queue_;
  IndexMap<AtomId, std::uint8_t> decidable_;
  IndexMap<AtomId, std::uint8_t> saved_phases_;
  /// The variable whose value a clause has just been split to change.
  std::optional<Variable> split_variable_;
  Step refutation_;
  std::vector<Step> short_clauses_;
  Memory* memory_ = nullptr;
  Statistics& statistics_;
  std::uint64_t conflicts_ = 0;
  Restarts restarts_;
  std::size_t clause_limit_ = 0;
};

}  // namespace realcert::mcsat
