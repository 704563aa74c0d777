#include "frontends/smtlib/commands.hpp"

#include <algorithm>
#include <map>
#include <sstream>

namespace realcert::smtlib {
namespace {

std::map<std::string, Reach> known_commands() {
  const std::vector<std::pair<Reach, const char*>> lists = {
      {Reach::kNothing,
       "display echo eval get-assertions get-assignment get-consequences get-difficulty get-info "
       "get-learned-literals get-model get-objectives get-option get-proof get-proof-graph "
       "get-qe-disjunct get-timeout-core get-unsat-assumptions get-unsat-core get-value help "
       "help-tactic labels maximize minimize model-del set-info set-logic set-option simplify"},
      {Reach::kQuestion, "check-sat check-sat-assuming check-sat-using apply get-qe"},
      {Reach::kAssertion, "assert assert-not assert-soft"},
      {Reach::kFunction, "declare-const declare-fun define-const define-fun model-add"},
      {Reach::kSort, "declare-sort declare-sort-parameter define-sort"},
      {Reach::kDatatype, "declare-datatype declare-datatypes"},
      {Reach::kRecursion, "define-fun-rec define-funs-rec"}};
  std::map<std::string, Reach> commands;
  for (const auto& [reach, list] : lists) {
    std::istringstream names(list);
    for (std::string name; names >> name;) commands[name] = reach;
  }
  return commands;
}

void refuse_symbols(const SExpr& node, AssertionStack& stack) {
  if (node.is_symbol()) stack.refuse(node.text);
  for (const SExpr& item : node.items) refuse_symbols(item, stack);
}

/// Any symbol that starts a list in a datatype may be the name of a sort.
void refuse_sorts(const SExpr& node, std::size_t first, AssertionStack& stack) {
  if (first < node.items.size() && node.items[first].is_symbol())
    stack.refuse(sort_key(node.items[first].text));
  for (const SExpr& item : node.items) refuse_sorts(item, 0, stack);
}

}  // namespace

std::string name_of(const SExpr& command) {
  const bool named = !command.items.empty() && command.items[0].kind == SExpr::Kind::kPlain;
  const auto fits = [](char c) { return (c >= 'a' && c <= 'z') || c == '-' || c == '_'; };
  return named && std::ranges::all_of(command.items[0].text, fits) ? command.items[0].text : "";
}

Reach reach_of(const SExpr& command) {
  static const std::map<std::string, Reach> kCommands = known_commands();
  const auto it = kCommands.find(name_of(command));
  if (it == kCommands.end() || sets_global_declarations(command)) return Reach::kAll;
  const bool needs_name = it->second == Reach::kFunction || it->second == Reach::kSort;
  const bool has_name = command.items.size() > 1 && command.items[1].is_symbol();
  return needs_name && !has_name ? Reach::kAll : it->second;
}

bool is_check(const std::string& name) {
  return name == "check-sat" || name == "check-sat-assuming" || name == "check-sat-using";
}

bool sets_global_declarations(const SExpr& command) {
  return command.items.size() > 1 && command.items[0].is("set-option") &&
         (command.items[1].is(":global-declarations") || command.items[1].is(":global-decls"));
}

bool is_lacking(const std::string& name) {
  return name == "declare-sort" || name == "declare-sort-parameter" || name == "declare-datatype" ||
         name == "declare-datatypes" || name == "define-fun-rec" || name == "define-funs-rec";
}

void refuse_labels(const SExpr& command, AssertionStack& stack) {
  const std::vector<SExpr>& items = command.items;
  for (std::size_t i = 2; i < items.size() && items[0].is("!"); ++i) {
    if (items[i - 1].is(":named") && items[i].is_symbol()) stack.refuse(items[i].text);
  }
  for (const SExpr& item : items) refuse_labels(item, stack);
}

void refuse_declared(const SExpr& command, AssertionStack& stack) {
  switch (reach_of(command)) {
    case Reach::kFunction: return stack.refuse(command.items[1].text);
    case Reach::kSort: return stack.refuse(sort_key(command.items[1].text));
    case Reach::kDatatype: refuse_symbols(command, stack); return refuse_sorts(command, 1, stack);
    case Reach::kRecursion:
      return refuse_symbols(command.items.size() > 1 ? command.items[1] : command, stack);
    default: return;
  }
}

}  // namespace realcert::smtlib
