// The command line.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "frontends/driver.hpp"
#include "frontends/formula_text.hpp"

namespace realcert::cli {

inline constexpr int kBadInput = 1;
inline constexpr int kCannotRun = 2;
inline constexpr int kInternalError = 3;

struct CadArguments {
  /// A file, a formula, or "-" for standard input. Empty only in an interactive run.
  std::string source;
  std::vector<std::string> order;
  strategy::CadSpec spec;
  bool interactive = false;
  bool json = false;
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
};

struct AuditArguments {
  std::string certificate;
  std::string cell;
  std::string html;
  bool json = false;
};

struct ExportArguments {
  std::string certificate;
  std::string prover;
  std::optional<std::string> name;
  bool strict = false;
  bool no_library = false;
  bool as_it_stands = false;
};

struct TacticArguments {
  std::string prover;
  bool eliminate = false;
  bool oracle = false;
};

struct Arguments {
  /// The goal of `prove`, or "-" to read it from standard input.
  std::optional<std::string> formula;
  /// Empty or "-" for standard input.
  std::string file;
  std::string certificate;
  std::optional<std::string> strategy;
  std::optional<std::string> strategy_file;
  /// Whether the command is `strategies`.
  bool list_strategies = false;
  bool verbose = false;
  std::optional<CadArguments> cad;
  std::optional<QeArguments> qe;
  std::optional<AuditArguments> audit;
  std::optional<ExportArguments> exporting;
  std::optional<TacticArguments> tactic;
  Settings settings;
};

/// The arguments, or the exit status once help or an error has been printed.
std::variant<Arguments, int> parse_arguments(int argc, char** argv);

}  // namespace realcert::cli
