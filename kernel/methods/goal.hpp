// What methods work on: justified clauses that are satisfiable exactly when the problem is.
//
// A method proves lemmas, which are clauses that hold everywhere, and hands them to the goal. The
// goal resolves them with what it knows, so no method can add a clause without its justification.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <unordered_set>
#include <vector>

#include "certs/stream/cad_proof.hpp"
#include "kernel/algebra/roots/sample.hpp"

namespace realcert {

namespace cad {
class Decomposition;
}
namespace quantifiers {
class Task;
}

class Memory;

/// What all goals of one attempt share.
struct Workspace {
  PolynomialPool& pool;
  AtomTable& atoms;
  /// Hashes of searches that ran to their end and found nothing.
  std::unordered_set<std::size_t> dead_ends;
  /// The decompositions that ran out of ticks, by whether they are open, and by their conjuncts.
  std::map<std::pair<bool, Clause>, std::shared_ptr<cad::Decomposition>> decompositions{};
  /// Null unless later questions may follow.
  Memory* memory = nullptr;
};

/// A unit clause about the sign of a polynomial.
struct Fact {
  PolynomialId polynomial;
  SignSet signs = SignSet::kAny;
  Literal literal;

  bool is_equation() const { return signs == SignSet::kZero; }
  /// Whether it holds on an open set.
  bool is_strict() const { return !contains(signs, 0); }
};

/// That a polynomial is positive, or is not negative.
struct Inequality {
  Polynomial polynomial;
  bool strict = false;
};

struct SolvedVariable {
  Variable variable;
  /// Linear in the variable, with a coefficient that is not zero at any solution of what is left,
  /// and free of the variables solved earlier.
  PolynomialId equation;
  /// In place of an equation: linear bounds, which leave it a value at any such solution.
  std::vector<Inequality> bounds{};
};

struct Solution {
  Sample sample;
  /// The atoms that are not arithmetic, and are true.
  std::vector<AtomId> true_atoms;
};

class Goal {
 public:
  Goal(Workspace& workspace, const std::vector<Step>& clauses);
  /// A case: its refutation, once discharged, is a lemma.
  static Goal supposing(Workspace& workspace, std::span<const Literal> literals);

  Workspace& workspace() const { return *workspace_; }
  PolynomialPool& pool() const { return workspace_->pool; }
  AtomTable& atoms() const { return workspace_->atoms; }
  Budget& budget() const { return pool().budget(); }

  std::vector<Step> clauses() const;
  /// At most one for each polynomial.
  std::vector<Fact> facts() const;
  /// The signs that the fact about p allows it, if there is one.
  SignSet signs(PolynomialId p) const;
  /// Those of all clauses, in increasing order.
  std::vector<PolynomialId> polynomials() const;
  std::vector<Variable> variables() const;
  bool has(const Clause& clause) const;
  /// Depends on the clauses, and not on their justifications.
  std::size_t hash() const;

  /// Resolves away the literals of a lemma that the facts make false.
  Step strip(const Step& lemma) const;
  /// Adds a stripped lemma. Returns false if that is known already.
  bool learn(const Step& lemma);
  /// Puts a lemma, which must amount to the same, in place of a fact.
  void exchange(const Fact& fact, const Step& lemma);
  /// Puts clauses that amount to the same in place of all of them.
  void reset(const std::vector<Step>& clauses);
  /// For a literal, one that the facts make equivalent to it, and a lemma from the first to the
  /// second. Nothing to leave it as it is.
  using Rewriter = std::function<std::optional<Implication>(Literal)>;
  /// Rewrites the sign literals of all clauses. Returns whether any changed.
  bool rewrite(const Rewriter& rewriter);
  /// Notes that a variable has left the clauses.
  void record(SolvedVariable solved) { solved_.push_back(std::move(solved)); }
  std::size_t solved_count() const { return solved_.size(); }

  /// Closes the goal with a solution of its clauses, extended to the solved variables.
  void satisfy(Solution solution);
  /// Closes the goal if the point, with 0 for missing coordinates, is a solution. Atoms that are
  /// not arithmetic are true if they are listed or asserted.
  bool try_witness(Sample sample, const std::vector<AtomId>& true_atoms = {});

  /// Null unless the goal has quantifiers or indexed roots, or asks for an elimination. Only the
  /// engines for quantifiers may work on such a goal.
  quantifiers::Task* task() const { return task_; }
  void set_task(quantifiers::Task* task) { task_ = task; }
  /// Closes a goal whose task holds the result.
  void finish() { finished_ = true; }

  bool closed() const { return refutation_ || solution_ || finished_; }
  const Step& refutation() const { return refutation_; }
  /// Null unless the goal is satisfied.
  Solution* solution() const { return solution_.get(); }

 private:
  bool add(Step step);
  Real value_of(const SolvedVariable& solved, Sample& sample) const;
  Step::Resolution denial(Literal literal) const;

  Workspace* workspace_;
  /// A clause that has been replaced leaves an empty step.
  std::vector<Step> clauses_;
  /// The position of each polynomial's fact.
  std::map<PolynomialId, std::size_t> facts_;
  std::vector<SolvedVariable> solved_;
  Step refutation_;
  std::shared_ptr<Solution> solution_;
  quantifiers::Task* task_ = nullptr;
  bool finished_ = false;
};

/// Changes a goal into an equivalent one, or closes it, and returns whether it did either.
using Method = bool (*)(Goal&);

}  // namespace realcert
