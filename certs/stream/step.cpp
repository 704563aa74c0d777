#include "certs/stream/step.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace realcert {

struct Step::Node {
  Clause clause;
  Reason reason;
  bool hypothetical = false;
  std::uint32_t assertions = 0;

  Node(Clause proved, Reason why) : clause(std::move(proved)), reason(std::move(why)) {
    normalise(clause);
    hypothetical = std::holds_alternative<Hypothesis>(reason);
    if (const auto* input = std::get_if<Assertion>(&reason))
      assertions = static_cast<std::uint32_t>(input->position + 1);
    if (const auto* premises = std::get_if<Resolution>(&reason)) {
      for (const Step& premise : *premises) {
        hypothetical = hypothetical || premise.node_->hypothetical;
        assertions = std::max(assertions, premise.node_->assertions);
      }
    }
  }
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;

  // Chains of resolutions get too long to free by recursion.
  ~Node() {
    auto* doomed = std::get_if<Resolution>(&reason);
    while (doomed != nullptr && !doomed->empty()) {
      const Step last = std::move(doomed->back());
      doomed->pop_back();
      auto* premises = std::get_if<Resolution>(&last.node_->reason);
      if (last.node_.use_count() > 1 || premises == nullptr) continue;
      for (Step& premise : *premises) doomed->push_back(std::move(premise));
      premises->clear();
    }
  }
};

Step::Step(Clause clause, Reason reason)
    : node_(std::make_shared<Node>(std::move(clause), std::move(reason))) {}

Step::Step(Covering covering) {
  Clause clause = covering.clause();
  node_ = std::make_shared<Node>(std::move(clause),
                                 std::make_unique<const Covering>(std::move(covering)));
}

Step::Step(Clause clause, Transfer transfer) {
  if (transfer.premise.hypothetical()) throw std::logic_error("a premise is not valid");
  node_ = std::make_shared<Node>(std::move(clause),
                                 std::make_shared<const Transfer>(std::move(transfer)));
}

const Clause& Step::clause() const { return node_->clause; }

const Step::Reason& Step::reason() const { return node_->reason; }

std::size_t Step::assertions() const { return node_->assertions; }

bool Step::hypothetical() const { return node_->hypothetical; }

std::vector<Step> Step::ancestry(const std::function<bool(const Step&)>& follow) const {
  std::vector<Step> order;
  std::unordered_set<const void*> seen{identity()};
  std::vector<std::pair<const Step*, std::size_t>> path{{this, 0}};
  while (!path.empty()) {
    auto& [step, next] = path.back();
    std::span<const Step> premises;
    if (const auto* list = std::get_if<Resolution>(&step->reason())) premises = *list;
    if (const auto* transfer = std::get_if<std::shared_ptr<const Transfer>>(&step->reason()))
      premises = {&(*transfer)->premise, 1};
    if (next == premises.size()) {
      order.push_back(*step);
      path.pop_back();
    } else if (const Step& premise = premises[next++];
               (!follow || follow(premise)) && seen.insert(premise.identity()).second) {
      path.emplace_back(&premise, 0);
    }
  }
  return order;
}

Step Step::discharged() const {
  return discharged([](const Step& /*hypothesis*/) { return Step(); });
}

// With the negated hypotheses in the clause, unit propagation starts with the hypotheses true, and
// so meets its conflict no later than before.
Step Step::discharged(const std::function<Step(const Step&)>& lemma_for) const {
  struct Lifted {
    Step step;
    Clause negations;
  };
  if (!hypothetical()) return *this;
  std::unordered_map<const void*, Lifted> lifted;
  for (const Step& step : ancestry(&Step::hypothetical)) {
    Lifted result;
    if (const auto* premises = std::get_if<Resolution>(&step.reason())) {
      Resolution kept;
      for (const Step& premise : *premises) {
        const Lifted part =
            premise.hypothetical() ? lifted.at(premise.identity()) : Lifted{premise, {}};
        if (part.step) kept.push_back(part.step);
        result.negations.insert(result.negations.end(), part.negations.begin(),
                                part.negations.end());
      }
      normalise(result.negations);
      Clause clause = step.clause();
      clause.insert(clause.end(), result.negations.begin(), result.negations.end());
      normalise(clause);
      const bool same = kept.size() == 1 && kept[0].clause() == clause;
      result.step = same ? kept[0] : Step(std::move(clause), std::move(kept));
    } else if (Step lemma = lemma_for(step)) {
      std::ranges::set_difference(lemma.clause(), step.clause(),
                                  std::back_inserter(result.negations));
      result.step = std::move(lemma);
    } else {
      result.negations = {~step.clause()[0]};
    }
    lifted.emplace(step.identity(), std::move(result));
  }
  const Step& last = lifted.at(identity()).step;
  return last ? last : Step({clause()[0], ~clause()[0]}, Resolution{});
}

Step resolve_back(Step last, std::span<const Implication> trail) {
  std::set<Literal> clause(last.clause().begin(), last.clause().end());
  Step::Resolution premises;
  for (auto it = trail.rbegin(); it != trail.rend(); ++it) {
    if (clause.erase(~it->literal) == 0) continue;
    for (const Literal literal : it->step.clause()) {
      if (literal != it->literal) clause.insert(literal);
    }
    premises.push_back(it->step);
  }
  if (premises.empty()) return last;
  std::ranges::reverse(premises);
  premises.push_back(std::move(last));
  return {Clause(clause.begin(), clause.end()), std::move(premises)};
}

}  // namespace realcert
