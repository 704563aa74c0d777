// `realcert batch`: hands a folder of problems to GNU Parallel, and has a split problem race its
// parts.
#pragma once

#include "frontends/cli/arguments.hpp"

namespace realcert::cli {

int run_batch(const Arguments& arguments);

}  // namespace realcert::cli
