#include "certs/checker/term_reader.hpp"

#include <algorithm>

#include "certs/checker/meaning.hpp"

namespace realcert::checker {
namespace {

bool is_list(const SExpr& node) { return node.kind == SExpr::Kind::kList; }
bool is_binder(const SExpr& node) { return node[0].is("forall") || node[0].is("exists"); }

/// The polynomial that a real term means.
Fraction polynomial_of(Terms& terms, TermId root) {
  expect(!terms[root].is_formula, "a formula stands where a real term must");
  Facts facts;
  Meaning meaning(terms, facts);
  for (const TermId id : terms.subterms({root})) meaning.read(id);
  return meaning.fraction(root);
}

TermId constant_exponent(Terms& terms, TermId id) {
  if (terms[id].op == "number") return id;
  const Fraction value = polynomial_of(terms, id);
  expect(value.numerator.is_constant(), "an exponent is not a constant");
  return terms.number(mpq_class(value.numerator.constant()) / value.denominator);
}

}  // namespace

std::optional<mpq_class> numeral(const SExpr& node) {
  const std::string digits = node.text.substr(node.text.starts_with('-') ? 1 : 0);
  const std::size_t point = digits.find('.');
  const std::string whole = digits.substr(0, point);
  const std::string fraction = point == std::string::npos ? "" : digits.substr(point + 1);
  if (node.kind != SExpr::Kind::kPlain || whole.empty() ||
      (whole + fraction).find_first_not_of("0123456789") != std::string::npos) {
    return std::nullopt;
  }
  const mpq_class value =
      parse_rational(whole + fraction + "/1" + std::string(fraction.size(), '0'));
  return node.text.starts_with('-') ? mpq_class(-value) : value;
}

TermId TermReader::add_parameter(const std::string& name, TermId sort) {
  expect(!local(name), "two parameters have one name");
  // No symbol has a bar in its name, so a parameter is distinct from every constant.
  const std::string stand_in = "|" + std::to_string(parameters_++) + "|";
  return bound_[name].emplace_back(terms_.constant_like(stand_in, sort));
}

TermId TermReader::uninterpreted(const std::string& name, TermId sort,
                                 std::vector<TermId> arguments) {
  for (TermId& id : arguments) {
    if (terms_[id].is_formula) id = terms_.apply("ite", {id, terms_.number(1), terms_.number(0)});
  }
  const TermId value = terms_.application(name, terms_[sort].is_integer, std::move(arguments));
  return terms_[sort].is_formula ? terms_.apply(">", {value, terms_.number(0)}) : value;
}

// A defined sort is Real, Int, Bool or one of its arguments, so only that argument need be read.
TermId TermReader::sort(const SExpr& root) {
  for (const SExpr* node = &root;;) {
    const bool applied = is_list(*node);
    expect(!applied || node->items.size() > 1, "a sort has no arguments");
    const std::string& name = (applied ? (*node)[0] : *node).symbol();
    if (const auto it = bound_.find(Symbols::sort_key(name)); it != bound_.end()) {
      expect(!applied, "a parameter of a sort has arguments");
      return it->second.back();
    }
    const Symbol* symbol = symbols_.find(Symbols::sort_key(name));
    if (symbol == nullptr) {
      expect(!applied && (name == "Real" || name == "Int" || name == "Bool"),
             "a sort is not Real, Int or Bool");
      if (name == "Bool") return terms_.apply("true", {});
      return name == "Int" ? terms_.number(0) : real_sort();
    }
    const std::vector<TermId>& parameters = symbol->parameters;
    expect(symbol->body && parameters.size() == (applied ? node->items.size() - 1 : 0),
           "a sort was refused, or has wrong arguments");
    const auto position = std::ranges::find(parameters, symbol->body.value());
    if (position == parameters.end()) return symbol->body.value();
    node = node->items[static_cast<std::size_t>(position - parameters.begin()) + 1];
  }
}

TermId TermReader::formula(const SExpr& root) {
  const TermId result = term(root);
  expect(terms_[result].is_formula, "an assertion is not a formula");
  return result;
}

// An explicit stack, since `let`s nest deeper than recursion can follow.
TermId TermReader::term(const SExpr& root) {
  for (std::vector<Frame> frames{open(root)};;) {
    Frame& frame = frames.back();
    const std::size_t done = frame.values.size();
    if (done < frame.parts.size()) {
      // The bindings of a `let` are parallel: all come into force together, just before the body.
      const bool before_body = (*frame.node)[0].is("let") && done + 1 == frame.parts.size();
      for (std::size_t i = 0; before_body && i < done; ++i)
        bound_[(*frame.node)[1][i][0].symbol()].push_back(frame.values[i]);
      frames.push_back(open(*frame.parts[done]));
      continue;
    }
    const TermId result = close(frame);
    frames.pop_back();
    if (frames.empty()) return result;
    frames.back().values.push_back(result);
  }
}

TermReader::Frame TermReader::open(const SExpr& node) {
  if (!is_list(node) || node[0].is("as") || is_root_object(node)) return {&node, {}, {}};
  if (node[0].is("!")) return {&node, {&node[1]}, {}};
  if (node[0].is("let")) return open_let(node);
  if (is_binder(node)) return open_quantifier(node);
  expect(node.items.size() > 1 || node[0].is("and") || node[0].is("or"),
         "an application has no arguments");
  return {&node, {node.items.begin() + 1, node.items.end()}, {}};
}

TermReader::Frame TermReader::open_let(const SExpr& node) {
  expect(node.items.size() == 3 && is_list(node[1]), "a let is malformed");
  Frame frame{&node, {}, {}};
  std::set<std::string> names;
  for (const SExpr* binding : node[1].items) {
    expect(binding->items.size() == 2 && names.insert((*binding)[0].symbol()).second,
           "a binding is malformed or repeated");
    frame.parts.push_back(&(*binding)[1]);
  }
  frame.parts.push_back(&node[2]);
  return frame;
}

// A bound variable is named by its level, so that no term that `let` carries inwards is captured.
TermReader::Frame TermReader::open_quantifier(const SExpr& node) {
  expect(node.items.size() == 3 && !node[1].items.empty(), "a quantifier is malformed");
  std::set<std::string> names;
  for (const SExpr* binding : node[1].items) {
    const std::string& name = (*binding)[0].symbol();
    expect(binding->items.size() == 2 && names.insert(name).second,
           "a binding is malformed or repeated");
    const TermId own = sort((*binding)[1]);
    bound_[name].push_back(terms_.constant_like(name + "|" + std::to_string(depth_), own));
  }
  ++depth_;
  return {&node, {&node[2]}, {}};
}

TermId TermReader::close(const Frame& frame) {
  const SExpr& node = *frame.node;
  if (!is_list(node)) return leaf(node);
  if (node[0].is("as")) return with_sort(leaf(node[1]), node);
  if (is_root_object(node)) return root_object(node);
  if (is_binder(node)) return close_quantifier(node, frame.values[0]);
  if (node[0].is("let")) {
    for (const SExpr* binding : node[1].items) bound_[(*binding)[0].symbol()].pop_back();
    return frame.values.back();
  }
  if (node[0].is("!")) {
    add_labels(node, frame.values[0]);
    return frame.values[0];
  }
  if (!is_list(node[0])) return application(node[0], frame.values);
  if (node[0][0].is("as")) return with_sort(application(node[0][1], frame.values), node[0]);
  return count(node[0], frame.values);
}

TermId TermReader::close_quantifier(const SExpr& node, TermId body) {
  std::vector<TermId> arguments;
  for (const SExpr* binding : node[1].items) {
    std::vector<TermId>& meanings = bound_[(*binding)[0].symbol()];
    arguments.push_back(meanings.back());
    meanings.pop_back();
  }
  --depth_;
  arguments.push_back(body);
  return terms_.apply(node[0].text, std::move(arguments));
}

void TermReader::add_labels(const SExpr& node, TermId named) {
  for (std::size_t i = 2; i < node.items.size(); ++i) {
    if (!node[i].is(":named")) continue;
    expect(parameters_ == 0 && depth_ == 0, "a term inside a function or a quantifier has a name");
    symbols_.expect_fresh(node[i + 1].symbol());
    expect(labels_.emplace(node[i + 1].text, named).second, "two terms have one name");
  }
}

/// What a binder or a label of this command makes of the name.
std::optional<TermId> TermReader::local(const std::string& name) const {
  if (bound_.contains(name) && !bound_.at(name).empty()) return bound_.at(name).back();
  const auto it = labels_.find(name);
  return it == labels_.end() ? std::nullopt : std::optional(it->second);
}

bool TermReader::is_root_object(const SExpr& node) const {
  return node[0].is("root-obj") && !local("root-obj") && symbols_.find("root-obj") == nullptr;
}

TermId TermReader::leaf(const SExpr& node) {
  const std::optional<mpq_class> value = numeral(node);
  if (value && !node.text.starts_with('-')) return terms_.number(*value);
  const std::string& name = node.symbol();
  if (const std::optional<TermId> known = local(name)) return *known;
  if (const Symbol* symbol = symbols_.find(name)) return call(*symbol, {});
  return value ? terms_.number(*value) : built_in(name, {});
}

TermId TermReader::application(const SExpr& head, const std::vector<TermId>& arguments) {
  expect(!head.is("_") && !local(head.symbol()), "what is applied is no function");
  const Symbol* symbol = symbols_.find(head.text);
  return symbol != nullptr ? call(*symbol, arguments) : built_in(head.text, arguments);
}

TermId TermReader::with_sort(TermId id, const SExpr& annotation) {
  expect(annotation.items.size() == 3 && annotation[1].is_symbol() &&
             terms_[id].fits(terms_[sort(annotation[2])]),
         "a term does not have the sort that `as` gives it");
  return id;
}

void TermReader::expand(std::size_t terms) {
  expansion_ += terms;
  expect(expansion_ <= kMaxExpansion, "a command expands to more than 1000000 terms");
}

TermId TermReader::call(const Symbol& symbol, const std::vector<TermId>& arguments) {
  expect(symbol.body && arguments.size() == symbol.parameters.size(),
         "a name was refused, or has wrong arguments");
  if (arguments.empty()) return symbol.body.value();
  std::map<TermId, TermId> image;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    expect(terms_[arguments[i]].fits(terms_[symbol.parameters[i]]),
           "an argument has the wrong sort");
    image[symbol.parameters[i]] = arguments[i];
  }
  const std::vector<TermId> body = terms_.subterms({symbol.body.value()});
  expand(body.size());
  for (const TermId id : body) {
    // The body's quantifiers move inside those around the call, which keeps the arguments free.
    const std::string& name = terms_[id].text;
    const std::size_t bar = name.find('|');
    if (!terms_[id].is_constant() || bar == std::string::npos || image.contains(id)) continue;
    const std::string level = std::to_string(std::stoul(name.substr(bar + 1)) + depth_);
    image[id] = terms_.constant_like(name.substr(0, bar + 1) + level, id);
  }
  return terms_.substitute(symbol.body.value(), std::move(image));
}

