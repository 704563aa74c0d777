// Checks a certificate in one pass. docs/certificates.md describes the format.
#pragma once

#include <iosfwd>

#include "certs/checker/derivation.hpp"
#include "certs/checker/grammar.hpp"
#include "certs/checker/script.hpp"

namespace realcert::checker {

struct Verdict {
  /// "sat", "unsat", "equivalent", or "unknown" for a section that claims nothing. For an optimum,
  /// a word for each objective: "optimal", "unbounded", "bounded", "feasible" or "open".
  std::string answer;
  std::vector<TermId> assertions;
  /// For "equivalent": any assumption, then the formula, then any answers. For an optimum: each
  /// objective, and then what is shown of it.
  std::vector<Claim> claims;
  /// The number of the section's last step.
  StepNumber step = 0;
  /// The command of the problem that it answers, in words. Empty if there is none.
  std::string question{};
  /// These two are empty unless it is an optimum.
  std::string priority{};
  std::vector<Claim> objectives{};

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

// Checks the steps of a section, and of those that continue it: finds what each cites, and hands it
// to its rule.

/// Takes the steps in turn, and returns the verdict with the last of each section.
using StepCheck = std::function<std::optional<Verdict>(const ParsedStep&)>;

StepCheck open_section(Terms& terms, int version, const Observer& observer);

/// The last verdict is an optimum. Each of its claims takes one of those before it, which must show
/// that claim.
void conclude_optimum(Terms& terms, const std::string& priority, std::vector<Verdict>& verdicts);

// The tie between the sections of a certificate and the questions of a problem.

/// Throws `Rejected` unless each verdict answers the command that it is matched with, or
/// `Unreadable` if that command is not known. Notes the command in the verdict.
void tie(Terms& terms, const Problem& problem, int version, std::vector<Verdict>& verdicts);

/// A problem that the verdicts are tied to. Throws `Unreadable` if none can be written.
std::string script_for(Terms& terms, const std::vector<Verdict>& verdicts);

}  // namespace realcert::checker
