// The fixed lemmas that `rule` steps instantiate. rules.cpp states them.
#pragma once

#include "certs/replay/calculus/expression.hpp"

namespace realcert::replay {

// clang-format off
enum class Rule : std::uint8_t {
  kNone,  // for a step of another inference

  kTruth, kAbsurd, kBoth, kLeft, kRight, kOrLeft, kOrRight, kNeither, kNorLeft, kNorRight, kApply,
  kCounterexample, kAntecedent, kConsequent, kIff, kForward, kBackward, kThen, kElse,

  kLess, kAtMost, kGreater, kAtLeast, kEqual, kNotLess, kNotAtMost, kNotGreater, kNotAtLeast,
  kNotEqual,

  kSamePos, kSameNonneg, kSameZero, kSameNonzero, kPosNonneg, kZeroNonneg, kPosNonzero, kStrict,
  kPinch, kIrreflexive, kAddPosNonneg, kAddNonnegPos, kAddNonneg, kAddZero, kAddNonzeroZero,
  kAddZeroNonzero, kMulPos, kMulNonneg, kMulNonzero, kZeroMul, kMulZero, kSquare, kSquarePos,
  kCancelPos, kCancelNonneg, kCancelZero, kLeftNonzero, kRightNonzero,

  kDefineIf, kDefineAbs, kDefineMin, kDefineMax, kDefineSqrt, kDefineQuotient,
  kDefineUnspecified, kLinearRoot, kQuadraticRoot,

  kIntegerAdd, kIntegerSub, kIntegerMul, kIntegerMin, kIntegerMax, kIntegerNeg, kIntegerAbs,
  kIntegerIf, kIntegerFloor, kIntegerDiv, kBranch, kDefineFloor, kDefineDiv,

  kApartLeft, kApartRight, kSimpleProduct,
};
// clang-format on

/// The rules that a back end may treat alike.
enum class RuleFamily : std::uint8_t {
  kComparison,  // a comparison is a sign of the difference of its sides
  kRestating,   // an equal term has the sign, or the same term has a weaker one
  kSum,
  kProduct,     // of factors that are not zero, or not negative
  kCancelling,  // the first factor is dropped
  kDefinition,
  kOther,
};

/// Each prover's library has the rule by this name.
std::string_view name_of(Rule rule);
RuleFamily family_of(Rule rule);

/// What a rule states.
struct Schema {
  /// The free variables, in the order of their names.
  std::vector<Expr> variables;
  /// Those that no premise has, in the same order, and then those that the conclusion binds.
  std::vector<Expr> open;
  std::vector<Expr> premises;
  Expr conclusion;
};

std::map<Rule, Schema> read_schemas(Expressions& table);

}  // namespace realcert::replay
