// Effort is counted in ticks, so that runs repeat. Only the user's limits look at a clock.
#pragma once

#include <atomic>
#include <cstdint>
#include <limits>
#include <stdexcept>

namespace realcert {

/// A tick is about one operation on a small coefficient: some tens of nanoseconds.
using Ticks = std::uint64_t;

/// The caller asked the search to stop.
struct Cancelled : std::exception {};

/// One operation would cost more than the current allowance. It has not been started.
struct TooExpensive : std::exception {};

/// The input is past one of the stated limits.
struct LimitExceeded : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Budget {
 public:
  /// Counts work done. Every call is a cancellation point.
  void charge(Ticks ticks) {
    spent_ += ticks;
    if (cancelled_.load(std::memory_order_relaxed)) throw Cancelled();
  }
  /// Asks leave for an operation that cannot be interrupted once it has started.
  void request(double estimate) const {
    if (estimate > allowance_) throw TooExpensive();
  }
  void set_allowance(double ticks) { allowance_ = ticks; }
  void lift_allowance() { allowance_ = std::numeric_limits<double>::infinity(); }
  Ticks spent() const { return spent_; }
  /// May be called from any thread.
  void cancel() { cancelled_ = true; }

 private:
  Ticks spent_ = 0;
  double allowance_ = std::numeric_limits<double>::infinity();
  std::atomic<bool> cancelled_ = false;
};

}  // namespace realcert
