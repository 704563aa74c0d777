// The names of the strategy language: methods, measures and built-in strategies.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "kernel/engines/quantifiers/plan.hpp"
#include "kernel/engines/scheduler.hpp"
#include "kernel/methods/goal.hpp"

namespace realcert::strategy {

struct MethodEntry {
  std::string_view name;
  std::string_view summary;
  /// Null for a search, which the interpreter runs so that it can resume.
  Method run = nullptr;
  /// For a search: whether it may learn only lemmas of ordered-field reasoning.
  bool elementary = false;
  /// What it runs on a goal with a task. Without one, it leaves such a goal alone.
  std::optional<quantifiers::Algorithm> algorithm{};
  /// Whether it only sets how the others work, on any goal.
  bool is_setting = false;
};

struct MeasureEntry {
  std::string_view name;
  std::string_view summary;
  std::uint64_t (*of)(const Goal&, Lane) = nullptr;
  /// Whether it is a condition by itself, and takes no comparison.
  bool boolean = false;
};

std::span<const MethodEntry> method_table();
std::span<const MeasureEntry> measures();
/// Definitions, as a strategy file has them.
std::string_view built_in_strategies();

/// A strategy file of the built-in strategies, with the methods and measures in comments.
std::string describe_language();

}  // namespace realcert::strategy
