// The flags that clients pass to z3.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace realcert::cli {

/// What stands for the word, if it is such a flag or one of z3's NAME=VALUE parameters.
std::optional<std::vector<std::string>> translate_z3_flag(const std::string& word);

}  // namespace realcert::cli