// Unfolds z3's spellings, and the operators that SMT-LIB makes associative.
TermId TermReader::built_in(std::string op, std::vector<TermId> arguments) {
  static const std::map<std::string, std::string> kSpellings = {
      {"implies", "=>"}, {"iff", "="}, {"if", "ite"}};
  static const std::set<std::string> kExtensions = {"abs",   "^",     "to_int",
                                                    "root<", "root=", "root>"};
  const std::size_t size = arguments.size();
  expect(op != "iff" || (size == 2 && terms_[arguments[0]].is_formula), "iff has wrong arguments");
  if (kSpellings.contains(op)) op = kSpellings.at(op);
  if (op == "to_real" && size == 1 && !terms_[arguments[0]].is_formula) return arguments[0];
  if (op == "is_int" && size == 1)
    return terms_.apply("=", {terms_.apply("to_int", arguments), arguments[0]});
  if (op == "div" || op == "mod") return division(op, arguments);
  if (!is_standard_function(op) && !kExtensions.contains(op))
    throw Unreadable("'" + op.substr(0, 50) + "' is not declared");
  if (size == 0 && (op == "and" || op == "or"))
    return terms_.apply(op == "and" ? "true" : "false", {});
  if (op == "^" && size == 2) arguments[1] = constant_exponent(terms_, arguments[1]);
  if (op == "=" || op == "distinct" || op == "<" || op == "<=" || op == ">" || op == ">=")
    return comparison(op, arguments);
  if (size <= 2 || (op != "/" && op != "xor" && op != "=>")) return terms_.apply(op, arguments);
  if (op == "=>") std::ranges::reverse(arguments);
  TermId result = arguments[0];
  for (std::size_t i = 1; i < size; ++i) {
    result = op == "=>" ? terms_.apply(op, {arguments[i], result})
                        : terms_.apply(op, {result, arguments[i]});
  }
  return result;
}

