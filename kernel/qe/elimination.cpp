#include "kernel/qe/elimination.hpp"

#include <algorithm>

#include "kernel/engines/quantifiers/order.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::qe {

using namespace quantifiers;  // NOLINT(google-build-using-namespace)

namespace {

/// Runs an optional piece of work on a budget of its own.
template <class Work>
void within(Budget& budget, Ticks ticks, const Work& work) {
  try {
    const Budget::Limit limit(budget, budget.spent() + ticks);
    work();
  } catch (const OutOfTicks&) {
    return;
  } catch (const TooExpensive&) {
    return;
  }
}

}  // namespace

bool Elimination::suits(const Plan& plan) {
  return !plan.instantiate && !plan.linear && !plan.multipliers && !plan.squares;
}

void Elimination::explore(Evaluator& evaluator, Block space, Progress& progress) {
  // A search keeps the regions that it is given, and so needs only those of its earlier turns.
  const std::size_t earlier = progress.hypotheses.size();
  space.judge = [&](Point& point) {
    for (std::size_t i = evaluator.plan().algorithm == Algorithm::kSearch
                             ? earlier
                             : progress.hypotheses.size();
         i-- > 0;) {
      if (evaluator.covers(progress.hypotheses[i], point)) return progress.hypotheses[i];
    }
    return space.note(Valuation(evaluator, point).settle(space.subject), point);
  };
  space.note = [&](const Step& lemma, Point& point) {
    const bool truth = has(lemma, space.subject);
    Region region{
        other_than(lemma, truth ? space.subject : ~space.subject), truth, {{}, point.booleans}};
    for (const Variable x : space.order) region.sample.reals.push_back(point.sample.value(x));
    progress.lemmas.push_back(lemma);
    progress.regions.push_back(region);
    return progress.hypotheses.emplace_back(region.outside, Step::Hypothesis{});
  };
  Point point(formulas().pool());
  progress.coverage = evaluator.solve(space, point);
}

// The regions of one truth value, as they are, if they need no root that the result may not have.
std::optional<Separator> Elimination::list_regions(const Progress& progress, Literal subject) {
  Formulas& f = formulas();
  std::optional<Separator> best;
  for (const bool side : {true, false}) {
    std::vector<Literal> cases;
    std::vector<Step> inclusions;
    for (std::size_t i = 0; i < progress.regions.size(); ++i) {
      if (progress.regions[i].truth != side) continue;
      cases.push_back(~f.any(progress.regions[i].outside));
      std::vector<Step> premises{progress.lemmas[i]};
      f.define(cases.back(), premises);
      inclusions.push_back(f.entail({~cases.back(), side ? subject : ~subject}, premises));
    }
    const Literal sum = f.any(cases);
    if ((f.has_root(sum) && !roots_) || (best && length(f, sum) >= length(f, best->formula)))
      continue;
    if (cases.size() > 1) f.define(sum, inclusions);
    const Step sound = f.entail({~sum, side ? subject : ~subject}, inclusions);
    best = {side ? sum : ~sum, {}};
    for (std::size_t i = 0; i < progress.regions.size(); ++i) {
      const Region& region = progress.regions[i];
      std::vector<Step> premises{sound, progress.lemmas[i]};
      const Literal inside = ~f.any(region.outside);
      if (region.truth == side) f.define(inside, premises);
      if (region.truth == side && cases.size() > 1)
        premises.emplace_back(Clause{sum, ~inside}, Step::GateClause{sum.atom()});
      Clause clause = region.outside;
      clause.push_back(region.truth == side ? sum : ~sum);
      best->lemmas.push_back(f.entail(std::move(clause), std::move(premises)));
    }
  }
  return best;
}

// In the proof that the regions cover the space, each is replaced by a lemma that on it one side
// implies the other.
Rewrite Elimination::conclude(const Progress& progress, const Separator& separator,
                              const Block& space) {
  Formulas& f = formulas();
  std::map<const void*, std::size_t> numbers;
  for (std::size_t i = 0; i < progress.hypotheses.size(); ++i)
    numbers[progress.hypotheses[i].identity()] = i;
  const Literal subject = f.inputs(space.subject)[0];
  const auto implication = [&](bool forward) {
    std::vector<Step> premises{progress.coverage.discharged([&](const Step& hypothesis) {
      const std::size_t i = numbers.at(hypothesis.identity());
      return progress.regions[i].truth == forward ? separator.lemmas[i] : progress.lemmas[i];
    })};
    for (const Literal gate : {space.body, space.subject}) f.define(gate, premises);
    return f.entail({~space.matrix, forward ? ~subject : subject,
                     forward ? separator.formula : ~separator.formula},
                    premises);
  };
  return {subject, separator.formula, implication(true), implication(false)};
}

void Elimination::attempt(Evaluator& evaluator, Goal& goal, unsigned threads) {
  Formulas& f = formulas();
  const Rewrite& formula = prepared(formula_, evaluator.plan());
  const Rewrite& assumption = prepared(assumption_, evaluator.plan());
  const Literal both = f.all({formula.to, assumption.to});
  Block space = evaluator.block(both, f.free(both));
  if (evaluator.plan().mirrored) std::ranges::reverse(space.order);
  respect_roots(f, both, {}, space.order);
  space.threads = threads;
  space.matrix = assumption.to;
  space.body = f.atoms().conjunction({assumption.to});
  space.subject = f.atoms().conjunction({formula.to});
  // The two must be different claims.
  if (space.body == space.subject) space.body = f.atoms().conjunction({assumption.to, kTrue});

  Progress& progress = progress_[&evaluator];
  std::optional<Rewrite> best;
  const bool plain = !f.has_quantifier(formula.to) && (roots_ || !f.has_root(formula.to));
  if (plain) best = Rewrite::unchanged(formula.to);
  std::optional<Separator> separator;
  const auto prepare = [&] {
    if (!progress.coverage) explore(evaluator, space, progress);
    if (!progress.separation)
      progress.separation.emplace(evaluator, space, progress.regions, both, roots_);
    separator = list_regions(progress, space.subject);
  };
  if (plain) {
    within(f.budget(), tuning::qe::kPolishing, prepare);
  } else {
    prepare();
  }
  if (!plain && !separator) {
    separator = progress.separation.value().find();
  } else if (progress.separation) {
    within(f.budget(), tuning::qe::kPolishing, [&] {
      Separator found = progress.separation->find();
      if (!separator || length(f, found.formula) <= length(f, separator->formula))
        separator = std::move(found);
    });
  }
  if (separator)
    within(f.budget(), tuning::qe::kPolishing / 2,
           [&] { separator = progress.separation->improve(*separator); });

  const Budget::Limit unlimited(f.budget(), Budget::kUnlimited);
  if (separator && (!plain || length(f, separator->formula) <= length(f, formula.to)))
    best = conclude(progress, *separator, space);
  if (length(f, best->to) >= kLongestFormula)
    throw LimitExceeded("written out, the formula has more than 10000000 atoms");
  const std::vector<Step> premises{assumption.forward, formula.forward, formula.backward,
                                   best->forward, best->backward};
  result_ = {formula_, best->to, f.entail({~assumption_, ~formula_, best->to}, premises),
             f.entail({~assumption_, formula_, ~best->to}, premises)};
  goal.finish();
}

}  // namespace realcert::qe
