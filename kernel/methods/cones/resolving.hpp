// Resolution of two lemmas, of which one may turn out not to need the other.
#pragma once

#include <algorithm>

#include "certs/stream/step.hpp"

namespace realcert::cones {

inline bool has(const Step& step, Literal literal) {
  return std::ranges::binary_search(step.clause(), literal);
}

/// The first may have the literal, and the second its negation.
inline Step resolved(const Step& first, Literal literal, const Step& second) {
  if (!has(second, ~literal)) return second;
  if (literal != kFalse && !has(first, literal)) return first;
  Clause clause;
  std::ranges::remove_copy(first.clause(), std::back_inserter(clause), literal);
  std::ranges::remove_copy(second.clause(), std::back_inserter(clause), ~literal);
  return {std::move(clause), Step::Resolution{first, second}};
}

}  // namespace realcert::cones
