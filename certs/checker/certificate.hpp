// Checks a certificate in one pass. docs/certificates.md describes the format.
#pragma once

#include <iosfwd>

#include "certs/checker/roots.hpp"
#include "certs/checker/script.hpp"

namespace realcert::checker {

struct Verdict {
  /// "sat", "unsat", "equivalent", or "unknown" for a section that claims nothing.
  std::string answer;
  std::vector<TermId> assertions;
  /// For "equivalent": any assumption, then the formula, then any answers.
  std::vector<Claim> claims;
};

/// Is shown the numbers of each `roots` step, once that is verified.
using RootsObserver = std::function<void(unsigned long step, const Roots&, Numbers&)>;

/// Returns a verdict for each section, or throws `Rejected` or `Unreadable`. If `queries` is not
/// null, the sections must be about exactly those, which were read into the same `terms`. An
/// elimination that is the only section may be about `whole` instead.
std::vector<Verdict> check_certificate(std::istream& in, Terms& terms,
                                       const std::vector<Query>* queries,
                                       const RootsObserver& observer = {},
                                       const Query* whole = nullptr);

}  // namespace realcert::checker
