// The commands, and the options of each.
#pragma once

#include <CLI/App.hpp>
#include <span>

#include "frontends/cli/arguments.hpp"

namespace realcert::cli {

struct Command {
  const char* name;
  const char* description;
  /// Marks the command in the arguments, which then get what the options read.
  void (*add_options)(CLI::App&, Arguments&);
};

std::span<const Command> commands();

/// For a run without a command. Returns its FILE.
CLI::Option* add_script_options(CLI::App& app, Arguments& arguments);

}  // namespace realcert::cli
