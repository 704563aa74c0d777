// One decomposition for one formula: pruning, projection, the survey, and the proof of it all.
#pragma once

#include "kernel/engines/cad/survey.hpp"

namespace realcert::cad {

class Run {
 public:
  /// The order has all the formula's variables, and at least one. The last is projected first.
  Run(Workspace& workspace, Formula formula, const std::vector<Variable>& order,
      const Options& options);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  Decomposition& decomposition() { return *decomposition_; }
  const Survey& result() const { return survey_; }
  /// Without the conjuncts that pruning proved redundant.
  const Formula& formula() const { return formula_; }
  std::size_t dropped_conjuncts() const { return implied_.size(); }
  std::size_t dropped_factors() const { return nonzero_.size(); }

  /// Not after a stop at the first solution.
  std::shared_ptr<const CadProof> proof();
  /// That the conjuncts do not all hold. Nothing if there is a solution, or if the decomposition is
  /// open and the conjuncts that it rests on are not.
  Step lemma();

 private:
  Survey perform(const std::vector<Variable>& order, const Options& options);
  void project(const std::vector<Variable>& order, const Options& options);
  void drop_conjuncts(const Procedure& prune);
  bool prove_nonzero(PolynomialId factor, const Procedure& prune);
  void state_projection(CadProof& proof);
  std::size_t state_stack(const Path& base, CadProof& proof);

  Workspace& workspace_;
  Formula formula_;
  std::vector<Step> implied_;
  std::vector<Step> nonzero_;
  std::shared_ptr<Decomposition> decomposition_;
  Survey survey_;
  std::shared_ptr<const CadProof> proof_;
};

/// Brown's heuristic.
std::vector<Variable> choose_order(const Formula& formula, Workspace& workspace);

/// As a method: decides the goal's facts.
bool decide(Goal& goal, Options options);
/// Strict inequalities hold on an open set, which is empty if it misses every full-dimensional cell
/// (McCallum 1993; Strzeboński 2000). The other facts are left out, which is RAHD's fragmentary
/// form: a refutation stands, and a sample counts as a solution only if it satisfies them too.
bool decide_strict_facts(Goal& goal);

}  // namespace realcert::cad
