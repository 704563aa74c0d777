// Clause learning modulo linear arithmetic, with each monomial for an unknown.
#pragma once

#include "kernel/methods/linear/relaxation.hpp"
#include "kernel/sat/activity_heap.hpp"
#include "kernel/sat/analysis.hpp"
#include "kernel/sat/restarts.hpp"

namespace realcert {

class LinearSearch {
 public:
  /// It can take over the relaxation that an earlier search has released.
  LinearSearch(PolynomialPool& pool, AtomTable& atoms, std::unique_ptr<Relaxation> earlier = {})
      : pool_(pool),
        atoms_(atoms),
        trail_(pool.budget()),
        relaxation_(earlier ? std::move(earlier) : std::make_unique<Relaxation>(pool, atoms)),
        analysis_(trail_) {
    relaxation_->follow(trail_);
  }
  std::unique_ptr<Relaxation> release() && { return std::move(relaxation_); }

  /// Restarts, with one more clause.
  void add(const Step& step);
  /// Whether the clauses have a solution. If not, there is a refutation.
  bool solve();

  const Step& refutation() const { return refutation_; }
  /// After a solution.
  bool is_true(Literal literal) const { return trail_.is_true(literal); }
  const std::vector<Literal>& literals() const { return trail_.literals(); }
  std::vector<AtomId> true_atoms() const { return trail_.true_atoms(atoms_); }
  Relaxation& relaxation() { return *relaxation_; }

 private:
  void resolve_conflict(const Step& conflict);
  bool decide();
  bool split_disequations();
  void backtrack(Level level);

  PolynomialPool& pool_;
  AtomTable& atoms_;
  Trail trail_;
  std::unique_ptr<Relaxation> relaxation_;
  Analysis analysis_;
  ActivityHeap<AtomId> queue_;
  IndexMap<AtomId, std::uint8_t> saved_phases_;
  /// Those that have not been split into two inequalities.
  std::vector<Literal> disequations_;
  Step refutation_;
  Restarts restarts_;
  std::uint64_t conflicts_ = 0;
  std::size_t clause_limit_ = 2000;
};

}  // namespace realcert
