// The options of a session, by the names that the standard, z3 and cvc5 give them.
#pragma once

#include <map>
#include <string>

#include "frontends/smtlib/sexpr.hpp"

namespace realcert::smtlib {

/// The one name under which an option is kept, such as ":print-success". Empty if it is unknown.
std::string option_named(const std::string& keyword);
/// Whether the option is known, and may be set from outside a script.
bool can_be_preset(const std::string& keyword);

/// All names here are results of `option_named`.
class Options {
 public:
  /// Throws unless the option takes such a value.
  static void check(const std::string& name, const SExpr& value);

  void set(const std::string& name, const SExpr& value) { values_[name] = value.to_string(); }
  /// Makes the present values those that `reset` returns to.
  void keep() { defaults_ = values_; }
  void reset() { values_ = defaults_; }

  /// As it was written.
  std::string text(const std::string& name) const;
  bool is_set(const std::string& name) const { return text(name) == "true"; }
  long number(const std::string& name) const { return std::stol(text(name)); }

 private:
  std::map<std::string, std::string> values_;
  std::map<std::string, std::string> defaults_;
};

}  // namespace realcert::smtlib
