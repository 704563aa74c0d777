// The functions that a script need not define: those of the standard, and z3's.
#include <algorithm>
#include <array>
#include <map>

#include "frontends/smtlib/term_reader.hpp"
#include "kernel/logic/abbreviations.hpp"
#include "kernel/logic/definitions.hpp"
#include "kernel/logic/expansion.hpp"

namespace realcert::smtlib {
namespace {

constexpr std::size_t kMany = ~std::size_t{0};

struct Signature {
  std::string_view name;
  Operator op;
  /// Missing where the arguments only have to agree.
  std::optional<Sort> sort;
  std::size_t least;
  std::size_t most;
};

constexpr std::array<Signature, 31> kSignatures = {{
    {"/0", Operator::kDivideTotal, Sort::kReal, 2, 2},
    {"min", Operator::kMin, Sort::kReal, 2, 2},
    {"max", Operator::kMax, Sort::kReal, 2, 2},
    {"sqrt", Operator::kSqrt, Sort::kReal, 1, 1},
    {"+", Operator::kAdd, Sort::kReal, 1, kMany},
    {"-", Operator::kSubtract, Sort::kReal, 1, kMany},
    {"*", Operator::kMultiply, Sort::kReal, 1, kMany},
    {"/", Operator::kDivide, Sort::kReal, 2, kMany},
    {"^", Operator::kPower, Sort::kReal, 2, 2},
    {"abs", Operator::kAbs, Sort::kReal, 1, 1},
    {"to_real", Operator::kNumber, Sort::kReal, 1, 1},
    {"to_int", Operator::kFloor, Sort::kReal, 1, 1},
    {"is_int", Operator::kFloor, Sort::kReal, 1, 1},
    {"<", Operator::kLess, Sort::kReal, 2, kMany},
    {"<=", Operator::kLessEqual, Sort::kReal, 2, kMany},
    {">", Operator::kGreater, Sort::kReal, 2, kMany},
    {">=", Operator::kGreaterEqual, Sort::kReal, 2, kMany},
    {"=", Operator::kEqual, std::nullopt, 2, kMany},
    {"iff", Operator::kEqual, Sort::kBool, 2, 2},
    {"distinct", Operator::kDistinct, std::nullopt, 1, kMany},
    {"ite", Operator::kIte, std::nullopt, 3, 3},
    {"if", Operator::kIte, std::nullopt, 3, 3},
    {"not", Operator::kNot, Sort::kBool, 1, 1},
    {"and", Operator::kAnd, Sort::kBool, 0, kMany},
    {"or", Operator::kOr, Sort::kBool, 0, kMany},
    {"=>", Operator::kImplies, Sort::kBool, 2, kMany},
    {"implies", Operator::kImplies, Sort::kBool, 2, kMany},
    {"xor", Operator::kXor, Sort::kBool, 2, kMany},
    {"root<", Operator::kRootLess, Sort::kReal, 3, 3},
    {"root=", Operator::kRootEqual, Sort::kReal, 3, 3},
    {"root>", Operator::kRootGreater, Sort::kReal, 3, 3},
}};

// Those at the start of the table are not SMT-LIB.
constexpr std::size_t kTotalFunctions = 4;

[[noreturn]] void refuse_function(const SExpr& head) {
  unsupported(head, "the function " + show_word(head.to_string()) +
                        " is not declared, or belongs to a theory that is not supported");
}

/// The coefficients, as integers without a common factor, of which the last is positive.
std::vector<Rational> made_primitive(std::vector<Rational> coefficients) {
  Integer above = 0;
  Integer below = 1;
  for (const Rational& c : coefficients) {
    above = gcd(above, c.numerator());
    below = lcm(below, c.denominator());
  }
  const Rational scale = Rational(below, above) * coefficients.back().sign();
  for (Rational& c : coefficients) c = c * scale;
  return coefficients;
}

bool has_root_object(const SExpr& node) {
  return node.text == "root-obj" || std::ranges::any_of(node.items, has_root_object);
}

}  // namespace

TermId TermReader::chain(Operator op, const std::vector<TermId>& arguments) {
  std::vector<TermId> parts;
  for (std::size_t i = 1; i < arguments.size(); ++i)
    parts.push_back(terms_.apply(op, {arguments[i - 1], arguments[i]}));
  return parts.size() == 1 ? parts[0] : terms_.apply(Operator::kAnd, std::move(parts));
}

TermId TermReader::constant_exponent(const SExpr& node, TermId exponent) try {
  const std::optional<Rational> value = constant_value(terms_, exponent);
  if (!value) unsupported(node, "'^' is supported only with a rational constant as its exponent");
  return terms_.number(*value);
} catch (const LimitExceeded& limit) {
  unsupported(node, limit.what());
}

TermId TermReader::read_built_in(const SExpr& head, const SExpr& node) {
  const auto* signature =
      std::ranges::find(kSignatures.begin() + (stack_.total_functions ? 0 : kTotalFunctions),
                        kSignatures.end(), head.text, &Signature::name);
  if (signature == kSignatures.end() || !head.is_symbol()) refuse_function(head);
  const std::size_t count = node.items.size() - 1;
  if (count < signature->least || count > signature->most)
    refuse_count(head, signature->least, signature->most);

  const Operator op = signature->op;
  std::optional<Sort> sort = signature->sort;
  std::vector<TermId> arguments;
  if (op == Operator::kIte) arguments.push_back(read(node.items[1], Sort::kBool));
  while (arguments.size() < count) {
    const SExpr& item = node.items[arguments.size() + 1];
    arguments.push_back(sort ? read(item, *sort) : read(item));
    sort = terms_[arguments.back()].sort;
  }

  if (count == 0) return terms_.apply(op == Operator::kAnd ? Operator::kTrue : Operator::kFalse);
  if (op == Operator::kNumber) return arguments[0];
  if (head.text == "is_int") return is_integral(terms_, arguments[0]);
  if (op == Operator::kDistinct) {
    // As the format of certificates lays down.
    if (count > 32 && terms_[arguments[0]].sort == Sort::kReal)
      return terms_.apply(op, std::move(arguments));
    expand(node, count * (count - 1) / 2);
    return all_pairs(terms_, arguments);
  }
  if (role_of(op) == Role::kComparison) return chain(op, arguments);
  if (role_of(op) == Role::kRootAtom) {
    const Term& index = terms_[arguments[2]];
    if (terms_[arguments[0]].op != Operator::kConstant)
      throw Error(node.items[1].position, "expected a variable");
    if (index.op != Operator::kNumber || !index.value.is_integer() || index.value.sign() <= 0)
      throw Error(node.items[3].position, "expected the number of a root, from 1");
  }
  if (op == Operator::kPower) arguments[1] = constant_exponent(node.items[2], arguments[1]);
  if (op != Operator::kDivide && op != Operator::kXor && op != Operator::kImplies)
    return terms_.apply(op, std::move(arguments));
  TermId result = op == Operator::kImplies ? arguments.back() : arguments.front();
  for (std::size_t i = 1; i < count; ++i) {
    result = op == Operator::kImplies ? terms_.apply(op, {arguments[count - 1 - i], result})
                                      : terms_.apply(op, {result, arguments[i]});
  }
  return result;
}

// By zero, `div` and `mod` are unknown functions of the dividend, with names that no symbol has.
TermId TermReader::divide(const std::string& name, TermId a, TermId b) {
  const TermId value =
      name == "mod" ? remainder_of(terms_, a, b) : terms_.apply(Operator::kQuotient, {a, b});
  if (name == "div0" || (terms_[b].op == Operator::kNumber && terms_[b].value != 0)) return value;
  const TermId is_zero = terms_.apply(Operator::kEqual, {b, terms_.number(0)});
  return terms_.apply(Operator::kIte, {is_zero, terms_.application(name + "|0", true, {a}), value});
}

TermId TermReader::read_division(const SExpr& head, const SExpr& node) {
  const std::size_t most = head.text == "div" ? kMany : 2;
  if (node.items.size() < 3 || node.items.size() - 1 > most) refuse_count(head, 2, most);
  const TermId integer = terms_.number(0);
  TermId result = read_like(node.items[1], integer);
  for (std::size_t i = 2; i < node.items.size(); ++i)
    result = divide(head.text, result, read_like(node.items[i], integer));
  return result;
}

TermId TermReader::read_divisible(const SExpr& node) {
  const SExpr& head = node.items[0];
  head.expect_size(3, "(_ divisible NUMERAL)");
  const Rational divisor = read_numeral(head.items[2]).value_or(0);
  if (!divisor.is_integer() || divisor <= 0)
    throw Error(head.items[2].position, "expected a positive whole number");
  if (node.items.size() != 2) refuse_count(head.items[1], 1, 1);
  const TermId zero = terms_.number(0);
  const TermId dividend = read_like(node.items[1], zero);
  return terms_.apply(Operator::kEqual, {divide("mod", dividend, terms_.number(divisor)), zero});
}

// (_ at-most K) and (_ pble K WEIGHT ...), with their kin, compare a sum over the true arguments to
// K.
TermId TermReader::read_count(const SExpr& node) {
  using enum Operator;
  static const std::map<std::string, Operator> kRelations = {{"at-most", kLessEqual},
                                                             {"at-least", kGreaterEqual},
                                                             {"pble", kLessEqual},
                                                             {"pbge", kGreaterEqual},
                                                             {"pbeq", kEqual}};
  const SExpr& head = node.items[0];
  if (head.items.size() < 2 || !head.items[1].is_symbol() ||
      !kRelations.contains(head.items[1].text))
    refuse_function(head);
  const std::string& name = head.items[1].text;
  const bool weighted = name.starts_with("pb");
  const std::size_t count = node.items.size() - 1;
  if (count == 0) refuse_count(head.items[1], 1, kMany);
  head.expect_size(
      3 + (weighted ? count : 0),
      "(_ " + name +
          (weighted ? " BOUND WEIGHT ...), with a weight for each argument" : " BOUND)"));
  const auto index = [&](std::size_t i) {
    const std::optional<Rational> value = read_numeral(head.items[i]);
    if (!value) throw Error(head.items[i].position, "expected a number");
    return terms_.number(*value);
  };
  std::vector<TermId> summands;
  for (std::size_t i = 0; i < count; ++i) {
    const TermId condition = read(node.items[i + 1], Sort::kBool);
    const TermId weight = weighted ? index(3 + i) : terms_.number(1);
    summands.push_back(terms_.apply(kIte, {condition, weight, terms_.number(0)}));
  }
  return terms_.apply(kRelations.at(name), {terms_.apply(kAdd, std::move(summands)), index(2)});
}

// In the polynomial, x is its variable, and no name of the script means anything.
TermId TermReader::read_root_object(const SExpr& node) try {
  node.expect_size(3, "(root-obj POLYNOMIAL INDEX)");
  const SExpr& polynomial = node.items[1];
  const std::optional<Rational> index = read_numeral(node.items[2]);
  if (!index || !index->is_integer() || index->sign() <= 0)
    throw Error(node.items[2].position, "expected the number of a root, from 1");
  std::optional<std::vector<Rational>> coefficients;
  if (!has_root_object(polynomial)) {
    AssertionStack none;
    TermReader inner(none);
    const TermId x = inner.add_parameter(node, "x", inner.real_sort());
    coefficients = coefficients_in(none.terms(), inner.read(polynomial, Sort::kReal), x);
  }
  if (!coefficients || coefficients->size() < 2)
    throw Error(polynomial.position, "expected a polynomial in x");
  std::vector<TermId> arguments{terms_.number(*index)};
  for (const Rational& c : made_primitive(*coefficients)) arguments.push_back(terms_.number(c));
  const TermId result = terms_.apply(Operator::kRootObject, std::move(arguments));
  if (!root_exists(terms_, result))
    throw Error(node.items[2].position, "the polynomial does not have so many real roots");
  return result;
} catch (const LimitExceeded& limit) {
  unsupported(node, limit.what());
}

}  // namespace realcert::smtlib
