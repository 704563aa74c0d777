// Checks a certificate in one pass. docs/certificates.md describes the format.
#pragma once

#include <iosfwd>

#include "certs/checker/derivation.hpp"
#include "certs/checker/grammar.hpp"
#include "certs/checker/script.hpp"

namespace realcert::checker {

struct Verdict {
  /// "sat", "unsat", "equivalent", or "unknown" for a section that claims nothing.
  std::string answer;
  std::vector<TermId> assertions;
  /// For "equivalent": any assumption, then the formula, then any answers.
  std::vector<Claim> claims;
  /// The number of the section's last step.
  StepNumber step = 0;
  /// The command of the problem that it answers, in words. Empty if there is none.
  std::string question{};

  bool has_assumption() const { return !claims.empty() && claims[0].first == "assume"; }
};

struct Level;
struct Cylinder;
struct Elimination;
struct NamedLiteral {
  Literal literal = 0;
};
/// What later steps get by citing a step.
using Made = std::variant<std::monostate, TermId, Scaled, NamedLiteral, Clause, const Roots*, Cell*,
                          const Level*, const Cylinder*, const Elimination*>;

/// A step that has been accepted. What it points to lasts until the section ends.
struct Finding {
  const ParsedStep& step;
  const Made& made;
  /// What a `cell`, `cover` or `project` step needs, and how that was shown.
  Properties derivation;
  /// The atoms and the polynomials that all this is about.
  const Meaning& meaning;
  Facts& facts;
};
using Observer = std::function<void(const Finding&)>;

/// Returns a verdict for each section, or throws `Rejected` or `Unreadable`. Unless it is null, the
/// sections must answer the problem, which was read into the same `terms`.
std::vector<Verdict> check_certificate(std::istream& in, Terms& terms, const Problem* problem,
                                       const Observer& observer = {});

}  // namespace realcert::checker
