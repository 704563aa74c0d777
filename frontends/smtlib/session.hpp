// Runs SMT-LIB commands, answering each as it arrives.
#pragma once

#include <fstream>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>

#include "frontends/driver.hpp"
#include "frontends/smtlib/context.hpp"

namespace realcert::smtlib {

struct Problem {
  TermTable terms;
  std::vector<TermId> assertions;
  /// Whether the script has a check-sat.
  bool asked = false;
  /// The commands before that which make the problem, as they were written.
  std::string commands{};
};

class Session {
 public:
  /// In an interactive session a mistyped assertion has no effect, as the standard says, and can be
  /// typed again. Nobody retypes a file's, so there it spoils its scope as an unsupported one does.
  Session(Driver& driver, std::ostream& out, bool interactive)
      : driver_(driver), out_(out), interactive_(interactive) {}

  /// Runs to `exit` or to the end of the input. Returns whether no command failed.
  bool run(std::istream& in);
  /// The assertions at the script's only check-sat, or at its end. Decides and prints nothing, and
  /// throws the first `Error`.
  Problem read_problem(std::istream& in);
  void allow_total_functions() { context_.total_functions = true; }
  /// Each reply is then a line of JSON.
  void reply_in_json() { json_ = true; }
  /// Reads `pow`, keeps declarations for ever, rounds irrational values, and ends no value's line.
  void serve_pysmt();
  /// The script may not send its output to this file.
  void protect(std::string path) { protected_files_.push_back(std::move(path)); }

 private:
  /// Nothing stands for `success`.
  using Reply = std::optional<std::string>;
  struct LastCheck {
    Result result;
    std::vector<std::string> assumptions;
  };

  Reply execute(const SExpr& command, const std::string& source);
  Reply execute_for_pysmt(SExpr& command, const std::string& source);
  void recover(const SExpr* command, const Error& error);
  void print(const std::string& text, bool end_line = true);
  /// The command is null if it could not be read.
  std::string describe(const SExpr* command, const std::string& text, bool failed);

  // The commands that change the assertion stack.
  Reply declare(const SExpr& command);
  Reply assert_term(const SExpr& command);
  Reply change_scope(const SExpr& command);
  Reply reset(const SExpr& command);
  Reply check_sat(const SExpr& command, const std::string& source);
  Reply eliminate(const SExpr& command, const std::string& source);

  // The commands that only ask, and options.
  Reply set_logic(const SExpr& command);
  Reply set_option(const SExpr& command);
  Reply get_option(const SExpr& command);
  Reply get_info(const SExpr& command);
  Reply get_value(const SExpr& command);
  Reply get_core(const SExpr& command);
  Reply get_other(const SExpr& command);
  Attempt& last_attempt(const SExpr& command, std::optional<Answer> needed);
  /// Runs work on the last model, within the limits.
  void evaluate(const SExpr& command, const std::function<void()>& work);
  bool option_is_set(const std::string& name) const;

  Driver& driver_;
  std::ostream& out_;
  bool interactive_;
  bool json_ = false;
  bool pysmt_ = false;
  /// For JSON: the terms whose values the present command has printed.
  std::vector<std::pair<std::string, TermId>> evaluated_;
  Context context_;
  std::map<std::string, std::string> options_;
  /// Where :regular-output-channel points, if that is a file.
  std::ofstream channel_;
  std::vector<std::string> protected_files_;
  std::optional<double> timeout_;
  std::optional<LastCheck> last_;
};

}  // namespace realcert::smtlib
