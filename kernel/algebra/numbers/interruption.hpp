// Ends a long FLINT call when its budget is cancelled, and takes back its memory.
//
// FLINT has no cancellation points, but it allocates all the time. So its allocator and GMP's are
// wrapped, and jump out of the call. The blocks that the call has not yet freed are on record.
#pragma once

#include <type_traits>

#include "kernel/support/budget.hpp"

namespace realcert {

/// Wraps the allocators, the first time. Without it, a call runs to its end.
void allow_interruptions();

/// For a program, before it uses any number. Where FLINT or GMP would abort for lack of memory, an
/// interruptible call throws `std::bad_alloc`, and anything else calls `fatal`, which must exit.
void on_exhausted_memory(void (*fatal)());

/// While it lives, this thread's interruptible calls obey the budget's `cancel`.
class Interruptible {
 public:
  explicit Interruptible(const Budget& budget);
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
  ~Interruptible();

 private:
  const Budget* outer_;
};

/// For a long loop that has no budget at hand.
void cancellation_point();

void run_interruptibly(void (*call)(void*), void* argument);

/// Calls `call(output)`, or throws and leaves the output as it was. That must own no memory yet.
/// The call may change nothing else, and may make no object with a destructor.
template <class Output, class Call>
void interruptibly(Output* output, const Call& call) {
  static_assert(std::is_trivially_copyable_v<Output>);
  std::pair<Output, const Call*> job{*output, &call};
  run_interruptibly(
      [](void* argument) {
        auto& [own, function] = *static_cast<decltype(job)*>(argument);
        (*function)(&own);
      },
      &job);
  *output = job.first;
}

}  // namespace realcert
