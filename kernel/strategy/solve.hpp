// Decides a conjunction of assertions within the user's limits.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "kernel/strategy/attempt.hpp"
#include "kernel/strategy/limits.hpp"

namespace realcert {

/// The certificate of an answer that rests on several attempts.
struct Sections {
  /// As the checker words it.
  std::string verdict;
  std::function<void(CertificateWriter&)> write;
};

struct Result {
  Answer answer = Answer::kUnknown;
  /// For `kUnknown`: "timeout", "memout", "cancelled", "incomplete" if the strategy ran to its end,
  /// or the stated limit that the problem is past.
  std::string reason;
  /// The attempt that gave the answer. Null for `kUnknown`.
  std::shared_ptr<Attempt> attempt;
  std::vector<std::pair<std::string, std::uint64_t>> statistics;
  double seconds = 0;
  double seconds_checking = 0;
  /// With these, even `kUnknown` has an attempt, which holds the best solution so far.
  std::optional<Sections> sections{};

  std::string verdict() const {
    return sections ? sections->verdict : std::string(name_of(answer));
  }
  void write_section(CertificateWriter& writer) const;
  /// With this one section.
  std::string certificate() const;
};

/// Returns soon after a limit is reached. The attempts then end, and free their memory, in the
/// background. A context comes back once the result and its copies are gone.
Result solve(const TermTable& terms, const std::vector<TermId>& assertions, Limits limits = {},
             const std::shared_ptr<IdleContexts>& contexts = {});

/// Likewise, for a formula without quantifiers that is equivalent to their conjunction.
Result eliminate(const TermTable& terms, const std::vector<TermId>& assertions,
                 const qe::Request& request, Limits limits = {});

}  // namespace realcert
