// The set that a formula in one real variable describes.
#pragma once

#include "kernel/algebra/roots/closed_form.hpp"
#include "kernel/logic/encoding.hpp"

namespace realcert::qe {

struct IntervalEnd {
  /// Missing if it is infinite.
  std::optional<ClosedForm> value;
  bool closed = false;
};

struct Intervals {
  /// Missing if the formula has none.
  std::optional<TermId> variable;
  /// In increasing order, and no two meet.
  std::vector<std::pair<IntervalEnd, IntervalEnd>> parts;
};

/// For the result of an elimination. Throws `LimitExceeded` if it has any other variable.
Intervals intervals_of(const TermTable& terms, TermId formula, Budget& budget);

/// The formula that lists them, with indexed roots for irrational ends.
TermId term_of(Encoding& encoding, const Intervals& intervals);

}  // namespace realcert::qe
