// The checker's own reading of an SMT-LIB script: which assertions each question is about.
//
// It fails closed. A command is carried out, or is listed as unable to change a question, or else
// takes away whatever it might have changed. docs/soundness.md has the specification.
#pragma once

#include "certs/checker/term_reader.hpp"

namespace realcert::checker {

struct Query {
  /// The command that asks, such as "check-sat", and the line on which it ends.
  std::string command;
  std::size_t line = 0;
  /// The assertions in force, in order, and then the assumptions. For get-qe, its one term.
  std::vector<TermId> assertions;
  bool has_assumptions = false;
  /// Why the question is not known. No verdict is about such a query.
  std::string fault;
  /// Each `minimize` and `maximize` in force, without its term if that cannot be read.
  std::vector<Claim> objectives{};
  std::string priority{};

  bool eliminates() const { return command == "get-qe" || command == "apply"; }
};

struct Problem {
  std::vector<Query> queries;
  /// What is in force at the end.
  Query end;
};

class Script {
 public:
  explicit Script(Terms& terms) : terms_(terms) {}

  /// Reads more commands, up to any `exit`, and returns their questions. Throws `Unreadable` if
  /// the text is no s-expressions.
  std::vector<Query> read(const std::string& text);
  /// What a command of that name would now be about, without assumptions.
  Query in_force(const std::string& command) const;

 private:
  struct Scope {
    std::size_t assertions = 0;
    std::size_t symbols = 0;
    /// Why an assertion in force may be missing.
    std::string fault;
    std::vector<Claim> objectives{};
  };
  /// All that `reset` forgets.
  struct State {
    Symbols symbols;
    std::vector<TermId> assertions;
    std::vector<Scope> scopes{1};
    bool global_declarations = false;
    std::string priority = "lex";
    /// Whether anything has been declared, asserted, pushed or asked.
    bool started = false;
    /// Why nothing is known any more.
    std::string fault;
  };

  void run(const SExpr& command, const std::deque<SExpr>& nodes, std::vector<Query>& queries);
  void note_objective(const SExpr& command);
  void carry_out(const SExpr& command, std::vector<Query>& queries);
  void fail(const SExpr& command, const std::string& fault, std::vector<Query>& queries);
  Query ask(const SExpr& command, TermReader& reader) const;
  void declare(const SExpr& command, TermReader& reader);
  void define_sort(const SExpr& command, TermReader& reader);
  void change_scope(const SExpr& command);
  void pop();
  void set_global_declarations(const SExpr& command);

  Terms& terms_;
  State state_;
  std::size_t line_ = 1;
};

/// Reads a whole script.
Problem read_problem(Terms& terms, const std::string& text);

}  // namespace realcert::checker
