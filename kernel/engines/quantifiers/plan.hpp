// The choices that one run of an engine for quantifiers makes.
#pragma once

#include <functional>
#include <span>

#include "kernel/engines/mcsat/search.hpp"
#include "kernel/methods/quantifiers/preprocess.hpp"

namespace realcert::quantifiers {

enum class Algorithm : std::uint8_t { kSearch, kCoverings, kNucad, kCad };

enum class Order : std::uint8_t {
  /// Each variable in turn is the one whose projection comes out smallest.
  kGreedy,
  kBrown,
  kDegree,
  kReversed,
};

struct Plan {
  Algorithm algorithm = Algorithm::kSearch;
  Order order = Order::kGreedy;
  Solving solving = Solving::kConstant;
  /// Whether virtual substitution goes before cells wherever it applies.
  bool substitute = false;
  /// Whether a search may change its order.
  bool dynamic = false;
  /// Whether a counterexample to a universal part is put in as it is. This is incomplete.
  bool instantiate = false;
  /// Whether the free variables of an elimination go in the opposite order.
  bool mirrored = false;
  /// Whether the formula is linear, so that a simplex searches and whole blocks are projected.
  bool linear = false;
  /// Whether it only tries a solution of the formula with multipliers for its universal parts.
  bool multipliers = false;
  /// Whether it only tries parameters that make its universal parts sums of squares.
  bool squares = false;
  /// The ticks of its first turn. Each later turn is twice as long.
  Ticks turn = 200'000;
};

/// The plans of an algorithm, which take turns.
std::span<const Plan> plans_of(Algorithm algorithm);
/// One thread's share of them, such that all shares have about as many ticks. It is never empty.
std::vector<Plan> share_of(const std::vector<Plan>& plans, unsigned thread, unsigned threads);

struct Counts {
  /// The samples at which an engine evaluated a formula, and those of them on a section.
  std::uint64_t cells = 0;
  std::uint64_t sections = 0;
  /// The sections that were settled as the limit of a sector.
  std::uint64_t closed_ends = 0;
  /// The pieces of NuCAD that had no point.
  std::uint64_t empty_pieces = 0;
  std::uint64_t test_points = 0;

  Counts& operator+=(const Counts& other);
};

/// What a run draws on.
struct Resources {
  Counts& counts;
  mcsat::Statistics& search;
  /// Closes a goal without quantifiers.
  std::function<void(Goal&)> decide;
};

}  // namespace realcert::quantifiers
