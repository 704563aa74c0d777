// NuCAD on several threads. Each worker has tables of its own, and splits one piece at a time. The
// tree of pieces is in the caller's tables, which are touched only under a lock.
#pragma once

#include <condition_variable>
#include <mutex>

#include "kernel/engines/quantifiers/nucad.hpp"

namespace realcert::quantifiers {

class NucadTeam {
 public:
  /// Whether the block is outermost, is to have several threads, and can.
  static bool suits(Formulas& formulas, const Block& block, const Point& point);

  NucadTeam(Evaluator& evaluator, unsigned threads);
  ~NucadTeam();
  NucadTeam(const NucadTeam&) = delete;
  NucadTeam& operator=(const NucadTeam&) = delete;

  /// As `Evaluator::solve`. After `OutOfTicks`, another call with the same block goes on from
  /// there.
  Step solve(const Block& block, Point& point);

 private:
  struct Worker;
  struct Node {
    Nucad::Region region;
    Step lemma;
    /// The bound that each piece breaks, and its node, which is a later one.
    std::vector<std::pair<Literal, std::size_t>> pieces;
  };

  Block local_block(Worker& worker, const Block& block);
  std::optional<std::size_t> take(Worker& worker, std::unique_lock<std::mutex>& lock);
  void record(Worker& worker, std::size_t node, const Nucad::Split& split);
  void work(Worker& worker, const Block& block);
  void run(const Block& block);

  Evaluator& evaluator_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Node> nodes_;
  std::size_t busy_ = 0;
  bool stopping_ = false;
  /// A node whose sample is a solution.
  std::optional<std::size_t> solution_;
};

}  // namespace realcert::quantifiers
