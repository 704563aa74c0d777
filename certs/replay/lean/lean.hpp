// Lean files, and scripts of Mathlib's tactics.
#pragma once

#include <iosfwd>

#include "certs/replay/lean/syntax.hpp"
#include "certs/replay/lowering/lowering.hpp"

namespace realcert::replay::lean {

/// For scripts. Lean's kernel multiplies numerals with GMP, so their length is free. The other
/// prices are a guess.
inline constexpr Backend kLean{.curried = true, .prices = {60, 0, 40, 0}};

/// A file with a theorem for each section that has one. For Mathlib alone they must have been
/// lowered for `kLean`, and otherwise for the core.
void write_file(std::ostream& out, const std::vector<Lowered>& sections, const std::string& name,
                Library library);

/// For a refutation without gaps, whose variables have a number and a colon before their names: a
/// line with the numbers of those that it needs, one with the positions of the assertions that it
/// uses before the last, one with its statement, and then the tactics that prove that.
void write_reply(std::ostream& out, const Lowered& section);

}  // namespace realcert::replay::lean
