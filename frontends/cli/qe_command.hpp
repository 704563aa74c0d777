// realcert qe
#pragma once

#include "frontends/cli/arguments.hpp"

namespace realcert::cli {

/// Returns the exit status. The settings have the strategy.
int run_qe(const Arguments& arguments, const Settings& settings);

}  // namespace realcert::cli
