// Room for the readers' recursion at their limits on nesting.
#pragma once

#include <cstddef>
#include <functional>

namespace realcert {

/// Only the pages in use cost memory.
inline constexpr std::size_t kStackBytes = std::size_t{512} << 20U;

/// Waits for the work, and throws what it throws. If the system refuses a thread with such a stack,
/// it runs on this one.
void on_large_stack(const std::function<void()>& work);

}  // namespace realcert
