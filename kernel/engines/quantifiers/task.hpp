// Work that only the engines for quantifiers can do, and the turns that their plans take at it.
#pragma once

#include <memory>

#include "kernel/engines/quantifiers/evaluator.hpp"
#include "kernel/engines/scheduler.hpp"

namespace realcert::quantifiers {

class Task {
 public:
  explicit Task(Formulas& formulas) : formulas_(formulas) {}
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  virtual ~Task() = default;

  /// Closes the goal, by the algorithm's plans on growing budgets. After `OutOfTicks`, another call
  /// goes on from there. Threads share the plans out among them, but for NuCAD, whose pieces
  /// they share: only the first may call that.
  void run(Algorithm algorithm, Goal& goal, const Resources& resources, Lane lane);

  /// Those of the formula, under its quantifiers too.
  std::vector<PolynomialId> polynomials() const;

 protected:
  virtual Literal subject() const = 0;
  /// Closes the goal, or throws. The evaluator is the same for each turn of one plan.
  virtual void attempt(Evaluator& evaluator, Goal& goal, unsigned threads) = 0;
  /// Whether a plan is of any use here.
  virtual bool suits(const Plan& plan) = 0;
  Formulas& formulas() const { return formulas_; }
  /// The formula as the plan wants it.
  const Rewrite& prepared(Literal formula, const Plan& plan);

 private:
  class PlanEngine;

  Formulas& formulas_;
  std::map<Algorithm, Scheduler> plans_;
  std::map<std::pair<Literal, Solving>, Rewrite> prepared_;
};

/// Decides the clauses of a goal, which may have quantifiers for literals.
class Decision : public Task {
 public:
  Decision(Formulas& formulas, const Goal& goal);

  /// Once the goal is satisfied: a lemma that claims the conjunction of its clauses at the
  /// solution.
  const Step& lemma() const { return lemma_; }

 private:
  Literal subject() const override { return formula_; }
  void attempt(Evaluator& evaluator, Goal& goal, unsigned threads) override;
  bool suits(const Plan& plan) override;

  Literal formula_;
  Step asserted_;
  Step lemma_;
};

}  // namespace realcert::quantifiers
