#include "frontends/cli/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

namespace realcert::cli {
namespace {

constexpr int kUsageError = 2;

/// A goal such as "-x^2 <= 0" starts like an option. A space in front gets it past the parser.
bool is_formula_with_minus(const std::string& word) {
  return word.size() > 1 && word[0] == '-' && word[1] != '-' && word != "-h";
}

void add_solving_options(CLI::App& app, Arguments& arguments) {
  Settings& settings = arguments.settings;
  app.add_option("--certificate", arguments.certificate, "Write the certificate to PATH")
      ->option_text("PATH");
  app.add_flag("--check", settings.check,
               "Run the checker on each certificate before the answer prints");
  app.add_option("--timeout", settings.limits.seconds,
                 "Answer unknown after SECONDS on one question")
      ->option_text("SECONDS")
      ->check(CLI::PositiveNumber);
  app.add_option("--memory", settings.limits.megabytes,
                 "Answer unknown once the process holds MB megabytes")
      ->option_text("MB")
      ->check(CLI::PositiveNumber);
  app.add_option("--threads", settings.limits.threads,
                 "Race N differently ordered searches (default 1)")
      ->option_text("N")
      ->check(CLI::Range(1U, 256U));
  app.add_option("--strategy", arguments.strategy,
                 "How to decide: a name such as elementary, or a strategy such as 'simplify; sos'")
      ->option_text("TEXT");
  app.add_option("--strategy-file", arguments.strategy_file, "Read named strategies from PATH")
      ->option_text("PATH");
  app.add_flag("--stats", settings.statistics, "Print counts of the work done on standard error");
}

}  // namespace

std::variant<Arguments, int> parse_arguments(int argc, char** argv) {
  Arguments arguments;
  std::string formula;
  CLI::App app("Decides statements about the real numbers, with a certificate for every answer.",
               "realcert");
  app.set_version_flag("--version", "realcert " + std::string(version()));
  auto* file = app.add_option("FILE", arguments.file,
                              "An SMT-LIB 2.6 script; without it, a session on standard input");
  add_solving_options(app, arguments);
  CLI::App* prove =
      app.add_subcommand("prove", "Prove or refute an infix formula, such as 'x^2 + 1 >= 2*x'");
  prove->add_option("FORMULA", formula, "The goal, or - to read it from standard input")
      ->required();
  prove->excludes(file);
  add_solving_options(*prove, arguments);
  CLI::App* strategies =
      app.add_subcommand("strategies", "List the methods, and print the built-in strategies");
  strategies->excludes(file);
  app.require_subcommand(0, 1);

  std::vector<std::string> words(argv + 1, argv + argc);
  bool shielded = false;
  for (auto it = std::ranges::find(words, "prove"); it != words.end(); ++it) {
    if (it->starts_with("--") && *it != "--check" && *it != "--stats" &&
        it->find('=') == std::string::npos) {
      if (++it == words.end()) break;
    } else if (is_formula_with_minus(*it)) {
      it->insert(0, " ");
      shielded = true;
    }
  }
  std::ranges::reverse(words);
  try {
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kUsageError;
  }
  if (prove->parsed()) arguments.formula = formula.substr(shielded ? 1 : 0);
  arguments.list_strategies = strategies->parsed();
  return arguments;
}

}  // namespace realcert::cli
