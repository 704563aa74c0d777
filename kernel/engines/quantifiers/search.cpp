// Model-constructing search on the clauses of a block, in which each inner quantifier is a Boolean.
// A solution at which one of those has the wrong value brings its lemma as a new clause.
#include <set>

#include "kernel/engines/quantifiers/engines.hpp"
#include "kernel/methods/linear/linear_search.hpp"
#include "kernel/methods/linear/vertices.hpp"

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

// The simplex finds points just outside the regions so far. Those lead to a refutation, and
// vertices of the block's own constraints to a solution.
Step search_linearly(Evaluator& evaluator, const Block& block, Point& point) {
  Formulas& formulas = evaluator.formulas();
  LinearSearch engine(formulas.pool(), formulas.atoms());
  std::set<Literal> own;
  for (const Step& clause : evaluator.clauses(block.body)) {
    engine.add(clause);
    own.insert(clause.clause().begin(), clause.clause().end());
  }
  engine.add({{block.body}, Step::Hypothesis{}});
  std::vector<Step> lemmas;
  const auto solves = [&](Sample sample) {
    adopt(block, sample, engine.true_atoms(), point);
    ++evaluator.resources().counts.cells;
    Valuation valuation(evaluator, point);
    if (valuation.truth(block.body) != false) return true;
    const Step denial = valuation.explain(~block.body);
    lemmas = valuation.lemmas().empty() ? std::vector{denial} : valuation.lemmas();
    point.truncate(0);
    point.booleans.clear();
    return false;
  };
  for (Dice dice(formulas.budget().spent()); engine.solve();) {
    std::vector<Literal> constraints;
    std::ranges::copy_if(own, std::back_inserter(constraints), [&](Literal literal) {
      return formulas.kind(literal) == Atom::Kind::kSign && engine.is_true(literal);
    });
    if (solves(random_vertex(std::move(constraints), formulas.pool(), formulas.atoms(), dice)))
      return {};
    Sample sample(formulas.pool());
    for (const auto& [x, value] : engine.relaxation().variable_values()) sample.push(x, value);
    if (solves(std::move(sample))) return {};
    for (const Step& lemma : lemmas) engine.add(lemma);
  }
  return engine.refutation().discharged();
}

}  // namespace realcert::quantifiers
