// Quantifier elimination. An engine covers the space of the free variables with regions, on each of
// which a lemma gives the formula one value, and then a short formula is found that separates the
// true regions from the false ones.
#pragma once

#include "kernel/engines/quantifiers/task.hpp"
#include "kernel/qe/separation.hpp"

namespace realcert::qe {

class Elimination : public quantifiers::Task {
 public:
  /// With `roots`, the result may have indexed roots.
  Elimination(quantifiers::Formulas& formulas, Literal formula, Literal assumption, bool roots)
      : Task(formulas), formula_(formula), assumption_(assumption), roots_(roots) {}

  /// Once the goal is closed. Its two clauses may also have the negation of the assumption.
  const quantifiers::Rewrite& result() const { return result_; }

 private:
  /// What one plan has found so far.
  struct Progress {
    std::vector<Region> regions;
    /// For each region, the lemma that claims the formula or its negation, and a hypothesis that no
    /// point lies in it.
    std::vector<Step> lemmas;
    std::vector<Step> hypotheses;
    /// From those, that the assumption is false.
    Step coverage;
    std::optional<Separation> separation;
  };

  Literal subject() const override { return formulas().all({formula_, assumption_}); }
  void attempt(quantifiers::Evaluator& evaluator, Goal& goal, unsigned threads) override;
  bool suits(const quantifiers::Plan& plan) override;
  void explore(quantifiers::Evaluator& evaluator, quantifiers::Block space, Progress& progress);
  std::optional<Separator> list_regions(const Progress& progress, Literal subject);
  quantifiers::Rewrite conclude(const Progress& progress, const Separator& separator,
                                const quantifiers::Block& space);

  Literal formula_;
  Literal assumption_;
  bool roots_;
  std::map<const quantifiers::Evaluator*, Progress> progress_;
  quantifiers::Rewrite result_;
};

}  // namespace realcert::qe
