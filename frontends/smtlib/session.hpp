// Runs SMT-LIB commands, answering each as it arrives.
#pragma once

#include <fstream>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>

#include "frontends/driver/driver.hpp"
#include "frontends/smtlib/assertion_stack.hpp"
#include "frontends/smtlib/options.hpp"
#include "frontends/smtlib/values.hpp"

namespace realcert::smtlib {

struct Problem {
  TermTable terms;
  std::vector<TermId> assertions;
  /// Whether the script has a check-sat.
  bool asked = false;
  /// Whether the one assertion is the term of a get-qe.
  bool from_get_qe = false;
  /// The commands before the check-sat which make the problem, as they were written.
  std::string commands{};
  /// The positions of the assertions that a tactic offers as facts which may not be needed.
  std::vector<std::size_t> optional{};
};

class Session {
 public:
  /// A person at a terminal sees an error and types the command again, so there a mistake has no
  /// effect. Anywhere else it takes away the answers that the command might have changed.
  Session(Driver& driver, std::ostream& out, bool at_terminal)
      : driver_(driver), out_(out), at_terminal_(at_terminal), stack_(at_terminal) {}

  /// Runs to `exit` or to the end of the input. Returns whether no command failed. Throws
  /// `std::system_error` if a reply cannot be written to a channel that the script chose.
  bool run(std::istream& in);
  /// What the script's one question is about, or else the assertions at its end. Only if
  /// `eliminating` may that question be a get-qe. Decides and prints nothing, and throws the first
  /// `Error`.
  Problem read_problem(std::istream& in, bool eliminating = false);
  /// Whether get-model would now print one.
  bool has_model() const { return last_ && last_->has_model(); }
  void allow_total_functions() { stack_.total_functions = true; }
  /// Sets an option so that `reset` keeps it. Throws `std::runtime_error`.
  void preset(const std::string& keyword, const std::string& value);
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
    /// The assertions, and then the assumptions.
    std::vector<TermId> formulas;
    std::vector<std::string> assumptions;
    std::vector<optimise::Extremum> extrema{};

    bool has_model() const { return result.answer == Answer::kSat || !extrema.empty(); }
  };

  void respond(SExpr& command, std::string source);
  Reply execute(const SExpr& command, const std::string& source);
  Reply execute_for_pysmt(const SExpr& command, const std::string& source);
  std::string adapt_for_pysmt(SExpr& command, std::string source) const;
  /// In these three, the command is null if it could not be read.
  void report(const SExpr* command, const Error& error);
  void recover(const SExpr* command, const Error& error);
  std::string describe(const SExpr* command, const std::string& text, bool failed);
  void print(const std::string& text, bool end_line = true);
  /// Tells the checker of a command that has worked, unless it hears of every command anyway.
  void echo_typed(const std::string& source);

  // The commands that change the assertion stack.
  Reply declare(const SExpr& command);
  Reply define_sort(const SExpr& command);
  Reply add_to_model(const SExpr& command);
  Reply assert_term(const SExpr& command);
  Reply change_scope(const SExpr& command);
  Reply reset(const SExpr& command);

  // The commands that get a section of the certificate.
  Reply check_sat(const SExpr& command, const std::string& source);
  Reply eliminate(const SExpr& command, const std::string& source);
  std::vector<TermId> formulas_to_eliminate(const SExpr& command);
  std::optional<double> timeout() const;

  // Objectives.
  Reply add_objective(const SExpr& command);
  Reply set_priority(const SExpr& value);
  void seek_optimum(LastCheck& check);
  Reply get_objectives(const SExpr& command);

  // Options.
  Reply set_logic(const SExpr& command);
  Reply set_option(const SExpr& command);
  Reply get_option(const SExpr& command);
  void open_channel(const SExpr& value);

  // The commands that ask about the session or its last answer.
  Reply get_info(const SExpr& command);
  Reply get_value(const SExpr& command);
  Reply eval(const SExpr& command);
  Reply get_model(const SExpr& command);
  Reply get_core(const SExpr& command);
  Reply get_other(const SExpr& command);
  std::vector<std::string> values_of(const SExpr& command, std::span<const SExpr> terms);
  std::vector<std::size_t> minimal_core(std::vector<std::size_t> core,
                                        const std::vector<std::size_t>& background);
  Attempt& last_attempt(const SExpr& command, std::optional<Answer> needed);
  /// Runs work on the last model, within the limits.
  void evaluate(const SExpr& command, const std::function<void()>& work);
  Notation notation() const;

  Driver& driver_;
  std::ostream& out_;
  bool at_terminal_;
  bool json_ = false;
  bool pysmt_ = false;
  /// For JSON: the terms whose values the present command has printed.
  std::vector<std::pair<std::string, TermId>> evaluated_;
  AssertionStack stack_;
  Options options_;
  /// Where :regular-output-channel points, if that is a file.
  std::ofstream channel_;
  std::vector<std::string> protected_files_;
  std::optional<LastCheck> last_;
};

}  // namespace realcert::smtlib
