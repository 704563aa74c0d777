// The `prove` command.
#pragma once

#include <iosfwd>
#include <string>

#include "frontends/driver/driver.hpp"

namespace realcert::infix {

enum class Style : std::uint8_t { kPlain, kColour, kJson };

enum class GoalStatus : std::uint8_t { kProved, kRefuted, kUnknown };

/// Prints the verdict, and then any counterexample or witness. Throws `SyntaxError`, also where the
/// verdict may rest on a name that was not meant as a variable.
GoalStatus prove(const std::string& text, Driver& driver, std::ostream& out,
                 Style style = Style::kPlain);

}  // namespace realcert::infix
