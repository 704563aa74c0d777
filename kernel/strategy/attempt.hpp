// One run of the decision procedure on one problem, in a context that it borrows.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certs/stream/writer.hpp"
#include "kernel/qe/result.hpp"
#include "kernel/strategy/context.hpp"
#include "kernel/strategy/interpreter.hpp"
#include "kernel/theories/refiner.hpp"

namespace realcert {

enum class Answer : std::uint8_t { kSat, kUnsat, kUnknown, kEquivalent };

std::string_view name_of(Answer answer);

/// The positions of the assertions that a refutation uses.
std::vector<std::size_t> core_of(const Step& refutation);

/// Has a context to itself, and shares nothing else, so it can run on a thread of its own.
class Attempt {
 public:
  /// Copies the assertions out of `terms`. It borrows one of the contexts, unless the question has
  /// quantifiers, and gives it back in the end if it has answered.
  Attempt(const TermTable& terms, const std::vector<TermId>& assertions,
          const std::shared_ptr<IdleContexts>& contexts = {});
  /// Eliminates their quantifiers.
  Attempt(const TermTable& terms, const std::vector<TermId>& assertions, qe::Request request);

  /// Throws `Cancelled` or `LimitExceeded`, or else runs the strategy to its end.
  void run(const strategy::Node& strategy, Lane lane = {});
  /// May be called from any thread. A cancelled attempt is of no further use.
  void cancel() { context_->budget.cancel(); }

  Answer answer() const;
  void write_section(CertificateWriter& writer);
  std::vector<std::size_t> core() const { return core_of(refutation_); }

  /// After `kSat`: a term of the caller's table, which may be a new one, as a term of the model's.
  TermId import(const TermTable& terms, TermId term) { return context_->import(terms, term); }
  /// After `kSat`: makes the section about other assertions that the model satisfies. Any that has
  /// a quantifier must be among the present ones.
  void restate(const TermTable& source, const std::vector<TermId>& assertions);
  Model& model() { return model_.value(); }
  /// Has a value after `kEquivalent`.
  const std::optional<Equivalence>& equivalence() const { return equivalence_; }
  Encoding& encoding() { return context_->encoding; }
  const TermTable& terms() const { return context_->terms; }
  Budget& budget() { return context_->budget; }
  /// May be called from any thread.
  Ticks ticks() const { return context_->budget.spent() - first_tick_; }

  /// Named counts of the work done. Only while the attempt is not running.
  std::vector<std::pair<std::string, std::uint64_t>> statistics() const;
  /// The names of the methods that closed the goal or its cases.
  std::vector<std::string_view> closed_by() const;

 private:
  /// Gives the context back.
  struct Return {
    std::weak_ptr<IdleContexts> lender;
    bool answered;
    void operator()(Context* context) const;
  };
  using Loan = std::unique_ptr<Context, Return>;
  static Loan borrow(const TermTable& terms, const std::vector<TermId>& assertions,
                     const std::shared_ptr<IdleContexts>& contexts);

  void eliminate(const strategy::Node& strategy, Lane lane);
  /// Whether the checker will find the model's lemmas to hold.
  bool settle_lemmas();
  void decide(const std::vector<Step>& clauses, const strategy::Node& strategy, Lane lane);
  void decide_quantified(const std::vector<Step>& units, const strategy::Node& strategy, Lane lane);

  /// First, since all the rest points into it.
  Loan context_;
  Ticks first_tick_ = context_->budget.spent();
  Workspace workspace_{context_->pool, context_->atoms, {}};
  theories::Refiner refiner_{context_->encoding, context_->assertions()};
  Step refutation_;
  std::optional<Model> model_;
  quantifiers::Formulas formulas_{workspace_};
  /// From the model to assertions with quantifiers.
  std::vector<Step> lemmas_;
  std::optional<std::vector<TermId>> restated_;
  std::optional<qe::Request> request_;
  std::optional<Equivalence> equivalence_;
  strategy::Report report_;
  std::uint64_t solved_variables_ = 0;
};

}  // namespace realcert
