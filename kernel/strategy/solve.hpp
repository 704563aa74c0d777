// Decides a conjunction of assertions within the user's limits.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "kernel/strategy/attempt.hpp"

namespace realcert {

struct Limits {
  std::optional<double> seconds;
  /// On the resident memory of the whole process.
  std::optional<std::size_t> megabytes;
  unsigned threads = 1;
  /// Null for the default.
  std::shared_ptr<const strategy::Program> strategy{};

  /// "timeout" or "memout" if that limit is reached after so many seconds, and else nothing.
  std::string reached(double elapsed) const;
};

struct Result {
  Answer answer = Answer::kUnknown;
  /// For `kUnknown`: "timeout", "memout", "incomplete" if the strategy ran to its end, or the
  /// stated limit that the problem is past.
  std::string reason;
  /// The attempt that gave the answer. Null for `kUnknown`.
  std::shared_ptr<Attempt> attempt;
  std::vector<std::pair<std::string, std::uint64_t>> statistics;
  double seconds = 0;

  void write_section(CertificateWriter& writer) const;
};

/// Returns soon after a limit is reached. An attempt that is inside one long FLINT call then runs
/// on in the background until that call ends.
Result solve(const TermTable& terms, const std::vector<TermId>& assertions, Limits limits = {});

/// Likewise, for a formula without quantifiers that is equivalent to their conjunction.
Result eliminate(const TermTable& terms, const std::vector<TermId>& assertions,
                 const qe::Request& request, Limits limits = {});

}  // namespace realcert
