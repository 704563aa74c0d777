#include "frontends/smtlib/term_reader.hpp"

#include <algorithm>
#include <span>
#include <unordered_set>

namespace realcert::smtlib {
namespace {

// Calls can double a term with each definition, and `distinct` squares its length.
constexpr std::size_t kMaxExpansion = 1'000'000;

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

}  // namespace

void refuse_count(const SExpr& name, std::size_t least, std::size_t most) {
  throw Error(name.position, "'" + name.text + "' takes " + (least == most ? "" : "at least ") +
                                 std::to_string(least) + (least == 1 ? " argument" : " arguments"));
}

bool is_numeral(const SExpr& node) {
  const std::string_view digits =
      std::string_view(node.text).substr(node.text.starts_with('-') ? 1 : 0);
  return node.kind == SExpr::Kind::kPlain && !digits.empty() &&
         digits.find_first_not_of("0123456789.") == std::string::npos && digits.front() != '.' &&
         std::ranges::count(digits, '.') <= 1;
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

TermId TermReader::add_parameter(const SExpr& name, const std::string& key, TermId sort) {
  if (local(key)) throw Error(name.position, "two parameters are called '" + name.text + "'");
  // No symbol has a bar in its name, so a stand-in is distinct from every constant.
  return bound_[key].emplace_back(
      terms_.constant_like("|" + std::to_string(parameters_++) + "|", sort));
}

// A defined sort is Real, Int, Bool or one of its arguments, so only that argument need be read.
TermId TermReader::term_of_sort(const SExpr& sort) {
  const bool applied = sort.items.size() > 1;
  const SExpr& name = applied ? sort.items[0] : sort;
  const std::string key = name.is_symbol() ? sort_key(name.text) : "";
  if (const std::optional<TermId> parameter = local(key); parameter && !key.empty()) {
    if (applied) refuse_count(name, 0, 0);
    return *parameter;
  }
  const Symbol* symbol = key.empty() ? nullptr : stack_.find(key);
  if (symbol == nullptr) {
    if (!applied && key == sort_key("Real")) return real_sort();
    if (!applied && key == sort_key("Int")) return terms_.number(0);
    if (!applied && key == sort_key("Bool")) return terms_.apply(Operator::kTrue);
    unsupported(sort,
                "the sort " + sort.to_string() + " is not supported, only Real, Int and Bool");
  }
  if (symbol->kind == Symbol::Kind::kRefused)
    unsupported(name, "the declaration of the sort '" + name.text + "' was refused");
  const std::vector<TermId>& parameters = symbol->parameters;
  if (parameters.size() != (applied ? sort.items.size() - 1 : 0))
    refuse_count(name, parameters.size(), parameters.size());
  const auto position = std::ranges::find(parameters, symbol->body);
  if (position == parameters.end()) return symbol->body;
  return term_of_sort(sort.items[static_cast<std::size_t>(position - parameters.begin()) + 1]);
}

void TermReader::check_fresh(const SExpr& name) const {
  stack_.check_fresh(name, name.text);
  if (labelled_.contains(name.text))
    throw Error(name.position, "'" + name.text + "' is already declared");
}

void TermReader::expand(const SExpr& node, std::size_t terms) {
  expansion_ += terms;
  if (expansion_ > kMaxExpansion)
    unsupported(node, "this expands the command to more than 1000000 terms");
}

void TermReader::commit() {
  for (const auto& [name, term] : labels_) stack_.define(name, {Symbol::Kind::kLabel, {}, term});
}

TermId TermReader::read(const SExpr& node, Sort sort) {
  const TermId term = read(node);
  if (terms_[term].sort == sort) return term;
  throw Error(node.position, sort == Sort::kReal ? "expected a Real term, not a Bool one"
                                                 : "expected a Bool term, not a Real one");
}

TermId TermReader::read_like(const SExpr& node, TermId sample) {
  if (!terms_[sample].is_integer) return read(node, terms_[sample].sort);
  const TermId term = read(node);
  if (terms_[term].is_integer) return term;
  throw Error(node.position, terms_[term].sort == Sort::kBool
                                 ? "expected an Int term, not a Bool one"
                                 : "expected an Int term, not a Real one; to_int rounds down");
}

bool TermReader::has_real_part(const SExpr& node) const {
  if (is_numeral(node)) return node.text.find('.') != std::string::npos;
  const SExpr& head = node.is_list() ? node.items[0] : node;
  if (const Symbol* symbol = head.is_symbol() ? stack_.find(head.text) : nullptr)
    return symbol->is_real;
  if (head.is("to_real") || head.is("/")) return true;
  if (head.is("let")) return has_real_part(node.items[2]);
  if (head.is("!")) return has_real_part(node.items[1]);
  const bool chooses = head.is("ite") || head.is("if");
  if (!chooses && !head.is("+") && !head.is("-") && !head.is("*") && !head.is("abs") &&
      !head.is("^"))
    return false;
  return std::ranges::any_of(std::span(node.items).subspan(chooses ? 2 : 1),
                             [this](const SExpr& item) { return has_real_part(item); });
}

// A term of numerals alone is Real, as it is in the logics without Int.
bool TermReader::is_written_as_integer(const SExpr& node, TermId term) const {
  return terms_[term].is_integer && terms_.goes_beyond_reals(term) && !has_real_part(node);
}

TermId TermReader::read(const SExpr& node) {
  if (!node.is_list()) return read_leaf(node);
  if (node.items.empty()) throw Error(node.position, "() is not a term");
  if (node.items[0].is("let")) return read_let(node);
  if (node.items[0].is("forall") || node.items[0].is("exists")) return read_quantifier(node);
  if (node.items[0].is("as")) {
    node.expect_size(3, "(as NAME SORT)");
    return with_sort(read_leaf(node.items[1]), node);
  }
  return node.items[0].is("!") ? read_annotated(node) : read_application(node);
}

/// What a binder or a label of this command makes of the name.
std::optional<TermId> TermReader::local(const std::string& name) const {
  if (const auto it = bound_.find(name); it != bound_.end() && !it->second.empty())
    return it->second.back();
  const auto it = labelled_.find(name);
  return it == labelled_.end() ? std::nullopt : std::optional(it->second);
}

TermId TermReader::with_sort(TermId term, const SExpr& annotation) {
  const std::string& name = annotation.items[1].symbol();
  const TermId sort = term_of_sort(annotation.items[2]);
  if (terms_[term].fits(terms_[sort])) return term;
  throw Error(annotation.items[2].position, "'" + name + "' does not have this sort");
}

TermId TermReader::read_leaf(const SExpr& node) {
  if (node.is_symbol()) {
    if (const std::optional<TermId> known = local(node.text)) return *known;
    if (const Symbol* symbol = stack_.find(node.text)) return call(node, *symbol, node);
    // z3 prints a conjunction or a disjunction of nothing as the bare name.
    if (node.text == "true" || node.text == "and") return terms_.apply(Operator::kTrue);
    if (node.text == "false" || node.text == "or") return terms_.apply(Operator::kFalse);
  }
  if (std::optional<Rational> value = read_numeral(node)) return terms_.number(std::move(*value));
  refuse_leaf(node, stack_.has_unknown_names());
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
        terms_.constant_like(name + "|" + std::to_string(depth_), term_of_sort(binding.items[1])));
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
  if (symbol.kind == Symbol::Kind::kRefused)
    unsupported(name, "the declaration of '" + name.text + "' was refused");
  const std::size_t count = symbol.parameters.size();
  if (node.is_list() ? count == 0 || node.items.size() != count + 1 : count != 0)
    refuse_count(name, count, count);
  if (count == 0) return symbol.body;
  TermTable::Renaming arguments;
  for (std::size_t i = 0; i < count; ++i) {
    const TermId argument = read_like(node.items[i + 1], symbol.parameters[i]);
    arguments[symbol.parameters[i]] = argument;
  }
  const std::vector<TermId> body = terms_.subterms(symbol.body);
  expand(node, body.size());
  // The body's quantifiers move inside those around the call, which keeps the arguments free.
  for (const TermId id : body) {
    const std::string bound = terms_[id].name;
    const std::size_t bar = bound.find('|');
    if (terms_[id].op != Operator::kConstant || bar == std::string::npos || arguments.contains(id))
      continue;
    const std::size_t level = std::stoul(bound.substr(bar + 1)) + depth_;
    arguments[id] = terms_.constant_like(bound.substr(0, bar + 1) + std::to_string(level), id);
  }
  const TermId result = terms_.import(terms_, symbol.body, arguments);
  for (const auto& [before, after] : arguments) {
    if (terms_[before].is_root_atom() &&
        terms_[terms_[after].arguments[0]].op != Operator::kConstant)
      throw Error(node.position, "this call puts a compound term for the variable of a root");
  }
  return result;
}

TermId TermReader::read_application(const SExpr& node) {
  const SExpr& head = node.items[0];
  if (head.is("_")) unsupported(node, "the identifier " + node.to_string() + " is not supported");
  if (!head.items.empty() && head.items[0].is("_"))
    return head.items.size() > 1 && head.items[1].is("divisible") ? read_divisible(node)
                                                                  : read_count(node);
  if (head.items.empty() || !head.items[0].is("as")) return read_call(head, node);
  head.expect_size(3, "(as NAME SORT)");
  if (node.items.size() == 1) throw Error(node.position, "expected arguments");
  return with_sort(read_call(head.items[1], node), head);
}

TermId TermReader::read_call(const SExpr& head, const SExpr& node) {
  if (head.is_symbol()) {
    if (local(head.text)) throw Error(head.position, "'" + head.text + "' is no function here");
    if (const Symbol* symbol = stack_.find(head.text)) return call(head, *symbol, node);
  }
  if (head.is_symbol() &&
      (head.text == "div" || head.text == "mod" || (head.text == "div0" && stack_.total_functions)))
    return read_division(head, node);
  return node.items[0].is("root-obj") ? read_root_object(node) : read_built_in(head, node);
}

}  // namespace realcert::smtlib
