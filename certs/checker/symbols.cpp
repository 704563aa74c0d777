#include "certs/checker/symbols.hpp"

#include <set>

namespace realcert::checker {

bool is_standard_function(const std::string& name) {
  static const std::set<std::string> kNames = {"true", "false", "not",      "and", "or", "=>",
                                               "xor",  "=",     "distinct", "ite", "+",  "-",
                                               "*",    "/",     "<",        "<=",  ">",  ">="};
  return kNames.contains(name);
}

const Symbol* Symbols::find(const std::string& name) const {
  const auto it = meanings_.find(name);
  return it == meanings_.end() ? nullptr : &it->second.back();
}

void Symbols::expect_fresh(const std::string& name) const {
  const bool is_standard_sort =
      name == sort_key("Real") || name == sort_key("Bool") || name == sort_key("Int");
  expect(!is_standard_function(name) && !is_standard_sort && find(name) == nullptr,
         "a name is already in use");
}

void Symbols::add(const std::string& name, Symbol symbol) {
  meanings_[name].push_back(std::move(symbol));
  added_.push_back(name);
}

void Symbols::end_scope(std::size_t mark) {
  for (; added_.size() > mark; added_.pop_back()) {
    const auto it = meanings_.find(added_.back());
    it->second.pop_back();
    if (it->second.empty()) meanings_.erase(it);
  }
}

}  // namespace realcert::checker
