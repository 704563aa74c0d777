#include "kernel/methods/clausify.hpp"

#include <algorithm>
#include <set>

#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

class Clausifier {
 public:
  explicit Clausifier(Encoding& encoding) : encoding_(encoding) {}

  std::vector<Step> run(const std::vector<Step>& formulas) && {
    for (std::size_t i = 0; i < encoding_.atoms().size(); ++i) {
      const std::optional<Gate> gate = encoding_.gate(AtomId(i));
      if (!gate) continue;
      for (const Literal input : gate->inputs) uses_[input.atom()] += gate->is_conjunction ? 1 : 2;
    }
    for (auto it = formulas.rbegin(); it != formulas.rend(); ++it)
      pending_.push_back({*it, kFalse});
    while (!pending_.empty()) {
      const Item item = std::move(pending_.back());
      pending_.pop_back();
      encoding_.pool().budget().charge(20);
      if (!is_tautology(item.step.clause())) process(item);
    }
    return std::move(clauses_);
  }

 private:
  struct Item {
    Step step;
    /// The negation of the literal that the clause helps to define. It is left as it is.
    Literal head;
  };

  /// The clauses that say what follows from a gate's literal.
  std::vector<Step> consequences(Literal literal, const Gate& gate) {
    std::vector<Clause> clauses;
    const std::vector<Literal>& in = gate.inputs;
    if (!gate.is_conjunction) {
      const auto oriented = [&](Literal input) { return literal == gate.output ? input : ~input; };
      clauses = {{~literal, ~in[0], oriented(in[1])}, {~literal, in[0], oriented(in[2])}};
    } else if (literal == gate.output) {
      for (const Literal input : in) clauses.push_back({~literal, input});
    } else {
      Clause& clause = clauses.emplace_back(1, ~literal);
      for (const Literal input : in) clause.push_back(~input);
    }
    std::vector<Step> steps;
    steps.reserve(clauses.size());
    for (Clause& clause : clauses)
      steps.emplace_back(std::move(clause), Step::GateClause{literal.atom()});
    return steps;
  }

  Step flatten_disjunctions(const Item& item) {
    const bool unit = item.step.clause().size() == 1;
    Clause open = item.step.clause();
    Clause kept;
    Step::Resolution premises{item.step};
    while (!open.empty()) {
      const Literal literal = open.back();
      open.pop_back();
      const bool free = (unit && premises.size() == 1) || uses_[literal.atom()] <= 1;
      const auto gate =
          free && literal != item.head ? encoding_.gate(literal.atom()) : std::nullopt;
      if (!gate || !gate->is_conjunction || literal == gate->output) {
        kept.push_back(literal);
        continue;
      }
      premises.push_back(consequences(literal, *gate).front());
      for (const Literal input : gate->inputs) open.push_back(~input);
    }
    if (premises.size() == 1) return item.step;
    std::ranges::reverse(premises);
    return {std::move(kept), std::move(premises)};
  }

  void process(const Item& item) {
    if (item.step.clause().size() == 1 && !asserted_.insert(item.step.clause()[0]).second) return;
    const Step step = flatten_disjunctions(item);
    const Clause& clause = step.clause();
    if (is_tautology(clause)) return;
    std::vector<std::pair<Literal, Gate>> gates;
    for (const Literal literal : clause) {
      if (literal == item.head) continue;
      if (auto gate = encoding_.gate(literal.atom())) gates.emplace_back(literal, std::move(*gate));
    }
    const bool distribute = gates.size() == 1 &&
                            clause.size() <= tuning::clausify::kMaxContext + 1 &&
                            ((clause.size() == 1 && asserted_.contains(clause[0])) ||
                             uses_[gates[0].first.atom()] <= 1);
    if (!distribute) clauses_.push_back(step);
    for (const auto& [literal, gate] : gates) {
      if (!distribute && !defined_.insert(literal).second) continue;
      const std::vector<Step> parts = consequences(literal, gate);
      for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
        if (!distribute) {
          pending_.push_back({*part, ~literal});
          continue;
        }
        Clause resolvent = part->clause();
        std::erase(resolvent, ~literal);
        std::ranges::remove_copy(clause, std::back_inserter(resolvent), literal);
        pending_.push_back({Step(std::move(resolvent), Step::Resolution{step, *part}), item.head});
      }
    }
  }

  Encoding& encoding_;
  IndexMap<AtomId, unsigned> uses_;
  std::set<Literal> asserted_;
  std::set<Literal> defined_;
  std::vector<Item> pending_;
  std::vector<Step> clauses_;
};

}  // namespace

std::vector<Step> clausify(Encoding& encoding, const std::vector<Step>& formulas) {
  return Clausifier(encoding).run(formulas);
}

std::vector<Step> statement_of(Encoding& encoding, std::span<const TermId> assertions,
                               std::size_t first, const std::set<TermId>& variables) {
  std::vector<Step> formulas;
  formulas.reserve(assertions.size());
  for (std::size_t i = 0; i < assertions.size(); ++i) {
    formulas.emplace_back(Clause{encoding.literal(assertions[i])}, Step::Assertion{first + i});
  }
  for (const TermId term : variables) {
    if (encoding.terms()[term].op == Operator::kConstant) continue;
    const TermId formula = encoding.definition(term);
    formulas.emplace_back(Clause{encoding.literal(formula)},
                          Step::Theory{Step::Theory::Rule::kDefine, formula, {term}});
  }
  return formulas;
}

}  // namespace realcert
