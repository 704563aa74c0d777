// `realcert join`: merges the certificates of the parts, or names those that lack one.
#pragma once

#include "frontends/cli/arguments.hpp"

namespace realcert::cli {

int run_join(const Arguments& arguments);

}  // namespace realcert::cli
