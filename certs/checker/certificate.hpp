// Checks a certificate in one pass. docs/certificates.md describes the format.
#pragma once

#include <iosfwd>

#include "certs/checker/roots.hpp"
#include "certs/checker/script.hpp"

namespace realcert::checker {

inline constexpr int kLatestVersion = 2;

struct Verdict {
  /// "sat", "unsat", "equivalent", or "unknown" for a section that claims nothing.
  std::string answer;
  std::vector<TermId> assertions;
  /// For "equivalent": any assumption, then the formula, then any answers.
  std::vector<Claim> claims;
  /// The number of the section's last step.
  unsigned long step = 0;
  /// The command of the problem that it answers, in words. Empty if there is none.
  std::string question{};

  bool has_assumption() const { return !claims.empty() && claims[0].first == "assume"; }
};

/// Is shown the numbers of each `roots` step, once that is verified.
using RootsObserver = std::function<void(unsigned long step, const Roots&, Numbers&)>;

/// Returns a verdict for each section, or throws `Rejected` or `Unreadable`. Unless it is null, the
/// sections must answer the problem, which was read into the same `terms`.
std::vector<Verdict> check_certificate(std::istream& in, Terms& terms, const Problem* problem,
                                       const RootsObserver& observer = {});

}  // namespace realcert::checker
