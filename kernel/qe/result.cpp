#include "kernel/qe/result.hpp"

#include <algorithm>

#include "kernel/qe/answers.hpp"
#include "kernel/qe/intervals.hpp"
#include "kernel/qe/terms.hpp"

namespace realcert::qe {

using namespace quantifiers;  // NOLINT(google-build-using-namespace)

LeadingBlock leading_block(const TermTable& terms, TermId formula) {
  const Operator kind = terms[formula].op;
  LeadingBlock block{{}, formula, kind == Operator::kForall};
  for (; terms[block.body].is_quantifier() && terms[block.body].op == kind;
       block.body = terms[block.body].arguments.back()) {
    for (const TermId x :
         std::span(terms[block.body].arguments).first(terms[block.body].arguments.size() - 1)) {
      if (std::ranges::count(block.constants, x) == 0) block.constants.push_back(x);
    }
  }
  return block;
}

Rewrite Eliminator::closed(TermId term) {
  return normaliser_.run(encoding_.literal(encoding_.terms().apply(Operator::kExists, {term})));
}

std::optional<std::pair<TermId, Rewrite>> Eliminator::equivalent(TermId term, bool roots) {
  const Rewrite input = closed(term);
  Elimination task(formulas_, input.to, assumption_.to, roots);
  Goal goal(formulas_.workspace(), {});
  goal.set_task(&task);
  run_(goal);
  if (!goal.closed()) return std::nullopt;
  // Reading the printed term back leads to the same normal form.
  const Rewrite tidy = normaliser_.run(task.result().to);
  const TermId printed = term_of(encoding_, tidy.to);
  const Rewrite output = closed(printed);
  const Rewrite again = normaliser_.run(tidy.to);
  std::vector<Step> premises{assumption_.forward};
  for (const Rewrite& part : {input, task.result(), tidy, again, output})
    premises.insert(premises.end(), {part.forward, part.backward});
  return std::pair(
      printed, Rewrite{input.from, output.from,
                       formulas_.entail({~assumption_.from, ~input.from, output.from}, premises),
                       formulas_.entail({~assumption_.from, input.from, ~output.from}, premises)});
}

Step Eliminator::implication(TermId from, TermId to) {
  TermTable& terms = encoding_.terms();
  const TermId gap = terms.apply(Operator::kAnd, {from, terms.apply(Operator::kNot, {to})});
  const auto none = equivalent(gap, true);
  if (!none) return {};
  if (none->second.to != kFalse) throw std::logic_error("the intervals differ from the formula");
  const Literal gate = encoding_.literal(gap);
  const Literal premise = encoding_.literal(from);
  const Literal conclusion = encoding_.literal(to);
  const Step definition({gate, ~premise, conclusion}, Step::GateClause{gate.atom()});
  return formulas_.entail({~assumption_.from, ~premise, conclusion},
                          {none->second.forward, definition});
}

std::optional<std::pair<TermId, Rewrite>> Eliminator::as_intervals(TermId formula,
                                                                   const Rewrite& result) {
  const TermId listed =
      term_of(encoding_, intervals_of(encoding_.terms(), formula, formulas_.budget()));
  const Literal own = encoding_.literal(listed);
  if (own == result.to) return std::pair(listed, result);
  const Step forward = implication(formula, listed);
  const Step backward = implication(listed, formula);
  if (!forward || !backward) return std::nullopt;
  return std::pair(
      listed,
      Rewrite{
          result.from, own,
          formulas_.entail({~assumption_.from, ~result.from, own}, {result.forward, forward}),
          formulas_.entail({~assumption_.from, result.from, ~own}, {result.backward, backward})});
}

std::optional<Equivalence> Eliminator::eliminate(const std::vector<TermId>& assertions,
                                                 const Request& request) {
  TermTable& terms = encoding_.terms();
  const TermId truth = terms.apply(Operator::kTrue);
  TermId statement = assertions.empty() ? truth : assertions[0];
  if (assertions.size() > 1) statement = terms.apply(Operator::kAnd, assertions);
  assumption_ = closed(request.assumption.value_or(truth));
  auto found = equivalent(statement, request.roots || request.intervals);
  if (found && request.intervals) found = as_intervals(found->first, found->second);
  if (!found) return std::nullopt;
  Equivalence result{found->first,
                     request.assumption.value_or(truth),
                     found->second.forward,
                     found->second.backward,
                     {},
                     {}};
  if (request.answers && !answer(statement, found->second, request.roots, result))
    return std::nullopt;
  return result;
}

// Each round takes parameters for which there is an answer and no guard holds, finds terms that
// give one there, and makes their guard the whole set on which they do.
bool Eliminator::answer(TermId statement, const Rewrite& result, bool roots,
                        Equivalence& equivalence) {
  TermTable& terms = encoding_.terms();
  const LeadingBlock block = leading_block(terms, statement);
  const TermId body = block.universal ? terms.apply(Operator::kNot, {block.body}) : block.body;
  const Rewrite solvable = normaliser_.run(block.universal ? ~result.to : result.to);
  const Rewrite matrix = closed(body);
  Unknowns bound;
  for (const TermId x : block.constants) bound.push_back(encoding_.unknown(x));
  Evaluator evaluator(formulas_, {.substitute = true}, resources_);
  std::vector<GuardedPoint>& answers = equivalence.answers;

  // The proof that the guards cover the formula, or else a point that they miss.
  const auto uncovered = [&](Point& point) {
    std::vector<Step> premises{assumption_.forward, solvable.forward};
    std::vector<Literal> parts{assumption_.to, solvable.to};
    Clause clause{~assumption_.from, ~solvable.from};
    for (const GuardedPoint& known : answers) {
      const Rewrite guard = closed(known.guard);
      premises.push_back(guard.backward);
      parts.push_back(~guard.to);
      clause.push_back(guard.from);
    }
    const Literal gap = formulas_.all(parts);
    const Block space = evaluator.block(gap, formulas_.free(gap));
    premises.push_back(evaluator.solve(space, point));
    if (!premises.back()) return Step();
    for (const Literal gate : {gap, space.body}) formulas_.define(gate, premises);
    return formulas_.entail(std::move(clause), std::move(premises));
  };
  for (Point point(formulas_.pool()); !(equivalence.coverage = uncovered(point));
       point.truncate(0), point.booleans.clear()) {
    const std::optional<TermId> values =
        choose_point(encoding_, evaluator, run_, matrix.to, bound, point);
    if (!values) return false;
    std::vector<TermId> arguments = block.constants;
    arguments.push_back(terms.apply(Operator::kAnd, {*values, body}));
    const auto guard = equivalent(terms.apply(Operator::kExists, arguments), roots);
    if (!guard) return false;
    answers.push_back({guard->first, *values, guard->second.backward});
  }
  for (std::size_t i = answers.size(); answers.size() > 1 && i-- > 0;) {
    const GuardedPoint removed = answers[i];
    answers.erase(answers.begin() + static_cast<std::ptrdiff_t>(i));
    Point point(formulas_.pool());
    if (Step coverage = uncovered(point)) {
      equivalence.coverage = std::move(coverage);
    } else {
      answers.insert(answers.begin() + static_cast<std::ptrdiff_t>(i), removed);
    }
  }
  return true;
}

}  // namespace realcert::qe
