// The `prove` command.
#pragma once

#include <iosfwd>
#include <string>

#include "frontends/driver.hpp"

namespace realcert::infix {

enum class Style : std::uint8_t { kPlain, kColour, kJson };

/// Prints proved, refuted or unknown, and then any counterexample or witness. Throws `SyntaxError`.
void prove(const std::string& text, Driver& driver, std::ostream& out, Style style = Style::kPlain);

}  // namespace realcert::infix
