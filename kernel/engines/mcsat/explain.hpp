// Turns an empty feasible set into a clause that is false under the current assignment.
#pragma once

#include <vector>

#include "certs/stream/step.hpp"
#include "kernel/cells/single_cell.hpp"

namespace realcert::mcsat {

/// No value of x satisfies all of `literals` over the sample. The lemma holds the negations of some
/// of them, and literals in earlier variables that are false at the sample. If it must be
/// elementary, no step is returned where that would take a cell.
Step explain_conflict(Variable x, std::vector<Literal> literals, Sample& sample, AtomTable& atoms,
                      const SectionHint& hint, bool elementary);

}  // namespace realcert::mcsat
