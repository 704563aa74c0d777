#include "kernel/engines/scheduler.hpp"

#include <algorithm>

namespace realcert {

void Scheduler::add(std::unique_ptr<Engine> engine, Ticks first_turn) {
  queue_.emplace_back(std::move(engine), first_turn);
}

bool Scheduler::run(Goal& goal, bool whole_turns) {
  constexpr double kLongestTurn = 0x1p62;
  for (bool yielded = false; !queue_.empty(); queue_.pop_front()) {
    auto& [engine, ticks] = queue_.front();
    const bool alone = queue_.size() == 1;
    if (whole_turns && yielded && !alone && ticks > goal.budget().left()) throw OutOfTicks();
    const Engine::Outcome outcome = engine->run(goal, {ticks, alone});
    if (outcome == Engine::Outcome::kClosed) return true;
    if (outcome == Engine::Outcome::kGaveUp) continue;
    yielded = true;
    const double longer = std::min(growth_ * static_cast<double>(ticks), kLongestTurn);
    add(std::move(engine), static_cast<Ticks>(longer));
  }
  return false;
}

}  // namespace realcert
