#include "kernel/algebra/numbers/interruption.hpp"

#include <csetjmp>
#include <cstdlib>
#include <mutex>
#include <unordered_map>

#include "kernel/algebra/numbers/flint.hpp"

namespace realcert {
namespace {

// Most calls stay below this, and pay nothing for the record. An interrupted one leaks no more.
constexpr std::size_t kUnrecordedBytes = std::size_t{1} << 20U;

struct Allocators {
  void* (*flint_allocate)(std::size_t) = nullptr;
  void* (*flint_zeroed)(std::size_t, std::size_t) = nullptr;
  void* (*flint_reallocate)(void*, std::size_t) = nullptr;
  void (*flint_release)(void*) = nullptr;
  void* (*gmp_allocate)(std::size_t) = nullptr;
  void* (*gmp_reallocate)(void*, std::size_t, std::size_t) = nullptr;
  void (*gmp_release)(void*, std::size_t) = nullptr;
  void (*fatal)() = nullptr;
};

struct Block {
  std::size_t size;
  bool of_gmp;
};

struct Call {
  std::jmp_buf exit{};
  std::size_t allocated = 0;
  std::unordered_map<void*, Block> blocks;
  bool exhausted = false;
  bool ended = false;
};

// An allocator takes no argument of ours.
Allocators wrapped;
thread_local const Budget* current_budget = nullptr;
thread_local Call* current_call = nullptr;

[[noreturn]] void end(Call& call) {
  call.ended = true;
  std::longjmp(call.exit, 1);
}

/// `old` is the block that the new one replaces, if any.
template <class Allocate>
void* allocate(void* old, Block block, const Allocate& inner) {
  Call* const call = current_call != nullptr && !current_call->ended ? current_call : nullptr;
  if (call != nullptr && current_budget->cancelled()) end(*call);
  void* const result = inner();
  const bool failed = result == nullptr && block.size > 0;
  if (failed && call == nullptr && wrapped.fatal != nullptr) wrapped.fatal();
  if (call == nullptr) return result;
  call->exhausted = failed;
  if (!failed) call->allocated += block.size;
  if (!failed && call->allocated > kUnrecordedBytes) {
    try {
      if (old != nullptr) call->blocks.erase(old);
      call->blocks[result] = block;
    } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch)
      // The block leaks if the call is interrupted, which is the lesser harm.
    }
  }
  if (failed) end(*call);
  return result;
}

void forget(void* block) {
  if (current_call != nullptr && !current_call->blocks.empty()) current_call->blocks.erase(block);
}

void wrap_allocators() {
  __flint_get_memory_functions(&wrapped.flint_allocate, &wrapped.flint_zeroed,
                               &wrapped.flint_reallocate, &wrapped.flint_release);
  mp_get_memory_functions(&wrapped.gmp_allocate, &wrapped.gmp_reallocate, &wrapped.gmp_release);
  __flint_set_memory_functions(
      [](std::size_t size) {
        return allocate(nullptr, {size, false}, [&] { return wrapped.flint_allocate(size); });
      },
      [](std::size_t count, std::size_t size) {
        return allocate(nullptr, {count * size, false},
                        [&] { return wrapped.flint_zeroed(count, size); });
      },
      [](void* old, std::size_t size) {
        return allocate(old, {size, false}, [&] { return wrapped.flint_reallocate(old, size); });
      },
      [](void* block) {
        forget(block);
        wrapped.flint_release(block);
      });
  mp_set_memory_functions(
      [](std::size_t size) {
        return allocate(nullptr, {size, true}, [&] { return wrapped.gmp_allocate(size); });
      },
      [](void* old, std::size_t before, std::size_t size) {
        return allocate(old, {size, true},
                        [&] { return wrapped.gmp_reallocate(old, before, size); });
      },
      [](void* block, std::size_t size) {
        forget(block);
        wrapped.gmp_release(block, size);
      });
}

/// Apart from its caller, whose variables a jump would leave indeterminate.
[[gnu::noinline]] void enter(Call& call, void (*function)(void*), void* argument) {
  if (setjmp(call.exit) == 0) function(argument);
}

}  // namespace

void allow_interruptions() {
  static std::once_flag once;
  std::call_once(once, wrap_allocators);
}

void on_exhausted_memory(void (*fatal)()) {
  wrapped.fatal = fatal;
  // Unlike GMP's own, these return when they fail.
  mp_set_memory_functions(
      std::malloc, [](void* old, std::size_t, std::size_t size) { return std::realloc(old, size); },
      [](void* block, std::size_t) { std::free(block); });
  allow_interruptions();
}

Interruptible::Interruptible(const Budget& budget)
    : outer_(std::exchange(current_budget, &budget)) {}

Interruptible::~Interruptible() { current_budget = outer_; }

void cancellation_point() {
  if (current_budget != nullptr && current_budget->cancelled()) throw Cancelled();
}

void run_interruptibly(void (*call)(void*), void* argument) {
  if (current_budget == nullptr) return call(argument);
  Call record;
  current_call = &record;
  enter(record, call, argument);
  // The thread's caches hold blocks of the call too. After this, nothing points to those left.
  if (record.ended) flint_cleanup();
  current_call = nullptr;
  if (!record.ended) return;
  for (const auto& [pointer, block] : record.blocks)
    block.of_gmp ? wrapped.gmp_release(pointer, block.size) : wrapped.flint_release(pointer);
  if (record.exhausted) throw std::bad_alloc();
  throw Cancelled();
}

}  // namespace realcert
