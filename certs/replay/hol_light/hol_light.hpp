// Scripts for HOL Light.
#pragma once

#include <iosfwd>

#include "certs/replay/lowering/lowering.hpp"

namespace realcert::replay {

/// The prices were measured in the bytecode toplevel.
inline constexpr Backend kHolLight{.takes_open_cad = true,
                                   .takes_cells = true,
                                   .takes_functions = true,
                                   .takes_theories = true,
                                   .prices = {30, 1500, 18, 0.3}};

/// The steps, as the library in frontends/hol_light reads them.
void write_hol_light_steps(std::ostream& out, Theorem theorem);

/// Binds a theorem for each section that has one. Without its own copy of the library, the script
/// needs realcert.ml to be loaded.
void write_hol_light_script(std::ostream& out, const std::vector<Lowered>& sections,
                            const std::string& name, bool with_library);

/// In HOL Light's syntax. Bound variables carry their types.
std::string print_hol_light(Expr formula, const std::map<Expr, std::string>& names);

}  // namespace realcert::replay
