// The steps of a certificate that the checker has accepted, in readable mathematics.
#pragma once

#include <map>

#include "certs/audit/geometry.hpp"

namespace realcert::audit {

namespace rule = checker::rule;
using checker::Cited;
using checker::CitedLiteral;

/// Text that is quoted in other steps is cut to this length.
inline constexpr std::size_t kQuoted = 200;
std::string clipped(const std::string& text, std::size_t length = kQuoted);

/// How tightly a text binds.
enum class Binding { kConnective, kRelation, kSum, kProduct, kName };

struct ReadableStep : checker::ParsedStep {
  std::string text{};
  /// For a literal.
  std::string negation{};
  Binding binding = Binding::kName;
  /// The steps that a reader would unfold next.
  std::vector<StepNumber> cited{};
  /// For a `roots` step, approximately.
  std::vector<double> roots{};

  /// "statement", "logic", "psatz", "interval", "roots", "cell", "quantifier" or "witness".
  std::string_view family() const;
};

/// A polynomial a*x + b with a > 0.
struct Threshold {
  Cited variable;
  mpq_class root;
};

/// x is at most, or at least, a value.
struct Bound {
  StepNumber variable = 0;
  double value = 0;
  /// -1 for a lower bound, 1 for an upper one, and 0 for an equation.
  int side = 0;
};

class Reading {
 public:
  /// Keeps the step. It has no text until `describe_steps` has seen them all.
  void add(const checker::Finding& finding);
  /// To be called after the last step.
  void finish();
  /// Each with the earlier steps that it needs.
  const std::vector<std::vector<const ReadableStep*>>& sections() const { return sections_; }

  std::map<StepNumber, ReadableStep>& steps() { return steps_; }
  const std::map<StepNumber, ReadableStep>& steps() const { return steps_; }
  const Geometry& geometry() const { return geometry_; }
  const ReadableStep& at(Cited cited) const { return steps_.at(cited.step); }
  /// The step and all that it cites, in order.
  std::vector<const ReadableStep*> ancestry(StepNumber last) const;

  /// The step's text, in parentheses if it binds less tightly than that.
  std::string operand(Cited cited, Binding least = Binding::kConnective) const;
  std::string literal(CitedLiteral cited) const;
  std::string negation(CitedLiteral cited) const { return literal({cited.step, !cited.negated}); }
  std::string value(const checker::Value& value) const;
  double approximate(const checker::Value& value) const;
  std::optional<Threshold> threshold(Cited polynomial) const;
  std::optional<Bound> bound(CitedLiteral literal) const;

 private:
  std::map<StepNumber, ReadableStep> steps_;
  std::vector<std::vector<const ReadableStep*>> sections_;
  Geometry geometry_;
};

}  // namespace realcert::audit
