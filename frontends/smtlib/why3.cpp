#include "frontends/smtlib/why3.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "frontends/smtlib/sexpr.hpp"

namespace realcert::smtlib {
namespace {

// No name of Why3's has a blank in it, as those that are made here do.
class SortEraser {
 public:
  void add(const SExpr& command) {
    const auto is = [&](std::string_view name, std::size_t size) {
      return command.items.size() == size && command.items[0].is(name);
    };
    std::string text;
    if (is("declare-sort", 3)) {
      declared_.insert(command.items[1].symbol());
    } else if (is("declare-fun", 4)) {
      text = declaration(command.items[1], command.items[2].items, command.items[3]);
    } else if (is("declare-const", 3)) {
      text = declaration(command.items[1], {}, command.items[2]);
    } else {
      text = term(command);
    }
    script_ += text + "\n";
  }

  std::string script() && { return std::move(script_); }

 private:
  bool is_declared(const SExpr& sort) const {
    return declared_.contains((sort.items.empty() ? sort : sort.items[0]).text);
  }
  std::string erased(const SExpr& sort) const {
    return is_declared(sort) ? "Real" : sort.to_string();
  }

  /// The member of the sort that a real stands for.
  std::string member(const SExpr& sort, const std::string& real) {
    const auto [it, is_new] = ranges_.try_emplace(sort.to_string(), ranges_.size());
    if (is_new) script_ += fmt::format("(declare-fun |sort {}| (Real) Real)", it->second);
    return fmt::format("(|sort {}| {})", it->second, real);
  }

  std::string declaration(const SExpr& name, const std::vector<SExpr>& sorts, const SExpr& result) {
    std::string list;
    std::string parameters;
    const std::string inner = "|" + name.symbol() + " as a real|";
    std::string call = inner;
    for (std::size_t i = 0; i < sorts.size(); ++i) {
      list += " " + erased(sorts[i]);
      parameters += fmt::format("(|x {}| {})", i, erased(sorts[i]));
      call += fmt::format(" |x {}|", i);
    }
    if (!is_declared(result))
      return fmt::format("(declare-fun {} ({}) {})", name.to_string(), list, result.to_string());
    return fmt::format("(declare-fun {} ({}) Real)(define-fun {} ({}) Real {})", inner, list,
                       name.to_string(), parameters,
                       member(result, sorts.empty() ? call : "(" + call + ")"));
  }

  std::string quantifier(const SExpr& node) {
    std::string variables = "(|not used| Int)";
    std::string body = term(node.items[2]);
    for (const SExpr& binding : node.items[1].items) {
      binding.expect_size(2, "(NAME SORT)");
      const std::string name = binding.items[0].to_string();
      variables += fmt::format("({} {})", name, erased(binding.items[1]));
      if (is_declared(binding.items[1]))
        body = fmt::format("(let (({} {})) {})", name, member(binding.items[1], name), body);
    }
    return fmt::format("({} ({}) {})", node.items[0].text, variables, body);
  }

  std::string term(const SExpr& node) {
    if (node.items.empty()) return node.to_string();
    const SExpr& head = node.items[0];
    if (node.items.size() == 3 && (head.is("forall") || head.is("exists"))) return quantifier(node);
    std::string text;
    for (const SExpr& item : node.items) text += (text.empty() ? "(" : " ") + term(item);
    return text + ")";
  }

  std::set<std::string> declared_;
  /// The number of each sort's function.
  std::map<std::string, std::size_t> ranges_;
  std::string script_;
};

/// Whether it has a quantifier. Adds those of its symbols that are among the functions.
bool collect(const SExpr& node, const std::set<std::string>& functions,
             std::set<std::string>& found) {
  if (functions.contains(node.text)) found.insert(node.text);
  bool quantified = node.is("forall") || node.is("exists");
  for (const SExpr& item : node.items) quantified = collect(item, functions, found) || quantified;
  return quantified;
}

/// Why3 sends the axioms of every theory in scope. This drops those that no chain of shared
/// functions ties to the goal or to a premise without quantifiers. Its encoding of types ties none.
void drop_unrelated(std::vector<SExpr>& commands) {
  std::set<std::string> functions;
  std::set<std::string> related;
  std::map<std::size_t, std::set<std::string>> axioms;
  for (std::size_t i = 0; i < commands.size(); ++i) {
    const std::vector<SExpr>& items = commands[i].items;
    if (items.size() == 4 && items[0].is("declare-fun") && !items[1].is("sort") &&
        !items[3].is("ty"))
      functions.insert(items[1].text);
    if (items.size() != 2 || !items[0].is("assert")) continue;
    std::set<std::string> own;
    const bool is_goal = !items[1].items.empty() && items[1].items[0].is("not");
    if (collect(items[1], functions, own) && !is_goal && !own.empty()) {
      axioms[i] = std::move(own);
    } else {
      related.merge(own);
    }
  }
  const auto is_tied = [&](const auto& axiom) {
    const auto is_related = [&](const std::string& name) { return related.contains(name); };
    if (std::ranges::none_of(axiom.second, is_related)) return false;
    related.insert(axiom.second.begin(), axiom.second.end());
    return true;
  };
  while (std::erase_if(axioms, is_tied) > 0) continue;
  for (auto it = axioms.rbegin(); it != axioms.rend(); ++it)
    commands.erase(commands.begin() + static_cast<std::ptrdiff_t>(it->first));
}

}  // namespace

std::string adapt_for_why3(std::istream& script) {
  Reader reader(script);
  std::vector<SExpr> commands;
  while (std::optional<SExpr> command = reader.next()) commands.push_back(std::move(*command));
  drop_unrelated(commands);
  SortEraser eraser;
  for (const SExpr& command : commands) eraser.add(command);
  return std::move(eraser).script();
}

}  // namespace realcert::smtlib
