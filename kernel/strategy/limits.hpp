// The user's limits, and the ways to hold work to them.
#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace realcert {

namespace strategy {
class Program;
}

/// Is told the seconds so far and what is being done, many times a second, and then an empty text.
using Progress = std::function<void(double seconds, const std::string& activity)>;

struct Limits {
  std::optional<double> seconds;
  /// On the resident memory of the whole process, with its helpers.
  std::optional<std::size_t> megabytes;
  unsigned threads = 1;
  /// Null for the default.
  std::shared_ptr<const strategy::Program> strategy{};
  Progress progress{};
  /// Whether the caller wants the work to stop. It is asked many times a second.
  std::function<bool()> cancelled{};
  /// Each thread that may outlive the call holds a copy until it ends.
  std::shared_ptr<const void> lifeline{};
  /// For each thread. Past them, the reason is "ticks".
  std::optional<std::uint64_t> ticks{};

  /// "timeout", "memout" or "cancelled" if that holds after so many seconds, and else nothing.
  std::string reached(double elapsed) const;
  /// Whether a second thread must watch the work.
  bool watched() const { return seconds || megabytes || progress || cancelled; }
};

class Stopwatch {
 public:
  explicit Stopwatch(double already = 0) : already_(already) {}
  double seconds() const {
    return already_ + std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  double already_;
  Clock::time_point start_ = Clock::now();
};

/// Waits for as long as it is told, at most, and returns whether the work has ended.
using Waiter = std::function<bool(std::chrono::milliseconds)>;
using Activity = std::function<std::string()>;

/// These two return the limit that was reached, or nothing if the work ended first.
std::string watch(const Limits& limits, const Stopwatch& clock, const Waiter& wait,
                  const Activity& activity);
/// Past a limit the work runs on by itself, so it must own all that it uses. Throws what it throws.
std::string run_watched(std::function<void()> work, const Limits& limits, const Stopwatch& clock,
                        const Activity& activity);

/// Watches work on the calling thread for as long as it lives. At a limit, it calls `stop` with the
/// reason, from a thread of its own.
class Watchdog {
 public:
  Watchdog(const Limits& limits, const Stopwatch& clock, std::string activity,
           std::function<void(const std::string&)> stop);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  bool ended_ = false;
  std::thread thread_;
};

class Budget;

/// Runs work that charges the budget. Returns the limit that cut it short, if one did.
std::string run_cancellably(const std::function<void()>& work, Budget& budget, const Limits& limits,
                            const Stopwatch& clock, const std::string& activity);

}  // namespace realcert
