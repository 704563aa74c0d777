#include "certs/stream/step.hpp"

#include <unordered_set>

namespace realcert {

struct Step::Node {
  Clause clause;
  Reason reason;

  Node(Clause proved, Reason why) : clause(std::move(proved)), reason(std::move(why)) {
    normalise(clause);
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

const Clause& Step::clause() const { return node_->clause; }

const Step::Reason& Step::reason() const { return node_->reason; }

std::vector<Step> Step::ancestry() const {
  std::vector<Step> order;
  std::unordered_set<const void*> seen{identity()};
  std::vector<std::pair<const Step*, std::size_t>> path{{this, 0}};
  while (!path.empty()) {
    auto& [step, next] = path.back();
    const auto* premises = std::get_if<Resolution>(&step->reason());
    if (premises == nullptr || next == premises->size()) {
      order.push_back(*step);
      path.pop_back();
    } else if (const Step& premise = (*premises)[next++]; seen.insert(premise.identity()).second) {
      path.emplace_back(&premise, 0);
    }
  }
  return order;
}

}  // namespace realcert
