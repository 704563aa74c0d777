#include "kernel/engines/quantifiers/nucad_team.hpp"

#include <algorithm>

#include "certs/stream/bridge.hpp"
#include "kernel/support/workers.hpp"

namespace realcert::quantifiers {

struct NucadTeam::Worker {
  explicit Worker(Evaluator& home)
      : bridge(home.formulas().pool(), home.formulas().atoms(), tables),
        evaluator(formulas, home.plan(), {counts, statistics, {}}) {
    // The samples of its regions go home as they are.
    tables->pool.symbols() = home.formulas().pool().symbols();
    tables->pool.cell_theory() = home.formulas().pool().cell_theory();
  }

  std::shared_ptr<Tables> tables = std::make_shared<Tables>();
  Workspace workspace{tables->pool, tables->atoms, {}};
  Formulas formulas{workspace};
  Counts counts;
  mcsat::Statistics statistics;
  Bridge bridge;
  Evaluator evaluator;
  /// The clauses that the judge has given it.
  std::vector<Step> verdicts;
  /// The nodes that it has made and nobody has split.
  std::deque<std::size_t> open;
};

bool NucadTeam::suits(Formulas& formulas, const Block& block, const Point& point) {
  const auto is_between = [&](Literal part) { return formulas.kind(part) == Atom::Kind::kBetween; };
  return block.threads > 1 && point.booleans.empty() && point.sample.order().empty() &&
         std::ranges::none_of(formulas.parts(formulas.all({block.matrix, block.subject}), true),
                              is_between);
}

NucadTeam::NucadTeam(Evaluator& evaluator, unsigned threads) : evaluator_(evaluator), nodes_(1) {
  while (workers_.size() < threads) workers_.push_back(std::make_unique<Worker>(evaluator));
  workers_[0]->open.push_back(0);
}

NucadTeam::~NucadTeam() = default;

Block NucadTeam::local_block(Worker& worker, const Block& block) {
  const std::lock_guard lock(mutex_);
  Block local{worker.bridge.send(block.matrix), worker.bridge.send(block.body), block.order, {}, {},
              worker.bridge.send(block.subject)};
  if (!block.judge) return local;
  local.judge = [this, &worker, &block, subject = local.subject](Point& point) {
    for (auto it = worker.verdicts.rbegin(); it != worker.verdicts.rend(); ++it) {
      if (worker.evaluator.covers(*it, point)) return *it;
    }
    const Step lemma = Valuation(worker.evaluator, point).settle(subject);
    const std::lock_guard judging(mutex_);
    const Budget::Limit unlimited(worker.tables->budget, Budget::kUnlimited);
    return worker.verdicts.emplace_back(
        worker.bridge.send_hypothesis(block.note(worker.bridge.receive(lemma), point)));
  };
  return local;
}

// Its own latest piece is near what it has computed. Another's earliest is likely to be large.
std::optional<std::size_t> NucadTeam::take(Worker& worker, std::unique_lock<std::mutex>& lock) {
  while (!stopping_) {
    const auto size = [](const auto& other) { return other->open.size(); };
    std::deque<std::size_t>& others = (*std::ranges::max_element(workers_, {}, size))->open;
    if (worker.open.empty() && !others.empty()) {
      worker.open.push_back(others.front());
      others.pop_front();
    }
    if (!worker.open.empty()) {
      const std::size_t node = worker.open.back();
      worker.open.pop_back();
      return node;
    }
    if (busy_ == 0) break;
    changed_.wait(lock);
  }
  return std::nullopt;
}

void NucadTeam::record(Worker& worker, std::size_t node, const Nucad::Split& split) {
  if (!split.lemma) {
    solution_ = node;
    stopping_ = true;
    return;
  }
  // The budget may run out in the bridge, so nothing is changed until all has crossed.
  Nucad::Split home{worker.bridge.receive(split.lemma), {}};
  for (const auto& [bound, region] : split.pieces)
    home.pieces.emplace_back(worker.bridge.receive(bound), worker.bridge.receive(region));
  nodes_[node].lemma = home.lemma;
  for (auto& [bound, region] : home.pieces) {
    nodes_[node].pieces.emplace_back(bound, nodes_.size());
    nodes_.push_back({std::move(region), {}, {}});
  }
  for (std::size_t i = 1; i <= home.pieces.size(); ++i) worker.open.push_back(nodes_.size() - i);
}

void NucadTeam::work(Worker& worker, const Block& block) {
  const Block local = local_block(worker, block);
  Point point(worker.tables->pool);
  Nucad nucad(worker.evaluator, local, point);
  std::unique_lock lock(mutex_);
  while (const std::optional<std::size_t> node = take(worker, lock)) {
    ++busy_;
    try {
      const Nucad::Region region = worker.bridge.send(nodes_[*node].region);
      lock.unlock();
      const Nucad::Split split = nucad.split(region);
      lock.lock();
      record(worker, *node, split);
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      worker.open.push_back(*node);
      stopping_ = true;
      changed_.notify_all();
      throw;
    }
    --busy_;
    changed_.notify_all();
  }
}

void NucadTeam::run(const Block& block) {
  Budget& budget = evaluator_.formulas().budget();
  std::vector<Budget*> budgets;
  budgets.reserve(workers_.size());
  for (const auto& worker : workers_) budgets.push_back(&worker->tables->budget);
  busy_ = 0;
  stopping_ = false;
  run_workers(budget, budgets, [&](std::size_t i) {
    const ThreadCaches caches;
    work(*workers_[i], block);
  });
}

Step NucadTeam::solve(const Block& block, Point& point) {
  if (!solution_) run(block);
  Counts& counts = evaluator_.resources().counts;
  for (const auto& worker : workers_) counts += std::exchange(worker->counts, {});
  // The sample of a region depends on nothing else, so the solution is found again here.
  if (solution_) {
    if (Nucad(evaluator_, block, point).split(nodes_[*solution_].region).lemma)
      throw std::logic_error("a worker's solution is not one");
    return {};
  }
  for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
    for (const auto& [bound, piece] : node->pieces) {
      if (has(node->lemma, ~bound))
        node->lemma = Nucad::join(node->lemma, bound, nodes_[piece].lemma);
    }
    node->pieces.clear();
  }
  return nodes_[0].lemma;
}

}  // namespace realcert::quantifiers
