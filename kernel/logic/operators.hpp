// The operators of terms, and the one table of what each is.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "kernel/support/table.hpp"

namespace realcert {

enum class Operator : std::uint8_t {
  kConstant,
  kNumber,
  kAdd,
  kSubtract,  // with one argument, negation
  kMultiply,
  kDivide,       // x/0 is an unspecified function of x
  kDivideTotal,  // x/0 = 0
  kPower,        // the exponent is a number; see definitions.hpp unless it is natural
  kAbs,
  kMin,
  kMax,
  kSqrt,        // 0 below zero
  kRootObject,  // k, c0, c1, ...: the k-th real root of c0 + c1*x + ..., which exists
  kFloor,
  kQuotient,  // of integers, with a remainder from 0 to below the divisor's size; by 0 it is 0
  kApply,     // the value of the uninterpreted function that the term names
  kIte,
  kTrue,
  kFalse,
  kLess,
  kLessEqual,
  kGreater,
  kGreaterEqual,
  kEqual,
  kDistinct,  // of many reals, as one atom
  kNot,
  kAnd,
  kOr,
  kImplies,
  kXor,
  // x, p, k: the k-th real root of p in the constant x exists, and x is less, equal or greater.
  kRootLess,
  kRootEqual,
  kRootGreater,
  // The constants that are bound, and then the body.
  kExists,
  kForall,
};

enum class Role : std::uint8_t {
  kLeaf,
  kRealFunction,
  kChoice,  // of the sort of its branches
  kComparison,
  kConnective,
  kRootAtom,
  kQuantifier,
};

struct OperatorRow {
  Operator key;
  /// In certificates. It is the SMT-LIB name where there is one.
  std::string_view name;
  Role role;
};

inline constexpr auto kOperatorRows = std::to_array<OperatorRow>({
    {Operator::kConstant, "constant", Role::kLeaf},
    {Operator::kNumber, "number", Role::kLeaf},
    {Operator::kAdd, "+", Role::kRealFunction},
    {Operator::kSubtract, "-", Role::kRealFunction},
    {Operator::kMultiply, "*", Role::kRealFunction},
    {Operator::kDivide, "/", Role::kRealFunction},
    {Operator::kDivideTotal, "/0", Role::kRealFunction},
    {Operator::kPower, "^", Role::kRealFunction},
    {Operator::kAbs, "abs", Role::kRealFunction},
    {Operator::kMin, "min", Role::kRealFunction},
    {Operator::kMax, "max", Role::kRealFunction},
    {Operator::kSqrt, "sqrt", Role::kRealFunction},
    {Operator::kRootObject, "root-obj", Role::kRealFunction},
    {Operator::kFloor, "to_int", Role::kRealFunction},
    {Operator::kQuotient, "div0", Role::kRealFunction},
    {Operator::kApply, "apply", Role::kRealFunction},
    {Operator::kIte, "ite", Role::kChoice},
    {Operator::kTrue, "true", Role::kConnective},
    {Operator::kFalse, "false", Role::kConnective},
    {Operator::kLess, "<", Role::kComparison},
    {Operator::kLessEqual, "<=", Role::kComparison},
    {Operator::kGreater, ">", Role::kComparison},
    {Operator::kGreaterEqual, ">=", Role::kComparison},
    {Operator::kEqual, "=", Role::kComparison},
    {Operator::kDistinct, "distinct", Role::kComparison},
    {Operator::kNot, "not", Role::kConnective},
    {Operator::kAnd, "and", Role::kConnective},
    {Operator::kOr, "or", Role::kConnective},
    {Operator::kImplies, "=>", Role::kConnective},
    {Operator::kXor, "xor", Role::kConnective},
    {Operator::kRootLess, "root<", Role::kRootAtom},
    {Operator::kRootEqual, "root=", Role::kRootAtom},
    {Operator::kRootGreater, "root>", Role::kRootAtom},
    {Operator::kExists, "exists", Role::kQuantifier},
    {Operator::kForall, "forall", Role::kQuantifier},
});
static_assert(is_indexed_by_key(kOperatorRows));

inline std::string_view name_of(Operator op) { return row_of(kOperatorRows, op).name; }
inline Role role_of(Operator op) { return row_of(kOperatorRows, op).role; }

}  // namespace realcert
