// Statements as text.
#pragma once

#include "certs/checker/terms.hpp"

namespace realcert::checker {

/// The assertions, and then the claims, in SMT-LIB with the operators of certificates.
std::string print_statement(const Terms& terms, const std::vector<TermId>& assertions,
                            const std::vector<Claim>& claims = {});

/// Commands that assert the same in the SMT-LIB that the checker reads. The tie to a problem
/// trusts that: only the names of constants may change, and distinct ones stay distinct.
std::string print_script(const Terms& terms, const std::vector<TermId>& assertions);

}  // namespace realcert::checker
