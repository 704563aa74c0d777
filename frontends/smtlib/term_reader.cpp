#include "frontends/smtlib/term_reader.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

namespace realcert::smtlib {
namespace {

constexpr std::size_t kMany = ~std::size_t{0};
// Calls can double a term with each definition, and `distinct` squares its length.
constexpr std::size_t kMaxExpansion = 1'000'000;

struct Signature {
  std::string_view name;
  Operator op;
  /// Missing where the arguments only have to agree.
  std::optional<Sort> sort;
  std::size_t least;
  std::size_t most;
};

constexpr std::array<Signature, 26> kSignatures = {{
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
    {"<", Operator::kLess, Sort::kReal, 2, kMany},
    {"<=", Operator::kLessEqual, Sort::kReal, 2, kMany},
    {">", Operator::kGreater, Sort::kReal, 2, kMany},
    {">=", Operator::kGreaterEqual, Sort::kReal, 2, kMany},
    {"=", Operator::kEqual, std::nullopt, 2, kMany},
    {"distinct", Operator::kEqual, std::nullopt, 2, kMany},
    {"ite", Operator::kIte, std::nullopt, 3, 3},
    {"not", Operator::kNot, Sort::kBool, 1, 1},
    {"and", Operator::kAnd, Sort::kBool, 1, kMany},
    {"or", Operator::kOr, Sort::kBool, 1, kMany},
    {"=>", Operator::kImplies, Sort::kBool, 2, kMany},
    {"xor", Operator::kXor, Sort::kBool, 2, kMany},
    {"root<", Operator::kRootLess, Sort::kReal, 3, 3},
    {"root=", Operator::kRootEqual, Sort::kReal, 3, 3},
    {"root>", Operator::kRootGreater, Sort::kReal, 3, 3},
}};

// Those at the start of the table are not SMT-LIB.
constexpr std::size_t kTotalFunctions = 4;

bool is_root(Operator op) { return op >= Operator::kRootLess && op <= Operator::kRootGreater; }

[[noreturn]] void unsupported(const SExpr& node, const std::string& message) {
  throw Error(node.position, message, Error::Kind::kUnsupported);
}

[[noreturn]] void refuse_function(const SExpr& head) {
  static constexpr std::array<std::string_view, 6> kInteger = {"div",    "mod",    "rem",
                                                               "to_int", "is_int", "divisible"};

  if (std::ranges::find(kInteger, head.text) != kInteger.end()) {
    unsupported(head, "the integer function '" + head.text + "' is not supported");
  }
  unsupported(head, "the function " + show_word(head.to_string()) +
                        " is not declared, or belongs to a theory that is not supported");
}

[[noreturn]] void refuse_leaf(const SExpr& node, bool names_are_unknown) {
  if (node.kind == SExpr::Kind::kString) unsupported(node, "string literals are not supported");
  if (node.text.starts_with('#'))
    unsupported(node, "the bit-vector literal '" + node.text + "' is not supported");
  if (!node.is_symbol())
    throw Error(node.position, show_word(node.text) + " is neither a number nor a symbol");
  if (names_are_unknown || node.text.starts_with("re.") || node.text.starts_with("real.")) {
    unsupported(
        node, "'" + node.text + "' is not declared, or belongs to a theory that is not supported");
  }
  throw Error(node.position, show_word(node.text) + " is not declared");
}

[[noreturn]] void refuse_count(const SExpr& name, std::size_t least, std::size_t most) {
  throw Error(name.position, "'" + name.text + "' takes " + (least == most ? "" : "at least ") +
                                 std::to_string(least) + (least == 1 ? " argument" : " arguments"));
}

}  // namespace

Sort read_sort(const SExpr& sort) {
  if (sort.is_symbol() && sort.text == "Real") return Sort::kReal;
  if (sort.is_symbol() && sort.text == "Bool") return Sort::kBool;
  unsupported(sort, "the sort " + sort.to_string() + " is not supported, only Real and Bool");
}

bool is_numeral(const SExpr& node) {
  const std::string_view digits =
      std::string_view(node.text).substr(node.text.starts_with('-') ? 1 : 0);
  return node.kind == SExpr::Kind::kPlain && !digits.empty() &&
         digits.find_first_not_of("0123456789.") == std::string::npos && digits.front() != '.' &&
         digits.back() != '.' && std::ranges::count(digits, '.') <= 1;
}

std::optional<Rational> read_numeral(const SExpr& node) {
  if (!is_numeral(node)) return std::nullopt;
  if (node.text.size() > kMaxDigits) unsupported(node, "a number has more than 1000000 digits");
  const bool negative = node.text.starts_with('-');
  const Rational value =
      Rational::from_decimal(std::string_view(node.text).substr(negative ? 1 : 0));
  return negative ? -value : value;
}

std::optional<Rational> read_rational(const std::string& text) {
  const std::size_t slash = text.find('/');
  const auto number = [](const std::string& digits) {
    SExpr node;
    node.kind = SExpr::Kind::kPlain;
    node.text = digits;
    return read_numeral(node);
  };
  std::optional<Rational> top = number(text.substr(0, slash));
  if (!top || slash == std::string::npos) return top;
  const std::optional<Rational> bottom = number(text.substr(slash + 1));
  return bottom && bottom->sign() != 0 ? std::optional(*top / *bottom) : std::nullopt;
}

TermId TermReader::add_parameter(const SExpr& declaration) {
  declaration.expect_size(2, "(NAME SORT)");
  std::vector<TermId>& binding = bound_[declaration.items[0].symbol()];
  if (!binding.empty())
    throw Error(declaration.position,
                "two parameters are called '" + declaration.items[0].text + "'");
  // No symbol has a bar in its name, so a placeholder is distinct from every constant.
  return binding.emplace_back(
      terms_.constant("|" + std::to_string(parameters_++) + "|", read_sort(declaration.items[1])));
}

void TermReader::check_fresh(const SExpr& name) const {
  context_.check_fresh(name);
  if (labelled_.contains(name.text))
    throw Error(name.position, "'" + name.text + "' is already declared");
}

void TermReader::expand(const SExpr& node, std::size_t terms) {
  if ((expansion_ += terms) > kMaxExpansion)
    unsupported(node, "this expands the command to more than 1000000 terms");
}

void TermReader::commit() {
  for (const auto& [name, term] : labels_)
    context_.define(name, {Symbol::Kind::kLabel, {}, term, 0});
}

TermId TermReader::read(const SExpr& node, Sort sort) {
  const TermId term = read(node);
  if (terms_[term].sort == sort) return term;
  throw Error(node.position, sort == Sort::kReal ? "expected a Real term, not a Bool one"
                                                 : "expected a Bool term, not a Real one");
}

TermId TermReader::read(const SExpr& node) {
  if (!node.is_list()) return read_leaf(node);
  if (node.items.empty()) throw Error(node.position, "() is not a term");
  if (node.items[0].is("let")) return read_let(node);
  if (node.items[0].is("forall") || node.items[0].is("exists")) return read_quantifier(node);
  return node.items[0].is("!") ? read_annotated(node) : read_application(node);
}

TermId TermReader::read_leaf(const SExpr& node) {
  if (node.is_symbol()) {
    if (const auto it = bound_.find(node.text); it != bound_.end() && !it->second.empty())
      return it->second.back();
    if (const auto label = labelled_.find(node.text); label != labelled_.end())
      return label->second;
    if (const Symbol* symbol = context_.find(node.text)) return call(node, *symbol, node);
    if (node.text == "true") return terms_.apply(Operator::kTrue);
    if (node.text == "false") return terms_.apply(Operator::kFalse);
  }
  if (std::optional<Rational> value = read_numeral(node)) return terms_.number(std::move(*value));
  refuse_leaf(node, context_.has_unknown_names());
}

TermId TermReader::read_let(const SExpr& node) {
  node.expect_size(3, "(let ((NAME TERM) ...) TERM)");
  if (!node.items[1].is_list()) throw Error(node.items[1].position, "expected a list of bindings");
  const std::vector<SExpr>& bindings = node.items[1].items;
  std::vector<TermId> values;
  std::unordered_set<std::string_view> names;
  for (const SExpr& binding : bindings) {
    binding.expect_size(2, "(NAME TERM)");
    if (!names.insert(binding.items[0].symbol()).second) {
      throw Error(binding.position, "'" + binding.items[0].text + "' is bound twice in one let");
    }
    values.push_back(read(binding.items[1]));
  }
  for (std::size_t i = 0; i < bindings.size(); ++i)
    bound_[bindings[i].items[0].text].push_back(values[i]);
  const TermId body = read(node.items[2]);
  for (const SExpr& binding : bindings) bound_[binding.items[0].text].pop_back();
  return body;
}

// A bound variable is named by its level, so that no term that `let` carries inwards is captured.
TermId TermReader::read_quantifier(const SExpr& node) {
  node.expect_size(3, "(" + node.items[0].text + " ((NAME SORT) ...) TERM)");
  const std::vector<SExpr>& bindings = node.items[1].items;
  if (bindings.empty()) throw Error(node.items[1].position, "expected a list of variables");
  std::vector<TermId> arguments;
  std::unordered_set<std::string_view> names;
  for (const SExpr& binding : bindings) {
    binding.expect_size(2, "(NAME SORT)");
    const std::string& name = binding.items[0].symbol();
    if (!names.insert(name).second)
      throw Error(binding.position, "'" + name + "' is bound twice in one quantifier");
    arguments.push_back(
        terms_.constant(name + "|" + std::to_string(depth_), read_sort(binding.items[1])));
    bound_[name].push_back(arguments.back());
  }
  ++depth_;
  arguments.push_back(read(node.items[2], Sort::kBool));
  --depth_;
  for (const SExpr& binding : bindings) bound_[binding.items[0].text].pop_back();
  return terms_.apply(node.items[0].is("forall") ? Operator::kForall : Operator::kExists,
                      std::move(arguments));
}

TermId TermReader::read_annotated(const SExpr& node) {
  if (node.items.size() < 2) throw Error(node.position, "expected (! TERM ATTRIBUTE ...)");
  const TermId term = read(node.items[1]);
  for (std::size_t i = 2; i < node.items.size(); ++i) {
    if (!node.items[i].is(":named")) continue;
    if (i + 1 == node.items.size()) throw Error(node.items[i].position, ":named needs a name");
    if (parameters_ > 0 || depth_ > 0)
      throw Error(node.items[i].position,
                  "a term inside a function or a quantifier cannot be named");
    const SExpr& name = node.items[i + 1];
    check_fresh(name);
    labelled_.insert(labels_.emplace_back(name.text, term));
  }
  return term;
}

TermId TermReader::call(const SExpr& name, const Symbol& symbol, const SExpr& node) {
  if (symbol.kind == Symbol::Kind::kUnsupported)
    unsupported(name, "the declaration of '" + name.text + "' was refused");
  const std::size_t count = symbol.parameters.size();
  if (node.is_list() ? count == 0 || node.items.size() != count + 1 : count != 0)
    refuse_count(name, count, count);
  if (count == 0) return symbol.body;
  TermTable::Renaming arguments;
  for (std::size_t i = 0; i < count; ++i) {
    const TermId argument = read(node.items[i + 1], terms_[symbol.parameters[i]].sort);
    arguments[symbol.parameters[i]] = argument;
  }
  const std::vector<TermId> body = terms_.subterms(symbol.body);
  expand(node, body.size());
  // The body's quantifiers move inside those around the call, which keeps the arguments free.
  for (const TermId id : body) {
    const std::string bound = terms_[id].name;
    const std::size_t bar = bound.find('|');
    if (bar == std::string::npos || arguments.contains(id)) continue;
    const std::size_t level = std::stoul(bound.substr(bar + 1)) + depth_;
    arguments[id] =
        terms_.constant(bound.substr(0, bar + 1) + std::to_string(level), terms_[id].sort);
  }
  const TermId result = terms_.import(terms_, symbol.body, arguments);
  for (const auto& [before, after] : arguments) {
    if (is_root(terms_[before].op) && terms_[terms_[after].arguments[0]].op != Operator::kConstant)
      throw Error(node.position, "this call puts a compound term for the variable of a root");
  }
  return result;
}

TermId TermReader::compare(Operator op, bool distinct, const std::vector<TermId>& arguments) {
  std::vector<TermId> parts;
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    for (std::size_t j = distinct ? 0 : i - 1; j < i; ++j) {
      const TermId pair = terms_.apply(op, {arguments[j], arguments[i]});
      parts.push_back(distinct ? terms_.apply(Operator::kNot, {pair}) : pair);
    }
  }
  return parts.size() == 1 ? parts[0] : terms_.apply(Operator::kAnd, std::move(parts));
}

