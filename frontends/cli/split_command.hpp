// `realcert split`: writes the parts of a problem to a folder.
#pragma once

#include "frontends/cli/arguments.hpp"

namespace realcert::cli {

int run_split(const Arguments& arguments);

/// Puts two halves in place of a part of the split in the current folder, if it can be cut.
void split_again(const std::string& file);

}  // namespace realcert::cli
