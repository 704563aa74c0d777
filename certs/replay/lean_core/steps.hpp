// Proofs for the Lean core, in frontends/lean/core.
#pragma once

#include <iosfwd>

#include "certs/replay/calculus/backend.hpp"

namespace realcert::replay::lean_core {

/// The kernel multiplies whole polynomials as single numbers, so only their terms cost.
inline constexpr Backend kLeanCore{.takes_open_cad = true,
                                   .takes_cells = true,
                                   .takes_functions = true,
                                   .takes_theories = true,
                                   .curried = true,
                                   .prices = {300, 3000, 10, 0}};

/// For a theorem without hypotheses. Lines after the first are indented.
void write_steps(std::ostream& out, Proof& proof, Theorem theorem, std::string_view indent);

}  // namespace realcert::replay::lean_core
