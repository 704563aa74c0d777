// Formulas that hold because of what their terms mean, though not at every real point.
#pragma once

#include "certs/checker/terms.hpp"

namespace realcert::checker {

/// [branch] The formula is (or (<= a k) (>= a (+ k 1))), and a and k are integers.
void check_branch(Terms& terms, TermId formula);

/// [distinct] That the term makes two of its arguments differ. Without any, that it holds if all
/// do.
TermId lemma_of_distinct(Terms& terms, TermId distinct, const std::vector<TermId>& pair);

/// The body of a quantifier, with the values for its constants. No variable is captured.
TermId instance_of(Terms& terms, TermId quantifier, const std::vector<TermId>& values);

/// The implication between a quantifier and its instance. In one direction it holds of all values
/// ([instance]), and in the other of some, which are `chosen` ([choose]).
TermId implication_of(Terms& terms, TermId quantifier, TermId instance, bool chosen);

}  // namespace realcert::checker
