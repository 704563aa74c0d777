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
    kDefinition,
    kLabel,        // from :named
    kUnsupported,  // its declaration was refused
  };
  Kind kind = Kind::kUnsupported;
  std::vector<TermId> parameters;
  TermId body;
  /// Orders the symbols by declaration.
  std::size_t serial = 0;
};

struct Assertion {
  TermId term;
  /// The names that the assertion as a whole was given.
  std::vector<std::string> labels;
  std::string text;
};

class Context {
 public:
  TermTable& terms() { return terms_; }

  const Symbol* find(const std::string& name) const;
  /// Throws if the name is a built-in one, or is taken.
  void check_fresh(const SExpr& name) const;
  void define(const std::string& name, Symbol symbol);
  /// The symbols of one kind, in the order of their declaration.
  std::vector<std::pair<std::string, TermId>> symbols(Symbol::Kind kind) const;

  void add(Assertion assertion) { assertions_.push_back(std::move(assertion)); }
  const std::vector<Assertion>& assertions() const { return assertions_; }

  /// Notes that an assertion of this scope has been lost, so that no answer may be given in it.
  void spoil(const std::string& reason);
  const std::string& spoilt() const { return scopes_.back().spoilt; }
  /// Notes a refused command that may have declared names, such as a datatype's.
  void note_unknown_names() { scopes_.back().unknown_names = true; }
  bool has_unknown_names() const { return scopes_.back().unknown_names; }

  std::size_t depth() const { return scopes_.size() - 1; }
  void push();
  void pop();
  /// Empties every scope. Global declarations stay.
  void reset_assertions();

  bool global_declarations = false;
  /// Whether terms may use `/0`, `min`, `max` and `sqrt`, as those of certificates do.
  bool total_functions = false;

 private:
  struct Scope {
    std::size_t assertions = 0;
    std::vector<std::string> names;
    std::string spoilt;
    bool unknown_names = false;
  };

  TermTable terms_;
  std::unordered_map<std::string, Symbol> symbols_;
  std::size_t serial_ = 0;
  std::vector<Assertion> assertions_;
  std::vector<Scope> scopes_{1};
};

}  // namespace realcert::smtlib
