// realcert prove.
#pragma once

#include "frontends/cli/arguments.hpp"

namespace realcert::cli {

int run_prove(const Arguments& arguments, const Settings& settings);

/// The same for an objective and its constraints.
int run_optimise(const Arguments& arguments, const Settings& settings);

}  // namespace realcert::cli
