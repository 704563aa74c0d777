#include "frontends/cli/allocator.hpp"

#include <cstdlib>
#include <memory>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace realcert::cli {

void tune_allocator([[maybe_unused]] unsigned threads) {
#ifdef __GLIBC__
  constexpr std::size_t kMegabyte = std::size_t{1} << 20U;
  constexpr std::size_t kStep = 16 * kMegabyte;
  mallopt(M_TOP_PAD, kStep);
  mallopt(M_MMAP_THRESHOLD, 2 * kStep);
  if (threads > 1) return;
  mallopt(M_ARENA_MAX, 1);
  // Past what a small problem needs, the start of the heap gets huge pages.
  char* const block = static_cast<char*>(std::malloc(kStep));
  void* start = block + kMegabyte;
  std::size_t size = kStep - kMegabyte;
  if (block != nullptr && std::align(2 * kMegabyte, kMegabyte, start, size) != nullptr)
    madvise(start, size, MADV_HUGEPAGE);
  std::free(block);
#endif
}

}  // namespace realcert::cli
