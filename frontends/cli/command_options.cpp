#include "frontends/cli/command_options.hpp"

#include <algorithm>

namespace realcert::cli {
namespace {

constexpr std::size_t kMaxParts = 4096;

void add_json(CLI::App& app, Arguments& arguments) {
  app.add_flag("--json", arguments.json, "Print JSON");
}

void add_limits(CLI::App& app, Arguments& arguments) {
  Settings& settings = arguments.settings;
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
      ->check(CLI::Range(1U, kMaxThreads));
  app.add_option("--strategy", arguments.strategy,
                 "How to decide: a name such as elementary, or a strategy such as 'simplify; sos'")
      ->option_text("TEXT");
}

void add_search_options(CLI::App& app, Arguments& arguments) {
  add_limits(app, arguments);
  app.add_option("--strategy-file", arguments.strategy_file, "Read named strategies from PATH")
      ->option_text("PATH");
  app.add_flag("--verbose", arguments.verbose,
               "Show the progress of a long run even if standard error is no terminal");
}

void add_check(CLI::App& app, Arguments& arguments) {
  app.add_flag("--check", arguments.settings.check,
               "Run the checker on each certificate before the answer prints");
}

void add_solving_options(CLI::App& app, Arguments& arguments) {
  app.add_option("--certificate", arguments.certificate, "Write the certificate to PATH")
      ->option_text("PATH");
  add_check(app, arguments);
  add_search_options(app, arguments);
  app.add_flag("--stats", arguments.settings.statistics,
               "Print counts of the work done on standard error");
  app.add_flag("--fail-on-unknown", arguments.fail_on_unknown,
               "Exit with 4 if an answer is unknown");
  add_json(app, arguments);
}

template <class Table, class Value>
void add_choice(CLI::App& app, const std::string& name, const Table& table,
                std::optional<Value>& value, const std::string& description) {
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const auto& entry : table) names.emplace_back(entry.first);
  const auto choose = [&](const std::string& text) {
    value = std::ranges::find(table, text, &Table::value_type::first)->second;
  };
  app.add_option_function<std::string>(name, choose, description)->check(CLI::IsMember(names));
}

void add_cad(CLI::App& command, Arguments& arguments) {
  CadArguments& flags = arguments.cad.emplace();
  command.add_option("PROBLEM", flags.source,
                     "An SMT-LIB file, an infix formula, or - for standard input");
  command.add_option("--order", flags.order, "The variables, of which the last is projected first")
      ->option_text("x,y,z")
      ->delimiter(',')
      ->allow_extra_args(false);
  command.add_flag("--open", flags.spec.open, "Only full-dimensional cells");
  command.add_flag("--partial", flags.spec.partial,
                   "Do not lift where the formula is already false");
  add_choice(command, "--theatre", strategy::kTheatres, flags.spec.theatre,
             "Remove selections of cells by refutations; --strategy replaces the procedure");
  command.add_option("--width", flags.spec.width, "The number of selections that a stage tries")
      ->option_text("N")
      ->check(CLI::NonNegativeNumber);
  add_choice(command, "--selection", strategy::kSelectors, flags.spec.selector,
             "How a stage selects cells");
  command.add_flag("--prune", flags.spec.prune,
                   "Before projecting, drop redundant conjuncts and factors without a zero");
  command.add_flag("--counts", flags.counts, "Print the counts, and not the cells");
  command.add_option("--svg", flags.svg, "Draw a decomposition in one or two variables")
      ->option_text("OUT");
  add_solving_options(command, arguments);
  auto* interactive = command.add_flag("--interactive", flags.interactive,
                                       "Read add, remove, show and undo from standard input");
  for (const char* name : {"--prune", "--json", "--counts", "--svg", "--certificate", "--check",
                           "--timeout", "--memory"})
    interactive->excludes(name);
}

void add_qe(CLI::App& command, Arguments& arguments) {
  QeArguments& flags = arguments.qe.emplace();
  command
      .add_option("PROBLEM", flags.source,
                  "An SMT-LIB file, an infix formula, or - for standard input")
      ->required();
  command.add_option("--assume", flags.assumption, "Simplify under an infix formula")
      ->option_text("FORMULA");
  command.add_flag("--roots", flags.roots, "Allow indexed roots in the result");
  auto* intervals = command.add_flag("--intervals", flags.intervals,
                                     "Print a result in one variable as a union of intervals");
  command.add_option("--svg", flags.svg, "Draw a result in one or two variables")
      ->option_text("OUT")
      ->excludes(intervals)
      ->excludes("--roots");
  command.add_flag("--answers", flags.answers,
                   "Print guarded points for the leading exists, or counterexamples for a forall");
  command.add_option("--at", flags.at, "Evaluate the result at values of the free variables")
      ->option_text("a=1,b=2/3")
      ->delimiter(',')
      ->allow_extra_args(false);
  const auto choose = [&flags](const std::string& name) {
    flags.format = name == "smtlib" ? Format::kSmtlib : Format::kInfix;
  };
  command.add_option_function<std::string>("--format", choose, "How to print (default infix)")
      ->check(CLI::IsMember({"infix", "smtlib"}));
  add_solving_options(command, arguments);
}

void add_audit(CLI::App& command, Arguments& arguments) {
  AuditArguments& flags = arguments.audit.emplace();
  command.add_option("CERT", flags.certificate, "The certificate, or - for standard input")
      ->required();
  command.add_option("PROBLEM", flags.problem,
                     "An SMT-LIB file that the certificate must be about");
  command.add_option("--cell", flags.cell, "Explain one cell, such as 3,1")->option_text("INDEX");
  add_json(command, arguments);
  command.add_option("--html", flags.html, "Write a page to browse")->option_text("OUT");
}

void add_prover(CLI::App& app, std::string& prover) {
  app.add_option("--to", prover, "The proof assistant")
      ->required()
      ->check(CLI::IsMember({"hol-light", "lean", "lean-core"}));
}

void add_export(CLI::App& command, Arguments& arguments) {
  ExportArguments& flags = arguments.exporting.emplace();
  command.add_option("CERT", flags.certificate, "The certificate, or - for standard input")
      ->required();
  add_prover(command, flags.prover);
  command.add_flag("--strict", flags.strict,
                   "Fail, and name the step, rather than leave a hypothesis");
  command.add_option("--name", flags.name, "The name of the theorem")->option_text("NAME");
  command
      .add_option("--cell", flags.cell,
                  "Prove that the formula is false over one cell, such as 3,1")
      ->option_text("INDEX");
  command.add_flag("--no-library", flags.no_library, "Leave out the lemmas that realcert.ml has");
  command.add_flag("--as-it-stands", flags.as_it_stands,
                   "Do not look for other proofs of lemmas that do not replay");
  command
      .add_option("--timeout", arguments.settings.limits.seconds,
                  "Look for those for at most SECONDS")
      ->option_text("SECONDS")
      ->check(CLI::PositiveNumber);
}

void add_tactic(CLI::App& command, Arguments& arguments) {
  TacticArguments& flags = arguments.tactic.emplace();
  add_prover(command, flags.prover);
  command.add_flag("--qe", flags.eliminate, "Eliminate the quantifiers of the assertion");
  command.add_flag("--oracle", flags.oracle, "Allow hypotheses, and print the certificate too");
  command.add_flag("--any-field", flags.any_field,
                   "Look for a proof that holds in every ordered field");
  add_search_options(command, arguments);
}

void add_split(CLI::App& command, Arguments& arguments) {
  SplitArguments& flags = arguments.split.emplace();
  command
      .add_option("PROBLEM", flags.problem,
                  "An SMT-LIB file with one check-sat, or - for standard input")
      ->required();
  command.add_option("--parts", flags.parts, "The number of parts")
      ->option_text("N")
      ->required()
      ->check(CLI::Range(std::size_t{1}, kMaxParts));
  const auto choose = [&flags](const std::string& name) {
    flags.cuts = name == "cells" ? Cuts::kCells : Cuts::kCubes;
  };
  command
      .add_option_function<std::string>(
          "--by", choose,
          "Cut on the atoms of disjunctions first (the default), or only between roots")
      ->check(CLI::IsMember({"cubes", "cells"}));
  command
      .add_option("--output", flags.folder, "Where the parts go (default NAME-parts for NAME.smt2)")
      ->option_text("FOLDER");
  add_json(command, arguments);
}

void add_batch(CLI::App& command, Arguments& arguments) {
  BatchArguments& flags = arguments.batch.emplace();
  command.add_option("FOLDER", flags.folder, "Each NAME.smt2 under it gets a NAME.cert")
      ->required();
  command
      .add_option("--jobs", flags.jobs,
                  "Jobs at a time on each machine (default one for each core)")
      ->option_text("N")
      ->check(CLI::PositiveNumber);
  command
      .add_option("--sshlogin", flags.logins,
                  "A machine with realcert on it, or : for this one; may be repeated")
      ->option_text("LOGIN")
      ->allow_extra_args(false);
  command.add_flag("--parts-only", flags.parts_only,
                   "Run each part of a split problem to its end, and nothing else");
  add_check(command, arguments);
  add_limits(command, arguments);
  add_json(command, arguments);
}

void add_join(CLI::App& command, Arguments& arguments) {
  command
      .add_option("FOLDER", arguments.join.emplace(),
                  "What split wrote, with a certificate beside each part")
      ->required();
  command
      .add_option("--certificate", arguments.certificate,
                  "Where it goes (default FOLDER/joined.cert)")
      ->option_text("PATH");
  add_json(command, arguments);
}

void add_prove(CLI::App& command, Arguments& arguments) {
  command
      .add_option("FORMULA", arguments.formula.emplace(),
                  "The goal, a file that holds it, or - for standard input")
      ->required();
  add_solving_options(command, arguments);
  command.add_flag("--fail-unless-proved", arguments.fail_unless_proved,
                   "Exit with 5 if the goal is refuted, and with 4 if the answer is unknown");
}

void add_minimize(CLI::App& command, Arguments& arguments) {
  OptimiseArguments& flags = arguments.optimise.emplace();
  command.add_option("OBJECTIVE", flags.objective, "An infix term")->required();
  command.add_option("CONSTRAINTS", flags.constraints,
                     "An infix formula, a file that holds one, or - for standard input");
  command
      .add_option("--precision", flags.precision,
                  "An enclosure this narrow will do (default 1e-9); 0 asks for the exact value")
      ->option_text("WIDTH");
  add_solving_options(command, arguments);
}

void add_maximize(CLI::App& command, Arguments& arguments) {
  add_minimize(command, arguments);
  arguments.optimise.value().maximal = true;
}

void add_strategies(CLI::App& command, Arguments& arguments) {
  arguments.list_strategies = true;
  add_json(command, arguments);
}

constexpr auto kCommands = std::to_array<Command>({
    {"prove", "Prove or refute an infix formula, such as 'x^2 + 1 >= 2*x'", add_prove},
    {"minimize", "Find the least value of a term under constraints", add_minimize},
    {"maximize", "Find the greatest value of a term under constraints", add_maximize},
    {"qe", "Print an equivalent formula without quantifiers", add_qe},
    {"cad", "Decompose space by a formula, and list the cells", add_cad},
    {"audit", "Check a certificate, and report what it rests on", add_audit},
    {"export", "Print a certificate as a proof script", add_export},
    {"tactic", "Answer a proof assistant's tactic, whose goal is on standard input", add_tactic},
    {"split", "Cut a problem into parts that can be solved apart", add_split},
    {"batch", "Solve a folder of problems on GNU Parallel, or resume", add_batch},
    {"join", "Merge the certificates of the parts into one, and check it", add_join},
    {"strategies", "List the methods, and print the built-in strategies", add_strategies},
});

}  // namespace

std::span<const Command> commands() { return kCommands; }

CLI::Option* add_script_options(CLI::App& app, Arguments& arguments) {
  auto* file = app.add_option("FILE", arguments.file,
                              "An SMT-LIB 2.6 script; without it, a session on standard input");
  add_solving_options(app, arguments);
  app.add_option("--total-timeout", arguments.settings.total_seconds,
                 "Answer unknown once the whole run has taken SECONDS")
      ->option_text("SECONDS")
      ->check(CLI::PositiveNumber);
  app.add_option("--client", arguments.client, "Reply as that program needs")
      ->check(CLI::IsMember({"pysmt", "why3"}));
  app.add_option("--set-option", arguments.script_options,
                 "Start with an option of the script set, such as pp.decimal=true; may be repeated")
      ->option_text("NAME=VALUE")
      ->allow_extra_args(false);
  app.add_flag("--model", arguments.last_model, "If the script ends after sat, print the model");
  return file;
}

}  // namespace realcert::cli