// Unfolds the operators that SMT-LIB makes chainable or pairwise.
TermId TermReader::comparison(const std::string& op, const std::vector<TermId>& arguments) {
  const std::size_t size = arguments.size();
  if (op == "distinct" && size > 32 && !terms_[arguments[0]].is_formula)
    return terms_.apply(op, arguments);
  expect(size > (op == "distinct" ? 0 : 1), "a comparison has too few arguments");
  if (op == "distinct") expand(size * (size - 1) / 2);
  if (op == "distinct") return terms_.all_pairs(arguments);
  std::vector<TermId> parts;
  for (std::size_t i = 1; i < size; ++i)
    parts.push_back(terms_.apply(op, {arguments[i - 1], arguments[i]}));
  return size == 2 ? parts[0] : terms_.apply("and", parts);
}

// By zero, each is an unknown function of the dividend, with a name that no symbol has.
TermId TermReader::division(const std::string& op, const std::vector<TermId>& arguments) {
  expect(arguments.size() == 2 || (op == "div" && arguments.size() > 2), "a division is malformed");
  TermId a = arguments[0];
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    const TermId b = arguments[i];
    TermId value = terms_.apply("div0", {a, b});
    if (op == "mod") value = terms_.apply("-", {a, terms_.apply("*", {b, value})});
    if (terms_[b].op != "number" || terms_[b].text == "0") {
      const TermId by_zero = terms_.application(op + "|0", true, {a});
      value = terms_.apply("ite", {terms_.apply("=", {b, terms_.number(0)}), by_zero, value});
    }
    a = value;
  }
  return a;
}

