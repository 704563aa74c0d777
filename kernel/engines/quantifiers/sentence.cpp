#include "kernel/engines/quantifiers/sentence.hpp"

#include <algorithm>

namespace realcert::quantifiers {

Settlement decide(Formulas& formulas, Encoding& encoding, const std::vector<Step>& units,
                  const Resources& resources, const std::function<void(Goal&)>& run) {
  std::vector<Literal> conjuncts;
  conjuncts.reserve(units.size());
  for (const Step& unit : units)
    conjuncts.push_back(unit.clause().empty() ? kFalse : unit.clause()[0]);
  const Literal whole = formulas.atoms().conjunction(conjuncts);
  const Rewrite normal = Rewriter(formulas, &encoding).run(whole);
  Rewrite simple = Rewrite::unchanged(normal.to);
  const Unknowns free = formulas.free(normal.to);
  Prenex prenex = pull_quantifiers(formulas, normal.to, free, true);
  if (formulas.has_quantifier(prenex.matrix)) {
    simple = preprocess(formulas, normal.to, Solving::kLinear);
    prenex = pull_quantifiers(formulas, simple.to, free, true);
  }
  const Literal matrix = prenex.matrix;
  const bool plain = !formulas.has_quantifier(matrix) && !formulas.has_root(matrix);
  Goal goal(formulas.workspace(), plain ? clauses_of(formulas, matrix)
                                        : std::vector<Step>{{{matrix}, Step::Hypothesis{}}});
  std::optional<Decision> task;
  if (!plain) goal.set_task(&task.emplace(formulas, goal));
  run(goal);

  Settlement settled;
  if (goal.refutation()) {
    std::vector<Step> premises = units;
    formulas.define(whole, premises);
    Step denial = matrix == kFalse ? Step() : goal.refutation().discharged();
    if (!prenex.bound.empty()) denial = formulas.generalise(denial, prenex.rewrite.to);
    premises.insert(premises.end(),
                    {normal.forward, simple.forward, prenex.rewrite.forward, denial});
    settled.refutation = formulas.entail({}, std::move(premises));
  }
  if (goal.solution() == nullptr) return settled;

  Solution& solution = settled.solution.emplace(std::move(*goal.solution()));
  const Literal body = formulas.atoms().conjunction({matrix});
  std::vector<Step> premises{task ? task->lemma() : Step()};
  if (!task) {
    Point point(formulas.pool());
    for (const Unknown x : formulas.free(matrix)) {
      if (!x.is_real())
        point.booleans[x.atom()] = std::ranges::count(solution.true_atoms, x.atom()) != 0;
      if (x.is_real())
        point.sample.push(x.variable(), solution.sample.has(x.variable())
                                            ? solution.sample.value(x.variable())
                                            : Real());
    }
    Evaluator evaluator(formulas, {}, resources);
    Valuation valuation(evaluator, point);
    if (valuation.truth(body) != true)
      throw std::logic_error("a solution does not satisfy the assertions");
    premises[0] = valuation.explain(body);
    formulas.define(body, premises);
  }
  Clause region = premises[0].clause();
  std::erase_if(region, [&](Literal literal) { return formulas.atoms()[literal].is_compound(); });
  if (!prenex.bound.empty()) formulas.define(prenex.rewrite.to, premises);
  premises.insert(premises.end(), {prenex.rewrite.backward, simple.backward, normal.backward});
  region.push_back(whole);
  const Step all = formulas.entail(region, std::move(premises));
  for (const Literal conjunct : conjuncts) {
    region.back() = conjunct;
    settled.lemmas.emplace_back(
        region, Step::Resolution{all, {{~whole, conjunct}, Step::GateClause{whole.atom()}}});
  }
  return settled;
}

}  // namespace realcert::quantifiers
