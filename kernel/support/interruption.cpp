#include "kernel/support/interruption.hpp"

namespace realcert {
namespace {

thread_local Interruptible* innermost = nullptr;

}  // namespace

Interruptible::Interruptible(const Budget& budget)
    : budget_(budget), outer_(std::exchange(innermost, this)) {}

Interruptible::~Interruptible() { innermost = outer_; }

void cancellation_point() {
  if (innermost != nullptr && innermost->budget_.cancelled()) throw Cancelled();
}

// The helper is put back only after a whole exchange, so an exception ends it.
bool ask_helper(const std::function<void(Channel&)>& exchange) try {
  if (innermost == nullptr || innermost->without_helper_) return false;
  std::unique_ptr<Helper> helper =
      innermost->helper_ ? std::move(innermost->helper_) : Helper::start();
  innermost->without_helper_ = !helper;
  if (!helper) return false;
  exchange(helper->channel());
  innermost->helper_ = std::move(helper);
  return true;
} catch (const Channel::Closed&) {
  throw std::bad_alloc();
}

}  // namespace realcert
