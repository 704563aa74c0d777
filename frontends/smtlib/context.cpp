#include "frontends/smtlib/context.hpp"

#include <algorithm>
#include <array>

namespace realcert::smtlib {

const Symbol* Context::find(const std::string& name) const {
  const auto it = symbols_.find(name);
  return it == symbols_.end() ? nullptr : &it->second;
}

void Context::check_fresh(const SExpr& name) const {
  // `abs`, `^` and `to_real` are not in QF_NRA, so scripts may define their own.
  static constexpr std::array<std::string_view, 18> kBuiltIn = {
      "true", "false", "not", "and", "or", "=>", "xor", "=", "distinct",
      "ite",  "+",     "-",   "*",   "/",  "<",  "<=",  ">", ">="};
  if (std::ranges::find(kBuiltIn, name.symbol()) != kBuiltIn.end()) {
    throw Error(name.position, "'" + name.text + "' is a built-in symbol");
  }
  const Symbol* known = find(name.text);
  if (known != nullptr && known->kind != Symbol::Kind::kUnsupported) {
    throw Error(name.position, "'" + name.text + "' is already declared");
  }
}

void Context::define(const std::string& name, Symbol symbol) {
  symbol.serial = serial_++;
  symbols_[name] = std::move(symbol);
  if (!global_declarations) scopes_.back().names.push_back(name);
}

std::vector<std::pair<std::string, TermId>> Context::symbols(Symbol::Kind kind) const {
  std::vector<std::pair<std::string, TermId>> result;
  for (const auto& [name, symbol] : symbols_) {
    if (symbol.kind == kind) result.emplace_back(name, symbol.body);
  }
  std::ranges::sort(result, {},
                    [this](const auto& entry) { return symbols_.at(entry.first).serial; });
  return result;
}

void Context::spoil(const std::string& reason) {
  if (spoilt().empty()) scopes_.back().spoilt = reason;
}

void Context::push() { scopes_.push_back({assertions_.size(), {}, spoilt(), has_unknown_names()}); }

void Context::pop() {
  for (const std::string& name : scopes_.back().names) symbols_.erase(name);
  assertions_.resize(scopes_.back().assertions);
  scopes_.pop_back();
}

void Context::reset_assertions() {
  while (!scopes_.empty()) pop();
  scopes_.emplace_back();
}

}  // namespace realcert::smtlib
