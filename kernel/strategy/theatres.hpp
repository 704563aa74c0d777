// The options of `cad(...)` in the strategy language, and the theatres that it can name.
#pragma once

#include <array>

#include "kernel/engines/cad/survey.hpp"

namespace realcert::strategy {

struct Node;

enum class TheatreName : std::uint8_t { kIntervals, kDeep, kGraded };

inline constexpr std::array<std::pair<std::string_view, TheatreName>, 3> kTheatres = {
    {{"intervals", TheatreName::kIntervals},
     {"deep", TheatreName::kDeep},
     {"graded", TheatreName::kGraded}}};
inline constexpr std::array<std::pair<std::string_view, cad::Selector>, 3> kSelectors = {
    {{"halves", cad::Selector::kHalves},
     {"stacks", cad::Selector::kStacks},
     {"singles", cad::Selector::kSingles}}};

struct CadSpec {
  bool open = false;
  bool partial = false;
  bool prune = false;
  /// A width, a selection or a procedure without a theatre varies `intervals`.
  std::optional<TheatreName> theatre;
  std::optional<std::size_t> width;
  std::optional<cad::Selector> selector;
  const Node* procedure = nullptr;
  /// The built-in strategies `bounding` and `thorough`.
  const Node* light = nullptr;
  const Node* strong = nullptr;
};

/// `as_procedure` makes a procedure of a strategy.
cad::Options cad_options(const CadSpec& spec,
                         const std::function<cad::Procedure(const Node&)>& as_procedure);

}  // namespace realcert::strategy
