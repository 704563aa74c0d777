#include "kernel/engines/quantifiers/task.hpp"

#include <algorithm>
#include <set>

#include "kernel/engines/quantifiers/engines.hpp"
#include "kernel/methods/quantifiers/multipliers.hpp"
#include "kernel/methods/quantifiers/square_templates.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::quantifiers {

namespace {

/// A plan that is not complete has come to its end.
struct Fruitless : std::exception {};

/// Makes the point a solution of the block, or throws `Fruitless`.
void guess_by_multipliers(Evaluator& evaluator, const Block& block, Point& point) {
  Formulas& formulas = evaluator.formulas();
  Goal goal(formulas.workspace(), clauses_of(formulas, with_multipliers(formulas, block.matrix)));
  evaluator.resources().decide(goal);
  if (goal.solution() == nullptr) throw Fruitless();
  adopt(block, goal.solution()->sample, goal.solution()->true_atoms, point);
}

/// Likewise. The evaluator keeps the lemmas by which a candidate is confirmed.
void guess_by_squares(Evaluator& evaluator, const Block& block, Point& point) {
  Formulas& formulas = evaluator.formulas();
  const std::optional<std::vector<Requirement>> requirements =
      requirements_of(formulas, block.matrix);
  for (std::uint32_t extra = 0; requirements && extra <= tuning::squares::kExtraDegree;
       extra += 2) {
    const auto values =
        fit_squares(*requirements, formulas.free(block.matrix), extra, formulas.budget());
    if (!values) continue;
    Sample sample(formulas.pool());
    for (const auto& [x, value] : *values) sample.push(x, value);
    adopt(block, sample, {}, point);
    if (Valuation(evaluator, point).truth(block.body) == true) return;
    point.truncate(0);
  }
  throw Fruitless();
}

}  // namespace

class Task::PlanEngine : public Engine {
 public:
  PlanEngine(Task& task, const Plan& plan, const Resources& resources, unsigned threads)
      : task_(task), evaluator_(task.formulas_, plan, resources), threads_(threads) {}

  Outcome run(Goal& goal, Turn turn) override {
    Budget& budget = goal.budget();
    const Ticks start = budget.spent();
    const bool binding = !turn.alone && turn.ticks < budget.left();
    const auto attempt = [&] {
      if (budget.deadline() != Budget::kUnlimited)
        budget.set_allowance(tuning::plans::kTurnsPerOperation *
                             static_cast<double>(budget.left()));
      task_.attempt(evaluator_, goal, threads_);
    };
    try {
      if (budget.within(binding ? turn.ticks : Budget::kUnlimited, attempt))
        return Outcome::kClosed;
    } catch (const Fruitless&) {
      return Outcome::kGaveUp;
    } catch (const TooExpensive&) {
      if (!binding) throw;
      // Or turns would grow at no cost until the operation is allowed, and it would hold up the
      // rest of the strategy.
      if (budget.deadline() != Budget::kUnlimited)
        budget.charge(turn.ticks / 2 - std::min(turn.ticks / 2, budget.spent() - start));
    }
    return Outcome::kYielded;
  }

 private:
  Task& task_;
  Evaluator evaluator_;
  unsigned threads_;
};

void Task::run(Algorithm algorithm, Goal& goal, const Resources& resources, Lane lane) {
  Scheduler& scheduler = plans_[algorithm];
  if (scheduler.empty()) {
    std::vector<Plan> plans;
    std::ranges::copy_if(plans_of(algorithm), std::back_inserter(plans),
                         [this](const Plan& plan) { return suits(plan); });
    if (algorithm != Algorithm::kNucad) plans = share_of(plans, lane.index, lane.count);
    for (const Plan& plan : plans)
      scheduler.add(std::make_unique<PlanEngine>(*this, plan, resources, lane.count), plan.turn);
  }
  scheduler.run(goal, true);
}

std::vector<PolynomialId> Task::polynomials() const {
  std::set<PolynomialId> found;
  for (const Literal part : formulas_.parts(subject(), true)) {
    if (formulas_.atoms()[part].is_arithmetic()) found.insert(formulas_.atoms()[part].polynomial);
  }
  return {found.begin(), found.end()};
}

const Rewrite& Task::prepared(Literal formula, const Plan& plan) {
  const std::pair key(formula, plan.solving);
  if (const auto it = prepared_.find(key); it != prepared_.end()) return it->second;
  return prepared_.emplace(key, preprocess(formulas_, formula, plan.solving)).first->second;
}

Decision::Decision(Formulas& formulas, const Goal& goal) : Task(formulas) {
  std::vector<Literal> conjuncts;
  std::vector<Step> premises;
  for (const Step& step : goal.clauses()) {
    conjuncts.push_back(formulas.any(step.clause()));
    std::vector<Step> own{step};
    formulas.define(conjuncts.back(), own);
    premises.push_back(formulas.entail({conjuncts.back()}, std::move(own)));
  }
  formula_ = formulas.all(conjuncts);
  if (conjuncts.size() > 1) formulas.define(formula_, premises);
  asserted_ = formulas.entail({formula_}, std::move(premises));
}

bool Decision::suits(const Plan& plan) {
  Formulas& f = formulas();
  if (!plan.linear && !plan.multipliers && !plan.squares)
    return !plan.instantiate || f.has_quantifier(formula_);
  const auto is_linear = [&](PolynomialId p) { return f.pool().total_degree(p) == 1; };
  return f.has_quantifier(formula_) && !f.has_root(formula_) &&
         plan.linear == std::ranges::all_of(polynomials(), is_linear);
}

void Decision::attempt(Evaluator& evaluator, Goal& goal, unsigned threads) {
  Formulas& f = formulas();
  const Rewrite& rewrite = prepared(formula_, evaluator.plan());
  const std::vector<Literal> parts = f.parts(rewrite.to, false);
  for (const Literal part : parts) {
    if (f.kind(part) == Atom::Kind::kExists && part.negated() &&
        std::ranges::count(parts, ~part) == 0)
      evaluator.pin(part);
  }
  Block block = evaluator.block(rewrite.to, f.free(rewrite.to));
  block.threads = threads;
  Point point(f.pool());
  std::vector<Step> premises{asserted_, rewrite.forward, {}};
  if (evaluator.plan().multipliers) {
    guess_by_multipliers(evaluator, block, point);
  } else if (evaluator.plan().squares) {
    guess_by_squares(evaluator, block, point);
  } else if (evaluator.plan().linear) {
    premises[2] = search_linearly(evaluator, block, point);
  } else {
    premises[2] = evaluator.solve(block, point);
  }
  f.define(block.body, premises);
  Valuation valuation(evaluator, point);
  if (!premises[2] && valuation.truth(block.body) != true)
    throw std::logic_error("a witness is not a solution");
  const Budget::Limit unlimited(f.budget(), Budget::kUnlimited);
  if (premises[2]) {
    goal.learn(f.entail({}, std::move(premises)));
    return;
  }
  premises[0] = valuation.explain(block.body);
  premises[1] = rewrite.backward;
  Clause clause = other_than(premises[0], block.body);
  clause.push_back(formula_);
  lemma_ = f.entail(std::move(clause), std::move(premises));
  std::vector<AtomId> true_atoms;
  for (const auto& [atom, value] : point.booleans) {
    if (value) true_atoms.push_back(atom);
  }
  goal.satisfy({std::move(point.sample), std::move(true_atoms)});
}

}  // namespace realcert::quantifiers
