// Proofs for the Lean core, in frontends/lean/core.
#pragma once

#include <iosfwd>

#include "certs/replay/lowering/lowering.hpp"

namespace realcert::replay::lean_core {

/// The kernel multiplies whole polynomials as single numbers, so only their terms cost.
inline constexpr Backend kLeanCore{
    .takes_cells = true, .takes_functions = true, .curried = true, .prices = {150, 2000, 2, 0}};

/// For a theorem without hypotheses. Lines after the first are indented.
void write_steps(std::ostream& out, Proof& proof, Theorem theorem, std::string_view indent);

/// For a section without gaps, whose variables have a number and a colon before their names: a
/// line with the numbers of those that it needs, one with the positions of the assertions that it
/// uses before the last, and then the steps of a theorem about those.
void write_reply(std::ostream& out, const Lowered& section);

}  // namespace realcert::replay::lean_core