TermId TermReader::read_application(const SExpr& node) {
  const SExpr& head = node.items[0];
  if (head.is("_") || head.is("as"))
    unsupported(node, "the identifier " + node.to_string() + " is not supported");
  if (!head.is_symbol()) refuse_function(head);
  if (const Symbol* symbol = context_.find(head.text)) return call(head, *symbol, node);
  const auto* signature =
      std::ranges::find(kSignatures.begin() + (context_.total_functions ? 0 : kTotalFunctions),
                        kSignatures.end(), head.text, &Signature::name);
  if (signature == kSignatures.end()) refuse_function(head);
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

  if (op == Operator::kNumber) return arguments[0];
  if (head.text == "distinct") expand(node, count * (count - 1) / 2);
  if (op >= Operator::kLess && op <= Operator::kEqual)
    return compare(op, head.text == "distinct", arguments);
  if (is_root(op)) {
    const Term& index = terms_[arguments[2]];
    if (terms_[arguments[0]].op != Operator::kConstant)
      throw Error(node.items[1].position, "expected a variable");
    if (index.op != Operator::kNumber || !index.value.is_integer() || index.value.sign() <= 0)
      throw Error(node.items[3].position, "expected the number of a root, from 1");
  }
  if (op == Operator::kPower) {
    const Term& exponent = terms_[arguments[1]];
    if (exponent.op != Operator::kNumber || !exponent.value.is_integer() ||
        exponent.value.sign() < 0) {
      unsupported(node.items[2], "'^' is supported only with a natural number as its exponent");
    }
  }
  if (op != Operator::kDivide && op != Operator::kXor && op != Operator::kImplies)
    return terms_.apply(op, std::move(arguments));
  TermId result = op == Operator::kImplies ? arguments.back() : arguments.front();
  for (std::size_t i = 1; i < count; ++i) {
    result = op == Operator::kImplies ? terms_.apply(op, {arguments[count - 1 - i], result})
                                      : terms_.apply(op, {result, arguments[i]});
  }
  return result;
}

}  // namespace realcert::smtlib
