// The names that a script has given a meaning, and for how long.
#pragma once

#include <optional>
#include <unordered_map>

#include "certs/checker/terms.hpp"

namespace realcert::checker {

/// A constant, a function or a sort. A sort stands for a term of that sort.
struct Symbol {
  std::vector<TermId> parameters;
  /// Missing if the name is refused. It then hides any other meaning, and has none of its own.
  std::optional<TermId> body;
  bool is_declared_constant = false;
};

class Symbols {
 public:
  /// Sorts have names of their own. No symbol has a bar in it, so this is none.
  static std::string sort_key(const std::string& name) { return "|" + name; }

  /// Null if the script has said nothing of the name.
  const Symbol* find(const std::string& name) const;
  /// Throws `Unreadable` if the name is taken, refused, or one that no script may define.
  void expect_fresh(const std::string& name) const;
  /// Hides any earlier meaning, until the scope ends.
  void add(const std::string& name, Symbol symbol);
  void refuse(const std::string& name) { add(name, {}); }

  /// The number of names that have not ended, to be given to `end_scope`.
  std::size_t mark() const { return added_.size(); }
  void end_scope(std::size_t mark);

 private:
  std::unordered_map<std::string, std::vector<Symbol>> meanings_;
  std::vector<std::string> added_;
};

/// Whether the standard's theories of Bool and Real have this function.
bool is_standard_function(const std::string& name);

}  // namespace realcert::checker
