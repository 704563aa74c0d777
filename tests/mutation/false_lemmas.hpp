// Finds out, without the checker, whether a lemma that it has accepted is false.
#pragma once

#include <string>

namespace realcert::testing {

/// Whether the checker accepts every step of the certificate, and yet the solver finds a point at
/// which the clause of the last lemma is false. With its negation asserted, that refutes a
/// statement that has a solution.
bool ends_in_a_false_lemma(const std::string& certificate);

}  // namespace realcert::testing
