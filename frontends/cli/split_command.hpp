// `realcert split`: writes the parts of a problem to a folder.
#pragma once

#include "frontends/cli/arguments.hpp"

namespace realcert::cli {

int run_split(const Arguments& arguments);

}  // namespace realcert::cli
