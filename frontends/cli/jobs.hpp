// The command lines that solve the problems under the current folder.
#pragma once

#include "frontends/cli/arguments.hpp"

namespace realcert::cli {

using Lines = std::vector<std::string>;

/// Runs GNU Parallel on each problem that has no verified answer. Brings its job log up to date.
Lines jobs_for_problems(const Arguments& arguments);
/// Runs GNU Parallel on one problem, under each strategy until one answers. The n-th writes
/// `STEM-n.cert`.
Lines jobs_for_strategies(const Arguments& arguments, const std::string& problem,
                          const std::string& stem, const Lines& strategies);
/// Runs realcert itself. Its further words, and the problem, may follow.
Lines solver_command(const Arguments& arguments, const std::string& certificate);

/// In place of this process. The jobs on this machine run this very program, installed or not.
[[noreturn]] void execute(Lines words);

}  // namespace realcert::cli
