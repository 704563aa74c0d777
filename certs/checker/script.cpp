#include "certs/checker/script.hpp"

#include <algorithm>
#include <set>

#include "certs/checker/error.hpp"
#include "certs/checker/limits.hpp"

namespace realcert::checker {
namespace {

bool is_formula_sort(const SExpr& sort) {
  expect(sort.symbol() == "Real" || sort.symbol() == "Bool", "a sort is neither Real nor Bool");
  return sort.symbol() == "Bool";
}

/// Reads 12 and 1.5, and with a minus sign too.
std::optional<mpq_class> numeral(const SExpr& node) {
  const std::string digits = node.text.substr(node.text.starts_with('-') ? 1 : 0);
  const std::size_t point = digits.find('.');
  const std::string whole = digits.substr(0, point);
  const std::string fraction = point == std::string::npos ? "0" : digits.substr(point + 1);
  if (node.kind != SExpr::Kind::kPlain || whole.empty() || fraction.empty() ||
      (whole + fraction).find_first_not_of("0123456789") != std::string::npos) {
    return std::nullopt;
  }
  const mpq_class value =
      parse_rational(whole + fraction + "/1" + std::string(fraction.size(), '0'));
  return node.text.starts_with('-') ? mpq_class(-value) : value;
}

/// Empty if the expression is no command. "(ASSERT" is none, nor is one with a no-break space.
std::string name_of(const SExpr& command) {
  if (command.items.empty() || command[0].kind != SExpr::Kind::kPlain) return "";
  const std::string& name = command[0].text;
  return name.find_first_not_of("abcdefghijklmnopqrstuvwxyz-_") == std::string::npos ? name : "";
}

bool declares_symbol(const std::string& name) {
  return name == "declare-const" || name == "declare-fun" || name == "define-const" ||
         name == "define-fun";
}

/// Whether a command that is not read may change what the others mean. A sort can be called Real,
/// and a constructor abs.
bool may_redefine(const SExpr& command, const std::deque<SExpr>& nodes) {
  static const std::set<std::string> kExtensions = {"abs",   "^",     "to_real",
                                                    "root<", "root=", "root>"};
  const std::string name = name_of(command);
  if (!name.starts_with("declare-sort") && !name.starts_with("declare-datatype") &&
      name != "define-sort")
    return name == "include";
  return std::ranges::any_of(nodes, [&](const SExpr& node) {
    const std::size_t name_at = &node == &command ? 1 : 0;
    return kExtensions.contains(node.text) || (node.text.starts_with('-') && numeral(node)) ||
           (name_at < node.items.size() && node[name_at].text == "Real");
  });
}

}  // namespace

std::vector<Query> Script::read(const std::string& text) {
  std::vector<Query> queries;
  std::size_t line = 1;
  for (std::size_t position = 0;;) {
    const auto lines_since = [&, start = position] {
      const std::string_view part = std::string_view(text).substr(start, position - start);
      return static_cast<std::size_t>(std::ranges::count(part, '\n'));
    };
    try {
      std::deque<SExpr> nodes;
      const SExpr* command = read_sexpr(text, position, nodes);
      if (command == nullptr || (name_of(*command) == "exit" && command->items.size() == 1))
        return queries;
      expect(!may_redefine(*command, nodes), "this command may change what the others mean");
      run(*command, queries, line += lines_since());
    } catch (const Unreadable& error) {
      throw Unreadable("line " + std::to_string(line + lines_since()) + ": " + error.what());
    }
  }
}

void Script::run(const SExpr& command, std::vector<Query>& queries, std::size_t line) {
  const std::string name = name_of(command);
  try {
    if (name.empty()) {
      const std::string& word = (command.items.empty() ? command : command[0]).text;
      throw Unreadable("'" + word.substr(0, 50) +
                       "' starts no command; look for a stray character");
    }
    execute(command, queries);
    for (const auto& [label, term] : labels_) define(label, {{}, term});
  } catch (const Unreadable& error) {
    // A command that fails has no effect. If it may have asserted something, its scope is spoilt.
    const std::string fault =
        "the command that ends on line " + std::to_string(line) + ": " + error.what();
    if (name == "check-sat" || name == "check-sat-assuming" || name == "get-qe" || name == "apply")
      queries.push_back({{}, fault});
    if (name.empty() || name.starts_with("assert") || name.ends_with("-rec"))
      scopes_.back().fault = fault;
    // The name stays taken, and so hides a function such as abs.
    if (declares_symbol(name) && command.items.size() > 1 && command[1].is_symbol() &&
        !symbols_.contains(command[1].text))
      define(command[1].text, {});
  }
  bound_.clear();
  labels_.clear();
  expansion_ = 0;
  has_parameters_ = false;
  depth_ = 0;
}

void Script::execute(const SExpr& command, std::vector<Query>& queries) {
  const std::string& name = command[0].text;
  const std::size_t count = command.items.size() - 1;
  if (name.starts_with("assert") || name.ends_with("-rec")) {
    expect(name == "assert" && count == 1, "the command is not supported");
    assertions_.push_back(formula(command[1]));
  } else if (name == "check-sat" || name == "check-sat-assuming") {
    expect(name == "check-sat" ? count == 0 : count == 1 && command[1].kind == SExpr::Kind::kList,
           "the command is malformed");
    Query query = in_force();
    for (std::size_t i = 0; count == 1 && i < command[1].items.size(); ++i)
      query.assertions.push_back(formula(command[1][i]));
    queries.push_back(std::move(query));
  } else if (name == "get-qe" || name == "apply") {
    expect(count == 1, "the command is malformed");
    queries.push_back(name == "apply" ? in_force() : Query{{formula(command[1])}, ""});
  } else if (declares_symbol(name)) {
    declare(command);
  } else if (name == "push" || name == "pop") {
    const std::optional<mpq_class> levels = count == 0 ? mpq_class(1) : numeral(command[1]);
    expect(count <= 1 && levels && levels->get_den() == 1 && *levels >= 0 &&
               *levels < (name == "pop" ? scopes_.size() : kMaxScopes + 1 - scopes_.size()),
           "the number of levels is wrong");
    for (unsigned long i = 0; i < levels->get_num(); ++i) {
      name == "pop" ? pop() : scopes_.push_back({assertions_.size(), {}, scopes_.back().fault});
    }
  } else if ((name == "reset" || name == "reset-assertions") && count == 0) {
    while (!scopes_.empty()) pop();
    scopes_.emplace_back();
    if (name == "reset") symbols_.clear();
    if (name == "reset") global_declarations_ = false;
  } else if (name == "set-option" && count == 2 && command[1].is(":global-declarations")) {
    if (command[2].is("true") || command[2].is("false"))
      global_declarations_ = command[2].is("true");
  }
}

void Script::pop() {
  for (const std::string& name : scopes_.back().names) symbols_.erase(name);
  assertions_.resize(scopes_.back().assertions);
  scopes_.pop_back();
}

void Script::expect_fresh(const std::string& name) const {
  static const std::set<std::string> kReserved = {"true", "false", "not",      "and", "or", "=>",
                                                  "xor",  "=",     "distinct", "ite", "+",  "-",
                                                  "*",    "/",     "<",        "<=",  ">",  ">="};
  const bool declared = symbols_.contains(name) && symbols_.at(name).body;
  expect(!kReserved.contains(name) && !declared && !labels_.contains(name),
         "a name is already in use");
}

void Script::expand(std::size_t terms) {
  expect((expansion_ += terms) <= kMaxExpansion, "a command expands to more than 1000000 terms");
}

void Script::define(const std::string& name, Symbol symbol) {
  symbols_[name] = std::move(symbol);
  if (!global_declarations_) scopes_.back().names.push_back(name);
}

void Script::declare(const SExpr& command) {
  const std::string& name = command[1].symbol();
  const bool has_list = command[0].text.ends_with("-fun");
  const bool has_body = command[0].text.starts_with("define");
  const std::size_t sort_at = has_list ? 3 : 2;
  expect(command.items.size() == sort_at + (has_body ? 2 : 1) &&
             (!has_list || command[2].kind == SExpr::Kind::kList),
         "the command is malformed");
  const bool is_formula = is_formula_sort(command[sort_at]);
  Symbol symbol;
  for (std::size_t i = 0; has_list && i < command[2].items.size(); ++i) {
    const SExpr& parameter = command[2][i];
    expect(has_body && parameter.items.size() == 2 && !bound_.contains(parameter[0].symbol()),
           "a parameter is not supported");
    // No symbol has a bar in its name, so a parameter is distinct from every constant.
    symbol.parameters.push_back(
        terms_.constant("|" + std::to_string(i) + "|", is_formula_sort(parameter[1])));
    bound_[parameter[0].symbol()].push_back(symbol.parameters.back());
    has_parameters_ = true;
  }
  symbol.body = has_body ? term(command[sort_at + 1]) : terms_.constant(name, is_formula);
  expect(terms_[*symbol.body].is_formula == is_formula, "a definition has the wrong sort");
  expect_fresh(name);
  define(name, std::move(symbol));
}

TermId Script::formula(const SExpr& root) {
  const TermId result = term(root);
  expect(terms_[result].is_formula, "an assertion is not a formula");
  return result;
}

// An explicit stack, since `let`s nest deeper than recursion can follow.
TermId Script::term(const SExpr& root) {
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

Script::Frame Script::open(const SExpr& node) {
  if (node.kind != SExpr::Kind::kList) return {&node, {}, {}};
  if (node[0].is("!")) return {&node, {&node[1]}, {}};
  expect(node.items.size() > 1, "an application has no arguments");
  if (node[0].is("forall") || node[0].is("exists")) return bind(node);
  if (!node[0].is("let")) return {&node, {node.items.begin() + 1, node.items.end()}, {}};
  expect(node.items.size() == 3 && node[1].kind == SExpr::Kind::kList, "a let is malformed");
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
Script::Frame Script::bind(const SExpr& node) {
  expect(node.items.size() == 3 && !node[1].items.empty(), "a quantifier is malformed");
  std::set<std::string> names;
  for (const SExpr* binding : node[1].items) {
    const std::string& name = (*binding)[0].symbol();
    expect(binding->items.size() == 2 && names.insert(name).second,
           "a binding is malformed or repeated");
    bound_[name].push_back(
        terms_.constant(name + "|" + std::to_string(depth_), is_formula_sort((*binding)[1])));
  }
  ++depth_;
  return {&node, {&node[2]}, {}};
}

TermId Script::close(const Frame& frame) {
  const SExpr& node = *frame.node;
  if (node.kind != SExpr::Kind::kList) return leaf(node);
  if (node[0].is("forall") || node[0].is("exists")) {
    std::vector<TermId> arguments;
    for (const SExpr* binding : node[1].items) {
      arguments.push_back(bound_[(*binding)[0].symbol()].back());
      bound_[(*binding)[0].symbol()].pop_back();
    }
    --depth_;
    arguments.push_back(frame.values[0]);
    return terms_.apply(node[0].text, std::move(arguments));
  }
  if (node[0].is("let")) {
    for (const SExpr* binding : node[1].items) bound_[(*binding)[0].symbol()].pop_back();
  } else if (node[0].is("!")) {
    for (std::size_t i = 2; i < node.items.size(); ++i) {
      if (!node[i].is(":named")) continue;
      expect(!has_parameters_ && depth_ == 0,
             "a term inside a function or a quantifier has a name");
      expect_fresh(node[i + 1].symbol());
      labels_[node[i + 1].text] = frame.values[0];
    }
  } else {
    const auto it = symbols_.find(node[0].symbol());
    return it == symbols_.end() ? apply(node[0].symbol(), frame.values)
                                : call(it->second, frame.values);
  }
  return frame.values.back();
}

TermId Script::leaf(const SExpr& node) {
  const std::optional<mpq_class> value = numeral(node);
  if (value && !node.text.starts_with('-')) return terms_.number(*value);
  const std::string& name = node.symbol();
  if (const auto it = bound_.find(name); it != bound_.end() && !it->second.empty())
    return it->second.back();
  if (const auto it = labels_.find(name); it != labels_.end()) return it->second;
  if (const auto it = symbols_.find(name); it != symbols_.end()) return call(it->second, {});
  return value ? terms_.number(*value) : terms_.apply(name, {});
}

TermId Script::call(const Symbol& symbol, const std::vector<TermId>& arguments) {
  expect(symbol.body && arguments.size() == symbol.parameters.size(),
         "a symbol is unsupported, or has wrong arguments");
  if (arguments.empty()) return *symbol.body;
  std::map<TermId, TermId> image;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    expect(terms_[arguments[i]].is_formula == terms_[symbol.parameters[i]].is_formula,
           "an argument has the wrong sort");
    image[symbol.parameters[i]] = arguments[i];
  }
  const std::vector<TermId> body = terms_.subterms({*symbol.body});
  expand(body.size());
  for (const TermId id : body) {
    // The body's quantifiers move inside those around the call, which keeps the arguments free.
    const std::string& name = terms_[id].text;
    if (const std::size_t bar = name.find('|'); bar != std::string::npos && !image.contains(id)) {
      const std::string level = std::to_string(std::stoul(name.substr(bar + 1)) + depth_);
      image[id] = terms_.constant(name.substr(0, bar + 1) + level, terms_[id].is_formula);
    }
    std::vector<TermId> parts = terms_[id].arguments;
    for (TermId& part : parts) part = image.at(part);
    image.emplace(id, parts.empty() ? id : terms_.apply(terms_[id].op, parts));
  }
  return image.at(*symbol.body);
}

// Unfolds the operators that SMT-LIB makes chainable, pairwise or associative.
TermId Script::apply(const std::string& op, std::vector<TermId> arguments) {
  expect(
      op != "/0" && op != "min" && op != "max" && op != "sqrt" && op != "exists" && op != "forall",
      "a function is not declared");
  const std::size_t count = arguments.size();
  if (op == "to_real" && count == 1 && !terms_[arguments[0]].is_formula) return arguments[0];
  if (count > 1 &&
      (op == "=" || op == "distinct" || op == "<" || op == "<=" || op == ">" || op == ">=")) {
    if (op == "distinct") expand(count * (count - 1) / 2);
    std::vector<TermId> parts;
    for (std::size_t i = 1; i < count; ++i) {
      if (op != "distinct") parts.push_back(terms_.apply(op, {arguments[i - 1], arguments[i]}));
      for (std::size_t j = 0; op == "distinct" && j < i; ++j) {
        parts.push_back(terms_.apply("not", {terms_.apply("=", {arguments[j], arguments[i]})}));
      }
    }
    return count == 2 ? parts[0] : terms_.apply("and", parts);
  }
  if (count <= 2 || (op != "/" && op != "xor" && op != "=>")) return terms_.apply(op, arguments);
  if (op == "=>") std::ranges::reverse(arguments);
  TermId result = arguments[0];
  for (std::size_t i = 1; i < count; ++i) {
    result = op == "=>" ? terms_.apply(op, {arguments[i], result})
                        : terms_.apply(op, {result, arguments[i]});
  }
  return result;
}

}  // namespace realcert::checker
