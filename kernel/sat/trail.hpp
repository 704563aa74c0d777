// The Boolean side of the assignment: truth values, their levels and reasons, and the clauses that
// propagate them through two watched literals.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "certs/stream/step.hpp"

namespace realcert {

/// The number of decisions, on atoms and on real variables, under which something holds.
using Level = Index<struct LevelTag>;

struct StoredClause {
  /// The first two are watched. The first is the one that the clause propagates.
  Clause literals;
  Step step;
  bool learned = false;
  /// The number of conflicts before the clause last took part in one.
  std::uint64_t last_used = 0;
};

class Trail {
 public:
  enum class Cause : std::uint8_t { kDecided, kPropagated, kEvaluated };
  struct Assignment {
    Level level;
    Cause cause = Cause::kDecided;
    /// The position in `literals()`. Evaluated atoms have none.
    std::uint32_t position = 0;
    StoredClause* reason = nullptr;
  };

  explicit Trail(Budget& budget) : budget_(budget) {}

  /// Makes room for this many atoms.
  void reserve(std::size_t atoms);
  bool is_true(Literal literal) const { return values_[literal.value] > 0; }
  bool is_false(Literal literal) const { return values_[literal.value] < 0; }
  bool is_assigned(AtomId atom) const { return values_[Literal(atom).value] != 0; }
  const Assignment& assignment(AtomId atom) const { return assignments_[atom.value]; }
  /// The unit clause of an atom that is assigned at level 0.
  const Step& unit(AtomId atom) const { return units_.at(atom); }
  Level level() const { return Level(level_starts_.size()); }
  /// The decided and propagated literals, in order.
  const std::vector<Literal>& literals() const { return literals_; }
  /// The atoms that are not arithmetic, and are true.
  std::vector<AtomId> true_atoms(const AtomTable& atoms) const;
  /// Where the literals above `level` start.
  std::size_t end_of(Level level) const { return level_starts_[level.value]; }

  void open_level() { level_starts_.push_back(literals_.size()); }
  void decide(Literal literal);
  /// Makes the clause's first literal true. The others must be false.
  void propagate_first(StoredClause& clause);
  /// Records that the values of the real variables up to `level` make the literal true. At level
  /// 0 the values are given, and the literal is a hypothesis.
  void evaluate(Literal literal, Level level);
  void unevaluate(AtomId atom) { clear(Literal(atom)); }
  /// Undoes decided and propagated literals. Evaluated ones are the caller's to undo.
  void backtrack(Level level);

  /// Watches the first two literals, if there are two.
  StoredClause& add(std::unique_ptr<StoredClause> clause);
  /// Adds a clause of the problem at level 0. Returns the empty clause if the units make it false.
  Step add_input(const Step& step);
  /// Runs unit propagation, and returns a false clause if it meets one.
  StoredClause* propagate();
  /// Deletes the less useful half of the learned clauses. Only at level 0.
  void reduce();
  const std::vector<std::unique_ptr<StoredClause>>& clauses() const { return clauses_; }

  /// Resolves a clause with the unit clauses that make its literals false at level 0.
  Step without_false_units(const Step& step) const;

 private:
  struct Watch {
    StoredClause* clause;
    Literal blocker;
  };
  void set(Literal literal, const Assignment& assignment);
  void clear(Literal literal) { values_[literal.value] = values_[(~literal).value] = 0; }
  StoredClause* visit_watches(Literal falsified);

  Budget& budget_;
  std::vector<std::int8_t> values_;
  std::vector<Assignment> assignments_;
  IndexMap<AtomId, Step> units_;
  std::vector<Literal> literals_;
  std::vector<std::size_t> level_starts_;
  /// True literals whose negations' watches have not been visited.
  std::vector<Literal> queue_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<std::unique_ptr<StoredClause>> clauses_;
};

}  // namespace realcert
