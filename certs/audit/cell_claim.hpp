// That the statement is false over one cell, as a problem whose refutation is that theorem.
#pragma once

#include "certs/audit/extent.hpp"

namespace realcert::audit {

/// An SMT-LIB script: the cell, the factors that must not vanish if there are any, and last the
/// assertions. Throws `std::invalid_argument` unless the certificate shows that it has no solution.
std::string claim_about(const Reading& reading, checker::Terms& terms,
                        const std::vector<Layer>& cell, std::vector<checker::TermId> assertions);

}  // namespace realcert::audit
