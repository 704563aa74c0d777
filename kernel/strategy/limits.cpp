#include "kernel/strategy/limits.hpp"

#include <future>
#include <utility>

#include "kernel/support/interruption.hpp"

namespace realcert {

constexpr std::chrono::milliseconds kPoll{10};

std::string Limits::reached(double elapsed) const {
  if (cancelled && cancelled()) return "cancelled";
  if (megabytes && resident_megabytes() >= *megabytes) return "memout";
  return seconds && elapsed >= *seconds ? "timeout" : "";
}

std::string watch(const Limits& limits, const Stopwatch& clock, const Waiter& wait,
                  const Activity& activity) {
  std::string reason;
  while (reason.empty() && !wait(kPoll)) {
    reason = limits.reached(clock.seconds());
    if (limits.progress) limits.progress(clock.seconds(), activity());
  }
  if (limits.progress) limits.progress(clock.seconds(), "");
  return reason;
}

std::string run_watched(std::function<void()> work, const Limits& limits, const Stopwatch& clock,
                        const Activity& activity) {
  if (!limits.watched()) {
    work();
    return "";
  }
  std::packaged_task task(std::move(work));
  std::future<void> result = task.get_future();
  std::thread([lifeline = limits.lifeline, task = std::move(task)]() mutable {
    std::exchange(task, {})();
  }).detach();
  const auto wait = [&](auto time) { return result.wait_for(time) == std::future_status::ready; };
  std::string reason = watch(limits, clock, wait, activity);
  if (reason.empty()) result.get();
  return reason;
}

Watchdog::Watchdog(const Limits& limits, const Stopwatch& clock, std::string activity,
                   std::function<void(const std::string&)> stop) {
  if (!limits.watched()) return;
  thread_ =
      std::thread([this, limits, clock, activity = std::move(activity), stop = std::move(stop)] {
        std::unique_lock lock(mutex_);
        const auto wait = [&](auto time) {
          return changed_.wait_for(lock, time, [this] { return ended_; });
        };
        const std::string reason = watch(limits, clock, wait, [&] { return activity; });
        if (!reason.empty()) stop(reason);
      });
}

Watchdog::~Watchdog() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    ended_ = true;
  }
  changed_.notify_one();
  thread_.join();
}

std::string run_cancellably(const std::function<void()>& work, Budget& budget, const Limits& limits,
                            const Stopwatch& clock, const std::string& activity) {
  std::string reason;
  try {
    const Interruptible interruptible(budget);
    const Watchdog watchdog(limits, clock, activity, [&](const std::string& limit) {
      reason = limit;
      budget.cancel();
    });
    work();
  } catch (const Cancelled&) {
    budget.resume();
    return reason;
  }
  budget.resume();
  return "";
}

}  // namespace realcert
