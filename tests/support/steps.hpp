// Certificates written by hand, with names in place of step numbers.
#pragma once

#include <string>
#include <vector>

namespace realcert::testing {

/// The certificate of steps, one to a line. The reals x, y, z, w, t and the Booleans a, b, c are
/// declared, and:
///
///   name = rule ...   names a step, and @name cites it, as @x cites the variable x
///   {x^2 - 2}         is that polynomial
///   {x^2 - 2}<        is that atom, and likewise with = and >
std::string assemble(const std::string& steps);

/// "accepted", the answer if the steps reach one, or the reason for failure.
std::string check_steps(const std::string& steps);

struct Forgery {
  /// Pairs of a text, which must occur in the steps, and its replacement.
  std::vector<std::string> edits;
  /// Part of the reason for the rejection.
  std::string reason;
};

/// Empty if the steps are accepted and each forgery is rejected for its reason.
std::string forgery_faults(const std::string& steps, const std::vector<Forgery>& forgeries);

/// Steps, and how what `check_steps` returns for them must end.
using Outcomes = std::vector<std::pair<std::string, std::string>>;

/// Empty if each has its outcome, after the common steps.
std::string outcome_faults(const std::string& common, const Outcomes& outcomes);

}  // namespace realcert::testing
