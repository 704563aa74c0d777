// Answers, with their models, formulas and certificates.
#pragma once

#include <optional>

#include "realcert/number.hpp"

namespace realcert::api {

enum class Answer : unsigned char { kSat, kUnsat, kEquivalent, kUnknown };

/// As "sat".
REALCERT_API std::ostream& operator<<(std::ostream& out, Answer answer);

namespace detail {
struct Outcome;
}  // namespace detail

/// A missing end is infinite.
struct RealInterval {
  std::optional<Number> lower;
  std::optional<Number> upper;
  bool lower_closed = false;
  bool upper_closed = false;
};

/// It outlives its solver, and may be used from any thread. To ask for what its answer does not
/// have throws `Error`.
class REALCERT_API Result {
 public:
  Result(const Result&) = default;
  Result& operator=(const Result&) = default;

  Answer answer() const;
  /// For `kUnknown`: "timeout", "memout", "cancelled", "incomplete" if the strategy ran to its end,
  /// or a sentence.
  const std::string& reason() const;

  /// For `kSat`, and any term without quantifiers. A variable that was not in the problem is 0, or
  /// false.
  Number value(const Term& term) const;
  bool holds(const Term& formula) const;
  /// For `kUnsat`: the positions of those that the proof uses, among the assertions and then the
  /// assumptions.
  std::vector<std::size_t> core() const;
  /// For `kEquivalent`.
  Term formula() const;
  /// Where that holds, in order, if it has at most one variable, which is real.
  std::vector<RealInterval> intervals() const;

  /// The text that `verify` and `realcert-check` read. For `kUnknown`, it claims nothing.
  std::string certificate() const;

 private:
  friend struct detail::Access;
  explicit Result(std::shared_ptr<detail::Outcome> outcome) : outcome_(std::move(outcome)) {}

  std::shared_ptr<detail::Outcome> outcome_;
};

struct Verdict {
  Answer answer = Answer::kUnknown;
  /// What the answer is about, in SMT-LIB. An optimum is `kSat`; its claims follow the assertions,
  /// and the last line is a comment with the checker's verdict, such as "; optimal".
  std::string statement;
};

/// Runs the checker, and returns a verdict for each section. Throws `Error` with the step or the
/// line at fault.
REALCERT_API std::vector<Verdict> verify(const std::string& certificate);
/// Also confirms that the certificate is about this SMT-LIB text.
REALCERT_API std::vector<Verdict> verify(const std::string& certificate, const std::string& script);

}  // namespace realcert::api
