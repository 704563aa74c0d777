#include "certs/replay/calculus/rules.hpp"

#include <algorithm>
#include <sstream>

namespace realcert::replay {
namespace {

struct RuleRow {
  Rule key;
  std::string_view name;
  RuleFamily family;
  /// In prefix notation, with the conclusion last. p, q and r are formulas.
  const char* statement;
};

constexpr auto rule_rows() {
  using enum Rule;
  using enum RuleFamily;
  return std::to_array<RuleRow>({
      {kNone, "", kOther, ""},
      {kTruth, "truth", kOther, "true"},
      {kAbsurd, "absurd", kOther, "p   not p   false"},
      {kBoth, "both", kOther, "p   q   and p q"},
      {kLeft, "left", kOther, "and p q   p"},
      {kRight, "right", kOther, "and p q   q"},
      {kOrLeft, "or_left", kOther, "p   or p q"},
      {kOrRight, "or_right", kOther, "q   or p q"},
      {kNeither, "neither", kOther, "not p   not q   not or p q"},
      {kNorLeft, "nor_left", kOther, "not or p q   not p"},
      {kNorRight, "nor_right", kOther, "not or p q   not q"},
      {kApply, "apply", kOther, "=> p q   p   q"},
      {kCounterexample, "counterexample", kOther, "p   not q   not => p q"},
      {kAntecedent, "antecedent", kOther, "not => p q   p"},
      {kConsequent, "consequent", kOther, "not => p q   not q"},
      {kIff, "iff", kOther, "=> p q   => q p   iff p q"},
      {kForward, "forward", kOther, "iff p q   p   q"},
      {kBackward, "backward", kOther, "iff p q   q   p"},
      {kThen, "then", kOther, "p   iff if p q r q"},
      {kElse, "else", kOther, "not p   iff if p q r r"},

      {kLess, "less", kComparison, "iff < a b < 0 - b a"},
      {kAtMost, "at_most", kComparison, "iff <= a b <= 0 - b a"},
      {kGreater, "greater", kComparison, "iff > a b < 0 - a b"},
      {kAtLeast, "at_least", kComparison, "iff >= a b <= 0 - a b"},
      {kEqual, "equal", kComparison, "iff = a b = - a b 0"},
      {kNotLess, "not_less", kComparison, "iff not < a b <= 0 - a b"},
      {kNotAtMost, "not_at_most", kComparison, "iff not <= a b < 0 - a b"},
      {kNotGreater, "not_greater", kComparison, "iff not > a b <= 0 - b a"},
      {kNotAtLeast, "not_at_least", kComparison, "iff not >= a b < 0 - b a"},
      {kNotEqual, "not_equal", kComparison, "iff not = a b not = - a b 0"},

      {kSamePos, "same_pos", kRestating, "< 0 a   = a b   < 0 b"},
      {kSameNonneg, "same_nonneg", kRestating, "<= 0 a   = a b   <= 0 b"},
      {kSameZero, "same_zero", kRestating, "= a 0   = a b   = b 0"},
      {kSameNonzero, "same_nonzero", kRestating, "not = a 0   = a b   not = b 0"},
      {kPosNonneg, "pos_nonneg", kRestating, "< 0 a   <= 0 a"},
      {kZeroNonneg, "zero_nonneg", kRestating, "= a 0   <= 0 a"},
      {kPosNonzero, "pos_nonzero", kOther, "< 0 a   not = a 0"},
      {kStrict, "strict", kOther, "<= 0 a   not = a 0   < 0 a"},
      {kPinch, "pinch", kOther, "<= 0 a   <= 0 b   = + a b 0   = a 0"},
      {kIrreflexive, "irreflexive", kOther, "< 0 a   = a 0   false"},
      {kAddPosNonneg, "add_pos_nonneg", kSum, "< 0 a   <= 0 b   < 0 + a b"},
      {kAddNonnegPos, "add_nonneg_pos", kSum, "<= 0 a   < 0 b   < 0 + a b"},
      {kAddNonneg, "add_nonneg", kSum, "<= 0 a   <= 0 b   <= 0 + a b"},
      {kAddZero, "add_zero", kSum, "= a 0   = b 0   = + a b 0"},
      {kAddNonzeroZero, "add_nonzero_zero", kSum, "not = a 0   = b 0   not = + a b 0"},
      {kAddZeroNonzero, "add_zero_nonzero", kSum, "= a 0   not = b 0   not = + a b 0"},
      {kMulPos, "mul_pos", kProduct, "< 0 a   < 0 b   < 0 * a b"},
      {kMulNonneg, "mul_nonneg", kProduct, "<= 0 a   <= 0 b   <= 0 * a b"},
      {kMulNonzero, "mul_nonzero", kProduct, "not = a 0   not = b 0   not = * a b 0"},
      {kZeroMul, "zero_mul", kOther, "= a 0   = * a b 0"},
      {kMulZero, "mul_zero", kOther, "= b 0   = * a b 0"},
      {kSquare, "square", kOther, "<= 0 ^ a 2"},
      {kSquarePos, "square_pos", kOther, "not = a 0   < 0 ^ a 2"},
      {kCancelPos, "cancel_pos", kCancelling, "< 0 a   < 0 * a b   < 0 b"},
      {kCancelNonneg, "cancel_nonneg", kCancelling, "< 0 a   <= 0 * a b   <= 0 b"},
      {kCancelZero, "cancel_zero", kCancelling, "not = a 0   = * a b 0   = b 0"},
      {kLeftNonzero, "left_nonzero", kOther, "not = * a b 0   not = a 0"},
      {kRightNonzero, "right_nonzero", kCancelling, "not = * a b 0   not = b 0"},

      {kDefineIf, "define_if", kDefinition, "iff = x if p a b  if p = x a = x b"},
      {kDefineAbs, "define_abs", kDefinition, "iff = x abs a  if < a 0 = x neg a = x a"},
      {kDefineMin, "define_min", kDefinition, "iff = x min a b  if < a b = x a = x b"},
      {kDefineMax, "define_max", kDefinition, "iff = x max a b  if < a b = x b = x a"},
      {kDefineSqrt, "define_sqrt", kDefinition,
       "iff = x sqrt a  if < a 0 = x 0 and >= x 0 = * x x a"},
      {kDefineQuotient, "define_quotient", kDefinition, "iff = x / a b  if = b 0 = x 0 = * x b a"},
      {kDefineUnspecified, "define_unspecified", kDefinition,
       "iff = x if = b 0 c / a b  and => = b 0 = x c if = b 0 true = * x b a"},
      {kLinearRoot, "linear_root", kOther, "not = a 0   exists x = + * a x b 0"},
      {kQuadraticRoot, "quadratic_root", kOther,
       "not = a 0   <= 0 - ^ b 2 * 4 * a c   exists x and = + * + * a x b x c 0 <= 0 + * 2 * a x "
       "b"},

      {kIntegerAdd, "integer_add", kOther, "integer a   integer b   integer + a b"},
      {kIntegerSub, "integer_sub", kOther, "integer a   integer b   integer - a b"},
      {kIntegerMul, "integer_mul", kOther, "integer a   integer b   integer * a b"},
      {kIntegerMin, "integer_min", kOther, "integer a   integer b   integer min a b"},
      {kIntegerMax, "integer_max", kOther, "integer a   integer b   integer max a b"},
      {kIntegerNeg, "integer_neg", kOther, "integer a   integer neg a"},
      {kIntegerAbs, "integer_abs", kOther, "integer a   integer abs a"},
      {kIntegerIf, "integer_if", kOther, "integer a   integer b   integer if p a b"},
      {kIntegerFloor, "integer_floor", kOther, "integer floor a"},
      {kIntegerDiv, "integer_div", kOther, "integer div a b"},
      {kBranch, "branch", kOther, "integer a   integer b   or <= a b >= a + b 1"},
      {kDefineFloor, "define_floor", kDefinition,
       "iff = x floor a  and integer x and <= x a < a + x 1"},
      {kDefineDiv, "define_div", kDefinition,
       "iff = x div a b  and integer x "
       "if = b 0 = x 0 and <= * b x a if < b 0 < a - * b x b < a + * b x b"},

      {kApartLeft, "apart_left", kOther,
       "not and = a 0 = c 0   not and = b 0 = c 0   not and = * a b 0 = c 0"},
      {kApartRight, "apart_right", kOther,
       "not and = a 0 = b 0   not and = a 0 = c 0   not and = a 0 = * b c 0"},
      {kSimpleProduct, "simple_product", kOther,
       "not and = a 0 = c 0   not and = b 0 = d 0   not and = a 0 = b 0   not and = * a b 0 = + * "
       "c b * a d 0"},
  });
}
constexpr auto kRuleRows = rule_rows();
static_assert(is_indexed_by_key(kRuleRows));

class Parser {
 public:
  explicit Parser(Expressions& table) : table_(table) {
    for (const char* name : {"a", "b", "c", "d", "p", "q", "r", "x"})
      variables_[name] = table.variable(name, *name >= 'p' && *name <= 'r' ? Op::kBool : Op::kReal);
  }

