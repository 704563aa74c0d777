// Shows on standard error what a long run is doing.
#pragma once

#include "kernel/strategy/limits.hpp"

namespace realcert::cli {

/// On a terminal, one line that is redrawn and then erased. Elsewhere, a line every few seconds if
/// `verbose`, and else nothing at all.
Progress progress_display(bool verbose);

}  // namespace realcert::cli
