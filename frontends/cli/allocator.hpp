// Most runs last milliseconds, of which glibc's defaults spend up to a third on growing the heap.
#pragma once

namespace realcert::cli {

/// To be called before any other thread starts. Does nothing without glibc.
void tune_allocator(unsigned threads);

}  // namespace realcert::cli