  Schema schema(const char* statement) {
    Schema result;
    std::istringstream line(statement);
    while (!(line >> std::ws).eof()) result.premises.push_back(expression(line));
    const Expr all = table_.conjunction(result.premises);
    result.conclusion = result.premises.back();
    result.premises.pop_back();
    result.variables = all->free.list();
    for (const Expr x : result.variables) {
      if (!table_.conjunction(result.premises).has(x)) result.open.push_back(x);
    }
    if (result.conclusion->is_binder()) result.open.push_back(result.conclusion[0]);
    return result;
  }

 private:
  Expr expression(std::istream& line) {
    std::string word;
    line >> word;
    if (variables_.contains(word)) return variables_.at(word);
    if (word[0] >= '0' && word[0] <= '9') return table_.number(Rational::from_decimal(word));
    const Op op = op_named(word);
    std::vector<Expr> arguments;
    while (arguments.size() < row_of(kOpRows, op).arity) arguments.push_back(expression(line));
    return table_.make(op, std::move(arguments));
  }

  Expressions& table_;
  std::map<std::string, Expr> variables_;
};

}  // namespace

std::string_view name_of(Rule rule) { return row_of(kRuleRows, rule).name; }
RuleFamily family_of(Rule rule) { return row_of(kRuleRows, rule).family; }

std::map<Rule, Schema> read_schemas(Expressions& table) {
  std::map<Rule, Schema> schemas;
  Parser parser(table);
  for (const RuleRow& row : kRuleRows) {
    if (row.key != Rule::kNone) schemas.emplace(row.key, parser.schema(row.statement));
  }
  return schemas;
}

}  // namespace realcert::replay
