// What the tactics of the Lean core are told.
#pragma once

#include <iosfwd>

#include "certs/replay/lowering/lowering.hpp"

namespace realcert::replay::lean_core {

/// For a section without gaps, whose variables have a number and a colon before their names: a
/// line with the numbers of those that it needs, one with the positions of the assertions that it
/// uses before the last, and then the steps of a theorem about those.
void write_reply(std::ostream& out, const Lowered& section);

}  // namespace realcert::replay::lean_core
