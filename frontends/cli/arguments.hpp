// The command line.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "frontends/driver/driver.hpp"
#include "frontends/text/formula_text.hpp"
#include "kernel/strategy/splitting.hpp"

namespace realcert::cli {

inline constexpr int kBadInput = 1;
inline constexpr int kCannotRun = 2;
inline constexpr int kInternalError = 3;
inline constexpr int kNoAnswer = 4;
inline constexpr int kRefuted = 5;

struct CadArguments {
  /// A file, a formula, or "-" for standard input. Empty only in an interactive run.
  std::string source;
  std::vector<std::string> order;
  strategy::CadSpec spec;
  bool interactive = false;
  bool counts = false;
  std::string svg;
};

struct QeArguments {
  /// A file, a formula, or "-" for standard input.
  std::string source;
  std::optional<std::string> assumption;
  std::vector<std::string> at;
  Format format = Format::kInfix;
  bool roots = false;
  bool answers = false;
  bool intervals = false;
  std::string svg;
};

struct OptimiseArguments {
  bool maximal = false;
  std::string objective;
  std::optional<std::string> constraints;
  std::string precision = "1e-9";
};

struct AuditArguments {
  std::string certificate;
  std::string problem;
  std::string cell;
  std::string html;
};

struct ExportArguments {
  std::string certificate;
  std::string prover;
  std::optional<std::string> name;
  std::optional<std::string> cell;
  bool strict = false;
  bool no_library = false;
  bool as_it_stands = false;
};

struct TacticArguments {
  std::string prover;
  bool eliminate = false;
  bool oracle = false;
  bool any_field = false;
};

struct SplitArguments {
  std::string problem;
  std::size_t parts = 0;
  Cuts cuts = Cuts::kCubes;
  /// Empty for one that is named after the problem.
  std::string folder;
};

struct BatchArguments {
  std::string folder;
  std::optional<unsigned> jobs;
  std::vector<std::string> logins;
  bool parts_only = false;
};

struct Arguments {
  /// The goal of `prove`: a formula, a file, or "-" for standard input.
  std::optional<std::string> formula;
  /// Empty or "-" for standard input.
  std::string file;
  std::string certificate;
  std::optional<std::string> strategy;
  std::optional<std::string> strategy_file;
  /// Whether the command is `strategies`.
  bool list_strategies = false;
  bool verbose = false;
  bool json = false;
  bool fail_on_unknown = false;
  bool fail_unless_proved = false;
  /// Whether a script that ends after `sat` is followed by its model.
  bool last_model = false;
  /// A program that reads the replies in a way of its own.
  std::string client;
  /// Options of SMT-LIB, each as NAME=VALUE.
  std::vector<std::string> script_options;
  std::optional<CadArguments> cad;
  std::optional<QeArguments> qe;
  std::optional<OptimiseArguments> optimise;
  std::optional<AuditArguments> audit;
  std::optional<ExportArguments> exporting;
  std::optional<TacticArguments> tactic;
  std::optional<SplitArguments> split;
  std::optional<BatchArguments> batch;
  /// The folder of `join`.
  std::optional<std::string> join;
  Settings settings;

  /// The exit status of a run without an error.
  int status(bool answered) const { return answered || !fail_on_unknown ? 0 : kNoAnswer; }
};

/// The arguments, or the exit status once help or an error has been printed.
std::variant<Arguments, int> parse_arguments(int argc, char** argv);

}  // namespace realcert::cli
