// The `open` rule.
#pragma once

#include "certs/replay/cells/decomposition.hpp"

namespace realcert::replay {

/// Proves false from the formulas that the sectors and their eliminations name.
Theorem refute_by_open_cad(Signs& signs, const Factorisations& recorded, const CadStack& first);

}  // namespace realcert::replay
