#include "frontends/smtlib/why3.hpp"

#include <fmt/format.h>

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

}  // namespace

std::string adapt_for_why3(std::istream& script) {
  SortEraser eraser;
  Reader reader(script);
  while (const std::optional<SExpr> command = reader.next()) eraser.add(*command);
  return std::move(eraser).script();
}

}  // namespace realcert::smtlib
