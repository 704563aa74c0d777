// Engines, and the one loop in which they take turns.
//
// Nobody knows beforehand which strategy, variable order or plan suits a problem. So each gets a
// turn, and turns grow geometrically. All earlier turns together then cost a constant times the
// last, even for an engine that must start again, and the whole is within a constant factor of
// the best engine alone.
#pragma once

#include <deque>
#include <memory>

#include "kernel/methods/goal.hpp"

namespace realcert {

/// One thread's share of the engines.
struct Lane {
  unsigned index = 0;
  unsigned count = 1;
};

class Engine {
 public:
  enum class Outcome : std::uint8_t { kClosed, kYielded, kGaveUp };
  struct Turn {
    Ticks ticks = 0;
    /// No other engine waits, so it need not yield.
    bool alone = false;
  };

  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// Changes the goal only to close it. If the budget runs out before the turn does, it throws
  /// `OutOfTicks`, and is given the same turn again.
  virtual Outcome run(Goal& goal, Turn turn) = 0;
};

class Scheduler {
 public:
  /// Each turn of an engine is longer than its last by this factor.
  explicit Scheduler(double growth = 2) : growth_(growth) {}

  void add(std::unique_ptr<Engine> engine, Ticks first_turn);
  bool empty() const { return queue_.empty(); }

  /// Returns whether an engine closed the goal before all had given up. After `OutOfTicks`, another
  /// call with an equal goal goes on from there. With `whole_turns`, a turn that the budget would
  /// cut short is left for that call, unless it is the first.
  bool run(Goal& goal, bool whole_turns);

 private:
  double growth_;
  /// Each with the ticks of its next turn.
  std::deque<std::pair<std::unique_ptr<Engine>, Ticks>> queue_;
};

}  // namespace realcert
