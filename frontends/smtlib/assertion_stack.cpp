#include "frontends/smtlib/assertion_stack.hpp"

#include <algorithm>
#include <array>

namespace realcert::smtlib {

const Symbol* AssertionStack::find(const std::string& name) const {
  const auto it = meanings_.find(name);
  return it == meanings_.end() ? nullptr : &it->second.back();
}

void AssertionStack::check_fresh(const SExpr& name, const std::string& key) const {
  // Extensions such as `abs` and `iff` are not in QF_NRA, so scripts may define their own.
  static constexpr std::array<std::string_view, 21> kBuiltIn = {
      "true", "false", "not", "and", "or", "=>", "xor", "=",     "distinct", "ite", "+",
      "-",    "*",     "/",   "<",   "<=", ">",  ">=",  "|Real", "|Bool",    "|Int"};
  const std::string quoted = "'" + name.symbol() + "'";
  if (std::ranges::find(kBuiltIn, key) != kBuiltIn.end())
    throw Error(name.position, quoted + " is a built-in symbol");
  const Symbol* known = find(key);
  if (known == nullptr) return;
  if (known->kind != Symbol::Kind::kRefused)
    throw Error(name.position, quoted + " is already declared");
  if (!forgiving_)
    throw Error(name.position, "an earlier declaration of " + quoted + " was refused");
}

void AssertionStack::define(const std::string& name, Symbol symbol) {
  std::vector<Symbol>& meanings = meanings_[name];
  names_.emplace_back(name, meanings.size());
  meanings.push_back(std::move(symbol));
}

void AssertionStack::refuse(const std::string& name) {
  if (!forgiving_ || find(name) == nullptr) define(name, {});
}

std::vector<std::pair<std::string, TermId>> AssertionStack::symbols(Symbol::Kind kind) const {
  std::vector<std::pair<std::string, TermId>> result;
  for (const auto& [name, place] : names_) {
    const Symbol& symbol = meanings_.at(name)[place];
    if (symbol.kind == kind) result.emplace_back(name, symbol.body);
  }
  return result;
}

std::vector<TermId> AssertionStack::asserted_terms() const {
  std::vector<TermId> result;
  result.reserve(assertions_.size());
  for (const Assertion& assertion : assertions_) result.push_back(assertion.term);
  return result;
}

void AssertionStack::spoil_scope(const std::string& reason) {
  if (scopes_.back().spoilt.empty()) scopes_.back().spoilt = reason;
}

void AssertionStack::spoil_all(const std::string& reason) {
  if (lost_.empty()) lost_ = reason;
}

void AssertionStack::push() {
  scopes_.push_back({assertions_.size(), names_.size(), scopes_.back().spoilt, has_unknown_names(),
                     objectives_.size()});
}

void AssertionStack::pop() {
  for (; !global_declarations && names_.size() > scopes_.back().names; names_.pop_back()) {
    const auto it = meanings_.find(names_.back().first);
    it->second.pop_back();
    if (it->second.empty()) meanings_.erase(it);
  }
  assertions_.resize(scopes_.back().assertions);
  objectives_.resize(scopes_.back().objectives);
  scopes_.pop_back();
}

void AssertionStack::reset_assertions() {
  while (!scopes_.empty()) pop();
  scopes_.emplace_back();
}

}  // namespace realcert::smtlib
