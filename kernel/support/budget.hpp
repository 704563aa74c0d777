// Effort is counted in ticks, so that runs repeat. Only the user's limits look at a clock.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <limits>
#include <memory>
#include <stdexcept>
#include <utility>

#include "kernel/support/tuning.hpp"

namespace realcert {

/// The caller asked the search to stop.
struct Cancelled : std::exception {};

/// One operation would cost more than the current allowance. It has not been started.
struct TooExpensive : std::exception {};

/// The ticks of a `Budget::Limit` have run out.
struct OutOfTicks : std::exception {};

/// The input is past one of the stated limits.
struct LimitExceeded : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Budget {
 public:
  Budget() = default;
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;

  static constexpr Ticks kUnlimited = std::numeric_limits<Ticks>::max();

  /// While it lives, `charge` throws `OutOfTicks` past a deadline, and `request` refuses what would
  /// overrun it by far.
  class Limit {
   public:
    Limit(Budget& budget, Ticks deadline)
        : budget_(budget), deadline_(budget.deadline_), allowance_(budget.allowance_) {
      budget.deadline_ = deadline;
      budget.set_allowance(deadline == kUnlimited
                               ? std::numeric_limits<double>::infinity()
                               : tuning::budget::kOverrun * static_cast<double>(budget.left()));
    }
    /// For work on another thread, with the limits of a budget that waits for it.
    Limit(Budget& budget, const Budget& parent)
        : Limit(budget,
                parent.deadline_ == kUnlimited ? kUnlimited : budget.spent() + parent.left()) {
      budget.allowance_ = parent.allowance_;
      budget.cancelled_ = parent.cancelled_;
    }
    Limit(const Limit&) = delete;
    Limit& operator=(const Limit&) = delete;
    ~Limit() {
      budget_.deadline_ = deadline_;
      budget_.allowance_ = allowance_;
    }

   private:
    Budget& budget_;
    Ticks deadline_;
    double allowance_;
  };

  /// Runs work for at most so many ticks, and returns whether it ended. If an outer limit comes
  /// first, the `OutOfTicks` is for that to catch.
  template <class Work>
  bool within(Ticks ticks, const Work& work) {
    const bool binding = ticks < left();
    try {
      const Limit limit(*this, deadline_in(ticks));
      work();
      return true;
    } catch (const OutOfTicks&) {
      if (!binding) throw;
      return false;
    }
  }

  /// Counts work done. Every call is a cancellation point.
  void charge(Ticks ticks) {
    const Ticks total = spent() + ticks;
    spent_.store(total, std::memory_order_relaxed);
    if (cancelled()) throw Cancelled();
    if (total > deadline_) throw OutOfTicks();
  }
  /// Asks leave for an operation that cannot be interrupted once it has started.
  void request(double estimate) const {
    if (estimate > allowance_) throw TooExpensive();
  }
  void set_allowance(double ticks) { allowance_ = ticks; }
  Ticks deadline() const { return deadline_; }
  Ticks left() const { return deadline_ - std::min(deadline_, spent()); }
  /// The deadline that leaves this many ticks, or the present one if that is earlier.
  Ticks deadline_in(Ticks ticks) const { return ticks < left() ? spent() + ticks : deadline_; }

  /// The rest may be called from any thread.
  Ticks spent() const { return spent_.load(std::memory_order_relaxed); }
  void cancel() { *cancelled_ = true; }
  void resume() { *cancelled_ = false; }
  bool cancelled() const { return cancelled_->load(std::memory_order_relaxed); }
  /// What the ticks are going to, for a user who waits. The text must be a literal.
  void set_activity(const char* text) { activity_.store(text, std::memory_order_relaxed); }
  const char* activity() const { return activity_.load(std::memory_order_relaxed); }

 private:
  std::atomic<Ticks> spent_ = 0;
  std::atomic<const char*> activity_ = "preparing";
  Ticks deadline_ = kUnlimited;
  double allowance_ = std::numeric_limits<double>::infinity();
  std::shared_ptr<std::atomic<bool>> cancelled_ = std::make_shared<std::atomic<bool>>(false);
};

}  // namespace realcert
