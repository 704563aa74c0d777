// An elimination from the user's terms to the terms that are printed, with what certifies it.
#pragma once

#include "certs/stream/writer.hpp"
#include "kernel/qe/elimination.hpp"

namespace realcert::qe {

struct Request {
  std::optional<TermId> assumption;
  bool roots = false;
  /// Guarded points for the leading block, which the only assertion must have.
  bool answers = false;
  /// The formula lists intervals. There must be at most one free variable.
  bool intervals = false;
};

class Eliminator {
 public:
  /// `run` applies the strategy to a goal.
  Eliminator(Encoding& encoding, quantifiers::Formulas& formulas, quantifiers::Resources resources,
             std::function<void(Goal&)> run)
      : encoding_(encoding),
        formulas_(formulas),
        normaliser_(formulas, &encoding),
        resources_(std::move(resources)),
        run_(std::move(run)) {}

  /// Nothing if the strategy ends without a result.
  std::optional<Equivalence> eliminate(const std::vector<TermId>& assertions,
                                       const Request& request);

 private:
  /// From the literal of a term, as the checker closes it over its defined variables, to one that
  /// the engines take.
  quantifiers::Rewrite closed(TermId term);
  /// The `to` of the second is the literal of the first.
  std::optional<std::pair<TermId, quantifiers::Rewrite>> equivalent(TermId term, bool roots);
  /// The same result, with the formula that lists its intervals.
  std::optional<std::pair<TermId, quantifiers::Rewrite>> as_intervals(
      TermId formula, const quantifiers::Rewrite& result);
  /// The clause that the first implies the second under the assumption, or no step.
  Step implication(TermId from, TermId to);
  bool answer(TermId statement, const quantifiers::Rewrite& result, bool roots,
              Equivalence& equivalence);

  Encoding& encoding_;
  quantifiers::Formulas& formulas_;
  quantifiers::Rewriter normaliser_;
  quantifiers::Resources resources_;
  std::function<void(Goal&)> run_;
  quantifiers::Rewrite assumption_;
};

/// The constants of the leading quantifiers of one kind, in order and each once, and their body.
struct LeadingBlock {
  std::vector<TermId> constants;
  TermId body;
  bool universal = false;
};
LeadingBlock leading_block(const TermTable& terms, TermId formula);

}  // namespace realcert::qe
