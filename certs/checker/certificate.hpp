// Checks a certificate in one pass. docs/certificates.md describes the format.
#pragma once

#include <iosfwd>

#include "certs/checker/script.hpp"

namespace realcert::checker {

struct Verdict {
  /// "sat", "unsat", or "unknown" for a section that claims nothing.
  std::string answer;
  std::vector<TermId> assertions;
};

/// Returns a verdict for each section, or throws `Rejected` or `Unreadable`. If `queries` is not
/// null, the sections must be about exactly those, which were read into the same `terms`.
std::vector<Verdict> check_certificate(std::istream& in, Terms& terms,
                                       const std::vector<Query>* queries);

}  // namespace realcert::checker
