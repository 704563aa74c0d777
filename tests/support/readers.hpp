// Gives one script to the solver's SMT-LIB reader and to the checker's.
#pragma once

#include <string>
#include <string_view>

namespace realcert::testing {

/// How the two differ about the questions that the script asks. Empty if they do not.
std::string disagreement(const std::string& script);

/// A script with few names, which shadow and outlive one another. Each byte makes one choice in its
/// grammar, so that any bytes give something close to well-formed.
std::string script_from_choices(std::string_view bytes);

}  // namespace realcert::testing
