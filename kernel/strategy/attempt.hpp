// One run of the decision procedure on one problem, with everything that it owns.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certs/stream/writer.hpp"
#include "kernel/qe/result.hpp"
#include "kernel/strategy/interpreter.hpp"

namespace realcert {

enum class Answer : std::uint8_t { kSat, kUnsat, kUnknown, kEquivalent };

std::string_view name_of(Answer answer);

/// The positions of the assertions that a refutation uses.
std::vector<std::size_t> core_of(const Step& refutation);

/// Shares nothing with its caller or with other attempts, so it can run on a thread of its own.
class Attempt {
 public:
  /// Copies the assertions out of `terms`. With a request, it eliminates their quantifiers.
  Attempt(const TermTable& terms, const std::vector<TermId>& assertions,
          std::optional<qe::Request> request = {});

  /// Throws `Cancelled` or `LimitExceeded`, or else runs the strategy to its end.
  void run(const strategy::Node& strategy, Lane lane = {});
  /// May be called from any thread. A cancelled attempt is of no further use.
  void cancel() { budget_.cancel(); }

  Answer answer() const;
  void write_section(CertificateWriter& writer);
  std::vector<std::size_t> core() const { return core_of(refutation_); }

  /// After `kSat`: a term of the caller's table, which may be a new one, as a term of the model's.
  TermId import(const TermTable& terms, TermId term) {
    return terms_.import(terms, term, renaming_);
  }
  Model& model() { return model_.value(); }
  /// Has a value after `kEquivalent`.
  const std::optional<Equivalence>& equivalence() const { return equivalence_; }
  Encoding& encoding() { return encoding_; }
  const TermTable& terms() const { return terms_; }
  Budget& budget() { return budget_; }

  /// Named counts of the work done. Only while the attempt is not running.
  std::vector<std::pair<std::string, std::uint64_t>> statistics() const;
  /// The names of the methods that closed the goal or its cases.
  std::vector<std::string_view> closed_by() const;

 private:
  void decide(const std::vector<Step>& clauses, const strategy::Node& strategy, Lane lane);

  void decide_quantified(const std::vector<Step>& units, const strategy::Node& strategy, Lane lane);
  std::vector<Step> quantified_units();

  TermTable terms_;
  TermTable::Renaming renaming_;
  std::vector<TermId> assertions_;
  Budget budget_;
  PolynomialPool pool_{budget_};
  AtomTable atoms_;
  Encoding encoding_{terms_, pool_, atoms_};
  Workspace workspace_{pool_, atoms_, {}};
  Step refutation_;
  std::optional<Model> model_;
  quantifiers::Formulas formulas_{workspace_};
  /// From the model to assertions with quantifiers.
  std::vector<Step> lemmas_;
  std::optional<qe::Request> request_;
  std::optional<Equivalence> equivalence_;
  strategy::Report report_;
  std::uint64_t solved_variables_ = 0;
};

}  // namespace realcert
