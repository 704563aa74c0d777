// The command line.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "frontends/driver.hpp"

namespace realcert::cli {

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
  Settings settings;
};

/// The arguments, or the exit status once help or an error has been printed.
std::variant<Arguments, int> parse_arguments(int argc, char** argv);

}  // namespace realcert::cli
