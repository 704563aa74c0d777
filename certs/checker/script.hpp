// The checker's own reading of an SMT-LIB script: which assertions each check-sat is about.
#pragma once

#include <optional>
#include <unordered_map>

#include "certs/checker/sexpr.hpp"
#include "certs/checker/terms.hpp"
#include "certs/checker/text.hpp"

namespace realcert::checker {

struct Query {
  /// The assertions in force, in order, and then the assumptions.
  std::vector<TermId> assertions;
  /// Why the list may be incomplete. No verdict is about such a query.
  std::string fault;
};

class Script {
 public:
  explicit Script(Terms& terms) : terms_(terms) {}

  /// Reads more commands, and returns a query for each that asks for a decision or an elimination.
  std::vector<Query> read(const std::string& text);
  Query in_force() const { return {assertions_, scopes_.back().fault}; }

 private:
  struct Symbol {
    std::vector<TermId> parameters;
    /// Missing if the declaration could not be read.
    std::optional<TermId> body;
  };
  struct Scope {
    std::size_t assertions = 0;
    std::vector<std::string> names;
    std::string fault;
  };
  struct Frame {
    const SExpr* node;
    std::vector<const SExpr*> parts;
    std::vector<TermId> values;
  };

  void run(const SExpr& command, std::vector<Query>& queries, std::size_t line);
  void execute(const SExpr& command, std::vector<Query>& queries);
  void declare(const SExpr& command);
  void expect_fresh(const std::string& name) const;
  void define(const std::string& name, Symbol symbol);
  void expand(std::size_t terms);
  void pop();
  TermId formula(const SExpr& root);
  TermId term(const SExpr& root);
  Frame open(const SExpr& node);
  Frame bind(const SExpr& node);
  TermId close(const Frame& frame);
  TermId leaf(const SExpr& node);
  TermId call(const Symbol& symbol, const std::vector<TermId>& arguments);
  TermId apply(const std::string& op, std::vector<TermId> arguments);

  Terms& terms_;
  std::unordered_map<std::string, Symbol> symbols_;
  std::map<std::string, std::vector<TermId>> bound_;
  std::vector<TermId> assertions_;
  std::vector<Scope> scopes_{1};
  bool global_declarations_ = false;
  /// The rest is about the command that is being read. Its names take effect if it succeeds.
  std::map<std::string, TermId> labels_;
  std::size_t expansion_ = 0;
  bool has_parameters_ = false;
  /// The number of quantifiers around the term that is being read.
  unsigned long depth_ = 0;
};

}  // namespace realcert::checker
