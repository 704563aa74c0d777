// The assertion stack: what is declared, defined and asserted in each scope.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "frontends/smtlib/sexpr.hpp"
#include "kernel/logic/term.hpp"

namespace realcert::smtlib {

struct Symbol {
  enum class Kind : std::uint8_t {
    kConstant,
    kFunction,  // declared, with parameters
    kDefinition,
    kLabel,    // from :named
    kSort,     // its body is a term of that sort, or a parameter
    kRefused,  // a failed command may have given it a meaning
  };
  Kind kind = Kind::kRefused;
  std::vector<TermId> parameters;
  TermId body;
  /// Whether it was declared Real, which a body that is an integer does not show.
  bool is_real = false;
};

/// Sorts have names of their own. No symbol has a bar in it, so this is none.
inline std::string sort_key(const std::string& name) { return "|" + name; }

struct Assertion {
  TermId term;
  /// The names that the assertion as a whole was given.
  std::vector<std::string> labels;
  std::string text;
  /// Whether a tactic offers it as a fact that may not be needed.
  bool is_optional = false;
};

struct StatedObjective {
  TermId term;
  bool maximal = false;
  std::string text;
};

class AssertionStack {
 public:
  /// If `forgiving`, a refused name may be declared again.
  explicit AssertionStack(bool forgiving = false) : forgiving_(forgiving) {}

  TermTable& terms() { return terms_; }

  /// The result is valid until the next `define`.
  const Symbol* find(const std::string& name) const;
  /// Throws if the name is a built-in one, or is taken. `key` is its text, or the `sort_key`.
  void check_fresh(const SExpr& name, const std::string& key) const;
  /// Hides any earlier meaning, until the scope ends.
  void define(const std::string& name, Symbol symbol);
  /// If `forgiving`, a name keeps the meaning that it has.
  void refuse(const std::string& name);
  /// The symbols of one kind, in the order of their declaration.
  std::vector<std::pair<std::string, TermId>> symbols(Symbol::Kind kind) const;

  void add(Assertion assertion) { assertions_.push_back(std::move(assertion)); }
  const std::vector<Assertion>& assertions() const { return assertions_; }
  std::vector<TermId> asserted_terms() const;
  void add(StatedObjective objective) { objectives_.push_back(std::move(objective)); }
  const std::vector<StatedObjective>& objectives() const { return objectives_; }

  /// Notes that an assertion of this scope has been lost, so that no answer may be given in it.
  void spoil_scope(const std::string& reason);
  /// Notes that anything may have changed, so that no answer may be given until `reset`.
  void spoil_all(const std::string& reason);
  /// Why the assertions are not known, and why not even the names are. Empty if they are.
  const std::string& spoilt() const { return lost_.empty() ? scopes_.back().spoilt : lost_; }
  const std::string& lost() const { return lost_; }
  /// Notes a logic that may have constants of its own.
  void note_unknown_names() { scopes_.back().unknown_names = true; }
  bool has_unknown_names() const { return scopes_.back().unknown_names; }

  std::size_t depth() const { return scopes_.size() - 1; }
  void push();
  void pop();
  /// Empties every scope. Global declarations stay.
  void reset_assertions();

  bool global_declarations = false;
  /// Whether anything has been declared, asserted, pushed or asked.
  bool started = false;
  /// How several objectives combine.
  std::string priority = "lex";
  /// Whether terms may use `/0`, `div0`, `min`, `max` and `sqrt`, as those of certificates do.
  bool total_functions = false;

 private:
  struct Scope {
    std::size_t assertions = 0;
    std::size_t names = 0;
    std::string spoilt;
    bool unknown_names = false;
    std::size_t objectives = 0;
  };

  bool forgiving_;
  TermTable terms_;
  /// The meanings of each name, of which the last is in force.
  std::unordered_map<std::string, std::vector<Symbol>> meanings_;
  /// Each meaning, as its name and its place among those of that name.
  std::vector<std::pair<std::string, std::size_t>> names_;
  std::vector<Assertion> assertions_;
  std::vector<StatedObjective> objectives_;
  std::vector<Scope> scopes_{1};
  std::string lost_;
};

}  // namespace realcert::smtlib
