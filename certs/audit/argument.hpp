// Why a refutation at some samples removes the whole of their cells, in sentences.
#pragma once

#include "certs/audit/extent.hpp"

namespace realcert::audit {

/// A sentence, with what it introduces: formulas, or the steps of a proof.
struct Paragraph {
  std::string text;
  std::vector<std::string> items{};
  std::vector<StepNumber> steps{};
};

/// A projection factor whose invariance an argument needs.
struct Needed {
  Factor factor = 0;
  /// Null if it has no zero, and so needs none.
  const LevelRecord* level = nullptr;
  /// Both null for a factor of a hypothesis.
  const Projected* origin = nullptr;
  const LevelRecord* origin_level = nullptr;
};

/// The factors of the literals, and their projections down to a cell of that depth. They go by
/// level, from the top.
std::vector<Needed> projection_for(const Refuted& refuted, const LevelRecord& top,
                                   std::size_t depth);

/// Over a cell of that depth, the literals are known to fail only where none of these is zero.
std::vector<Factor> unless_zero(const Refuted& refuted, const LevelRecord& top, std::size_t depth);

/// Such as "the discriminant in y of y^2 - x".
std::string origin_of(const Needed& needed, Extents& extents);

/// What the refutation of an `eliminate` step rests on, besides its bounds.
std::vector<std::string> hypotheses_of(const Reading& reading, const rule::Eliminate& step);

/// For any of the cells of that depth which the step removes, given their number: from the
/// selection to the refutation at the sample, and from there to the conclusion.
std::vector<Paragraph> refutation_in_words(const Reading& reading, StepNumber step,
                                           std::size_t cells);
std::vector<Paragraph> extension_in_words(const EliminationRecord& record, std::size_t depth,
                                          Extents& extents);

}  // namespace realcert::audit
