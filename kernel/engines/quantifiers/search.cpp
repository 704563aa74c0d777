// Model-constructing search on the clauses of a block, in which each inner quantifier is a Boolean.
// A solution at which one of those has the wrong value brings its lemma as a new clause.
#include <set>

#include "kernel/engines/quantifiers/engines.hpp"

namespace realcert::quantifiers {

Step search(Evaluator& evaluator, const Block& block, Point& point) {
  Formulas& formulas = evaluator.formulas();
  const Plan& plan = evaluator.plan();
  std::vector<Step> clauses = evaluator.clauses(block.body);
  for (const auto& [atom, value] : point.booleans)
    clauses.emplace_back(Clause{Literal(atom, !value)}, Step::Hypothesis{});
  // Indexed roots in lemmas from elsewhere count only under their own order.
  const bool dynamic = plan.dynamic && !block.judge && !formulas.has_root(block.matrix) &&
                       (plan.instantiate || !formulas.has_quantifier(block.matrix));
  const mcsat::Options options{.dynamic = dynamic,
                               .decide_atoms = dynamic,
                               .keep_values = plan.instantiate,
                               .forced_first = dynamic,
                               .quadratic = plan.substitute};
  formulas.budget().charge(200 + 10 * clauses.size() + formulas.atoms().size() / 2);
  mcsat::Search engine(clauses, formulas.pool(), formulas.atoms(), block.order, options,
                       evaluator.resources().search, &point.sample);
  const Step assumed({block.body}, Step::Hypothesis{});
  engine.add(assumed);
  const std::size_t outer = point.sample.order().size();
  const std::map<AtomId, bool> booleans = point.booleans;
  std::set<const void*> verdicts;
  while (true) {
    const mcsat::Search::Outcome outcome = engine.run(Budget::kUnlimited);
    if (outcome == mcsat::Search::Outcome::kPaused) throw TooExpensive();
    if (outcome == mcsat::Search::Outcome::kRefuted) break;
    adopt(block, engine.sample(), engine.true_atoms(), point);
    ++evaluator.resources().counts.cells;
    Valuation valuation(evaluator, point);
    std::vector<Step> lemmas;
    if (valuation.truth(block.body) == false) {
      lemmas.push_back(valuation.explain(~block.body));
      // Counterexamples are cheap beside the search, so each conjunct gives one.
      for (const Literal conjunct :
           plan.instantiate ? formulas.conjuncts(block.matrix) : std::vector<Literal>()) {
        if (formulas.has_quantifier(conjunct) && valuation.truth(conjunct) == false)
          valuation.explain(~conjunct);
      }
      if (!valuation.lemmas().empty()) lemmas = valuation.lemmas();
    } else if (Step verdict = block.judge ? block.judge(point) : Step()) {
      verdicts.insert(verdict.identity());
      lemmas.push_back(std::move(verdict));
    } else {
      return {};
    }
    for (const Step& lemma : lemmas) engine.add(lemma);
    point.truncate(outer);
    point.booleans = booleans;
  }
  // The judge's clauses stay hypotheses.
  return engine.refutation().discharged(
      [&](const Step& step) { return verdicts.contains(step.identity()) ? step : Step(); });
}

}  // namespace realcert::quantifiers
