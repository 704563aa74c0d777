// The tie between the sections of a certificate and the questions of a problem.
#pragma once

#include "certs/checker/certificate.hpp"

namespace realcert::checker {

/// Throws `Rejected` unless each verdict answers the command that it is matched with, or
/// `Unreadable` if that command is not known. Notes the command in the verdict.
void tie(Terms& terms, const Problem& problem, int version, std::vector<Verdict>& verdicts);

/// A problem that the verdicts are tied to. Throws `Unreadable` if none can be written.
std::string script_for(Terms& terms, const std::vector<Verdict>& verdicts);

}  // namespace realcert::checker
