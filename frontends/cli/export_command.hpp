// realcert export, and realcert tactic
#pragma once

#include "frontends/cli/arguments.hpp"

namespace realcert::cli {

/// Both return the exit status.
int run_export(const Arguments& arguments);
int run_tactic(const Arguments& arguments, Limits limits);

}  // namespace realcert::cli
