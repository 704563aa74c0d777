// Lets work that has no budget at hand obey the `cancel` of the one that its thread runs under.
#pragma once

#include "kernel/support/budget.hpp"
#include "kernel/support/helper.hpp"

namespace realcert {

/// While it lives, this thread's cancellation points obey the budget. It owns the thread's helper.
class Interruptible {
 public:
  explicit Interruptible(const Budget& budget);
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
  ~Interruptible();

 private:
  friend void cancellation_point();
  friend bool ask_helper(const std::function<void(Channel&)>& exchange);

  const Budget& budget_;
  Interruptible* outer_;
  std::unique_ptr<Helper> helper_;
  bool without_helper_ = false;
};

/// May throw `Cancelled`.
void cancellation_point();

/// Runs an exchange with the thread's helper, which the first one starts. Returns false if there
/// can be none. Throws `Cancelled`, or `std::bad_alloc` if the helper dies, as it does for lack of
/// memory.
bool ask_helper(const std::function<void(Channel&)>& exchange);

}  // namespace realcert
