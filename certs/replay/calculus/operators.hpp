// The operators of the elementary language, and the one table of what each is.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "kernel/support/table.hpp"

namespace realcert::replay {

enum class Op : std::uint8_t {
  kReal,    // a variable
  kNumber,  // a natural number
  kAdd,
  kSubtract,
  kNegate,
  kMultiply,
  kDivide,  // x/0 = 0
  kPower,   // the exponent is a number
  kAbs,
  kMin,
  kMax,
  kSqrt,  // 0 below zero
  kIf,    // of reals or of formulas
  kFloor,
  kQuotient,  // Euclid's; by 0 it is 0
  kFunction,  // a variable, from one or more reals to a real
  kApply,     // to one argument at a time
  kBool,      // a variable
  kTrue,
  kFalse,
  kLess,
  kLessEqual,
  kGreater,
  kGreaterEqual,
  kEqual,
  kInteger,
  kIff,
  kNot,
  kAnd,
  kOr,
  kImplies,
  // These bind their first argument in their second.
  kExists,
  kForall,
  kNear,  // the formula holds for all values near the third argument
  // These are about the distinct real zeros of a polynomial, from the least, which is number 0.
  kRoot,
  kHasRoot,
  kCount,
  // These are about the set of points at which their first argument holds.
  kConnected,
  kWalls,  // the zeros that its second argument counts are continuous there
};

enum class OpKind : std::uint8_t {
  kVariable,
  kArithmetic,  // the numbers, and the operations of a field
  kDefined,     // by a rule, with cases
  kTruth,
  kComparison,
  kPredicate,
  kConnective,
  kBinder,
  kOfSet,
};

struct OpRow {
  Op key;
  std::string_view name;
  std::size_t arity;
  OpKind kind;
};

inline constexpr auto kOpRows = std::to_array<OpRow>({
    {Op::kReal, "real", 0, OpKind::kVariable},    {Op::kNumber, "number", 0, OpKind::kArithmetic},
    {Op::kAdd, "+", 2, OpKind::kArithmetic},      {Op::kSubtract, "-", 2, OpKind::kArithmetic},
    {Op::kNegate, "neg", 1, OpKind::kArithmetic}, {Op::kMultiply, "*", 2, OpKind::kArithmetic},
    {Op::kDivide, "/", 2, OpKind::kArithmetic},   {Op::kPower, "^", 2, OpKind::kArithmetic},
    {Op::kAbs, "abs", 1, OpKind::kDefined},       {Op::kMin, "min", 2, OpKind::kDefined},
    {Op::kMax, "max", 2, OpKind::kDefined},       {Op::kSqrt, "sqrt", 1, OpKind::kDefined},
    {Op::kIf, "if", 3, OpKind::kDefined},         {Op::kFloor, "floor", 1, OpKind::kDefined},
    {Op::kQuotient, "div", 2, OpKind::kDefined},  {Op::kFunction, "function", 0, OpKind::kVariable},
    {Op::kApply, "apply", 2, OpKind::kDefined},   {Op::kBool, "bool", 0, OpKind::kVariable},
    {Op::kTrue, "true", 0, OpKind::kTruth},       {Op::kFalse, "false", 0, OpKind::kTruth},
    {Op::kLess, "<", 2, OpKind::kComparison},     {Op::kLessEqual, "<=", 2, OpKind::kComparison},
    {Op::kGreater, ">", 2, OpKind::kComparison},  {Op::kGreaterEqual, ">=", 2, OpKind::kComparison},
    {Op::kEqual, "=", 2, OpKind::kComparison},    {Op::kInteger, "integer", 1, OpKind::kPredicate},
    {Op::kIff, "iff", 2, OpKind::kConnective},    {Op::kNot, "not", 1, OpKind::kConnective},
    {Op::kAnd, "and", 2, OpKind::kConnective},    {Op::kOr, "or", 2, OpKind::kConnective},
    {Op::kImplies, "=>", 2, OpKind::kConnective}, {Op::kExists, "exists", 2, OpKind::kBinder},
    {Op::kForall, "forall", 2, OpKind::kBinder},  {Op::kNear, "near", 3, OpKind::kBinder},
    {Op::kRoot, "zero", 3, OpKind::kBinder},      {Op::kHasRoot, "has_zero", 3, OpKind::kBinder},
    {Op::kCount, "zeros", 3, OpKind::kBinder},    {Op::kConnected, "connected", 1, OpKind::kOfSet},
    {Op::kWalls, "walls", 2, OpKind::kOfSet},
});
static_assert(is_indexed_by_key(kOpRows));

inline std::string_view name_of(Op op) { return row_of(kOpRows, op).name; }
inline Op op_named(std::string_view name) {
  const auto* row = std::ranges::find(kOpRows, name, &OpRow::name);
  if (row == kOpRows.end()) throw std::logic_error("an operator has no row");
  return row->key;
}
inline OpKind kind_of(Op op) { return row_of(kOpRows, op).kind; }

}  // namespace realcert::replay