// (_ at-most K) and (_ pble K WEIGHT…), with their kin, compare a sum over the true arguments to K.
TermId TermReader::count(const SExpr& head, const std::vector<TermId>& arguments) {
  static const std::map<std::string, std::string> kRelations = {
      {"at-most", "<="}, {"at-least", ">="}, {"pble", "<="}, {"pbge", ">="}, {"pbeq", "="}};
  if (head[0].is("_") && head[1].is("divisible")) {
    const mpq_class divisor = numeral(head[2]).value_or(0);
    expect(head.items.size() == 3 && arguments.size() == 1 && divisor > 0,
           "a divisor is malformed");
    const TermId remainder = division("mod", {arguments[0], terms_.number(divisor)});
    return terms_.apply("=", {remainder, terms_.number(0)});
  }
  expect(head[0].is("_") && kRelations.contains(head[1].symbol()), "a function is not supported");
  const bool weighted = head[1].text.starts_with("pb");
  expect(head.items.size() == 3 + (weighted ? arguments.size() : 0), "a count is malformed");
  const auto index = [&](std::size_t i) {
    const std::optional<mpq_class> value = numeral(head[i]);
    expect(value.has_value(), "an index is not a number");
    return terms_.number(*value);
  };
  std::vector<TermId> summands;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const TermId weight = weighted ? index(3 + i) : terms_.number(1);
    summands.push_back(terms_.apply("ite", {arguments[i], weight, terms_.number(0)}));
  }
  return terms_.apply(kRelations.at(head[1].text), {terms_.apply("+", summands), index(2)});
}

// In the polynomial, x is its variable, and no name of the script means anything.
TermId TermReader::root_object(const SExpr& node) {
  Symbols none;
  none.refuse("root-obj");
  TermReader inner(terms_, none);
  const TermId x = inner.add_parameter("x", real_sort());
  const std::optional<mpq_class> index = numeral(node[2]);
  expect(node.items.size() == 3 && index, "a root-obj is malformed");
  Polynomial p = polynomial_of(terms_, inner.term(node[1])).numerator;
  expect(p.variables() == std::set{x}, "a root-obj is not of a polynomial in x");
  p.make_primitive();
  std::vector<TermId> arguments{terms_.number(index.value())};
  for (const Polynomial& part : p.parts()) arguments.push_back(terms_.number(part.constant()));
  const TermId result = terms_.apply("root-obj", std::move(arguments));
  // The root must exist.
  polynomial_of(terms_, result);
  return result;
}

}  // namespace realcert::checker
