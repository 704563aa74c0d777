#include "frontends/cli/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <iostream>

#include "frontends/cli/manuals.hpp"
#include "frontends/cli/z3_flags.hpp"

namespace realcert::cli {
namespace {

constexpr std::size_t kMaxParts = 4096;

/// A goal such as "-x^2 <= 0" starts like an option. A space in front gets it past the parser.
bool is_formula_with_minus(const std::string& word) {
  return word.size() > 1 && word[0] == '-' && word[1] != '-' && word != "-h";
}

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

CLI::App* add_cad(CLI::App& app, Arguments& arguments, CadArguments& flags) {
  CLI::App* cad = app.add_subcommand("cad", "Decompose space by a formula, and list the cells");
  cad->add_option("PROBLEM", flags.source,
                  "An SMT-LIB file, an infix formula, or - for standard input");
  cad->add_option("--order", flags.order, "The variables, of which the last is projected first")
      ->option_text("x,y,z")
      ->delimiter(',')
      ->allow_extra_args(false);
  cad->add_flag("--open", flags.spec.open, "Only full-dimensional cells");
  cad->add_flag("--partial", flags.spec.partial, "Do not lift where the formula is already false");
  add_choice(*cad, "--theatre", strategy::kTheatres, flags.spec.theatre,
             "Remove selections of cells by refutations; --strategy replaces the procedure");
  cad->add_option("--width", flags.spec.width, "The number of selections that a stage tries")
      ->option_text("N")
      ->check(CLI::NonNegativeNumber);
  add_choice(*cad, "--selection", strategy::kSelectors, flags.spec.selector,
             "How a stage selects cells");
  cad->add_flag("--prune", flags.spec.prune,
                "Before projecting, drop redundant conjuncts and factors without a zero");
  cad->add_flag("--counts", flags.counts, "Print the counts, and not the cells");
  cad->add_option("--svg", flags.svg, "Draw a decomposition in one or two variables")
      ->option_text("OUT");
  add_solving_options(*cad, arguments);
  auto* interactive = cad->add_flag("--interactive", flags.interactive,
                                    "Read add, remove, show and undo from standard input");
  for (const char* name : {"--prune", "--json", "--counts", "--svg", "--certificate", "--check",
                           "--timeout", "--memory"})
    interactive->excludes(name);
  return cad;
}

CLI::App* add_qe(CLI::App& app, Arguments& arguments, QeArguments& flags) {
  CLI::App* qe = app.add_subcommand("qe", "Print an equivalent formula without quantifiers");
  qe->add_option("PROBLEM", flags.source,
                 "An SMT-LIB file, an infix formula, or - for standard input")
      ->required();
  qe->add_option("--assume", flags.assumption, "Simplify under an infix formula")
      ->option_text("FORMULA");
  qe->add_flag("--roots", flags.roots, "Allow indexed roots in the result");
  qe->add_flag("--answers", flags.answers,
               "Print guarded points for the leading exists, or counterexamples for a forall");
  qe->add_option("--at", flags.at, "Evaluate the result at values of the free variables")
      ->option_text("a=1,b=2/3")
      ->delimiter(',')
      ->allow_extra_args(false);
  const auto choose = [&flags](const std::string& name) {
    flags.format = name == "smtlib" ? Format::kSmtlib : Format::kInfix;
  };
  qe->add_option_function<std::string>("--format", choose, "How to print (default infix)")
      ->check(CLI::IsMember({"infix", "smtlib"}));
  add_solving_options(*qe, arguments);
  return qe;
}

CLI::App* add_audit(CLI::App& app, Arguments& arguments, AuditArguments& flags) {
  CLI::App* audit = app.add_subcommand("audit", "Check a certificate, and report what it rests on");
  audit->add_option("CERT", flags.certificate, "The certificate, or - for standard input")
      ->required();
  audit->add_option("--cell", flags.cell, "Explain one cell, such as 3,1")->option_text("INDEX");
  add_json(*audit, arguments);
  audit->add_option("--html", flags.html, "Write a page to browse")->option_text("OUT");
  return audit;
}

void add_prover(CLI::App& app, std::string& prover) {
  app.add_option("--to", prover, "The proof assistant")
      ->required()
      ->check(CLI::IsMember({"hol-light", "lean", "lean-core"}));
}

CLI::App* add_export(CLI::App& app, Arguments& arguments, ExportArguments& flags) {
  CLI::App* command = app.add_subcommand("export", "Print a certificate as a proof script");
  command->add_option("CERT", flags.certificate, "The certificate, or - for standard input")
      ->required();
  add_prover(*command, flags.prover);
  command->add_flag("--strict", flags.strict,
                    "Fail, and name the step, rather than leave a hypothesis");
  command->add_option("--name", flags.name, "The name of the theorem")->option_text("NAME");
  command->add_flag("--no-library", flags.no_library, "Leave out the lemmas that realcert.ml has");
  command->add_flag("--as-it-stands", flags.as_it_stands,
                    "Do not look for other proofs of lemmas that do not replay");
  command
      ->add_option("--timeout", arguments.settings.limits.seconds,
                   "Look for those for at most SECONDS")
      ->option_text("SECONDS")
      ->check(CLI::PositiveNumber);
  return command;
}

CLI::App* add_tactic(CLI::App& app, Arguments& arguments, TacticArguments& flags) {
  CLI::App* command = app.add_subcommand(
      "tactic", "Answer a proof assistant's tactic, whose goal is on standard input");
  add_prover(*command, flags.prover);
  command->add_flag("--qe", flags.eliminate, "Eliminate the quantifiers of the assertion");
  command->add_flag("--oracle", flags.oracle, "Allow hypotheses, and print the certificate too");
  command->add_flag("--any-field", flags.any_field,
                    "Look for a proof that holds in every ordered field");
  add_search_options(*command, arguments);
  return command;
}

CLI::App* add_split(CLI::App& app, Arguments& arguments, SplitArguments& flags) {
  CLI::App* command =
      app.add_subcommand("split", "Cut a problem into parts that can be solved apart");
  command
      ->add_option("PROBLEM", flags.problem,
                   "An SMT-LIB file with one check-sat, or - for standard input")
      ->required();
  command->add_option("--parts", flags.parts, "The number of parts")
      ->option_text("N")
      ->required()
      ->check(CLI::Range(std::size_t{1}, kMaxParts));
  const auto choose = [&flags](const std::string& name) {
    flags.cuts = name == "cells" ? Cuts::kCells : Cuts::kCubes;
  };
  command
      ->add_option_function<std::string>(
          "--by", choose,
          "Cut on the atoms of disjunctions first (the default), or only between roots")
      ->check(CLI::IsMember({"cubes", "cells"}));
  command
      ->add_option("--output", flags.folder,
                   "Where the parts go (default NAME-parts for NAME.smt2)")
      ->option_text("FOLDER");
  add_json(*command, arguments);
  return command;
}

CLI::App* add_batch(CLI::App& app, Arguments& arguments, BatchArguments& flags) {
  CLI::App* command =
      app.add_subcommand("batch", "Solve a folder of problems on GNU Parallel, or resume");
  command->add_option("FOLDER", flags.folder, "Each NAME.smt2 under it gets a NAME.cert")
      ->required();
  command
      ->add_option("--jobs", flags.jobs,
                   "Jobs at a time on each machine (default one for each core)")
      ->option_text("N")
      ->check(CLI::PositiveNumber);
  command
      ->add_option("--sshlogin", flags.logins,
                   "A machine with realcert on it, or : for this one; may be repeated")
      ->option_text("LOGIN")
      ->allow_extra_args(false);
  command->add_flag("--parts-only", flags.parts_only,
                    "Run each part of a split problem to its end, and nothing else");
  add_check(*command, arguments);
  add_limits(*command, arguments);
  add_json(*command, arguments);
  return command;
}

CLI::App* add_join(CLI::App& app, Arguments& arguments) {
  CLI::App* command =
      app.add_subcommand("join", "Merge the certificates of the parts into one, and check it");
  command
      ->add_option("FOLDER", arguments.join,
                   "What split wrote, with a certificate beside each part")
      ->required();
  command
      ->add_option("--certificate", arguments.certificate,
                   "Where it goes (default FOLDER/joined.cert)")
      ->option_text("PATH");
  add_json(*command, arguments);
  return command;
}

CommandText describe(const CLI::App& command) {
  CommandText text{
      command.get_parent() == nullptr ? "" : command.get_name(), command.get_description(), {}};
  for (const CLI::Option* option : command.get_options()) {
    OptionText& own = text.options.emplace_back(
        OptionText{option->get_name(), option->get_option_text(), option->get_description(), {}});
    // CLI11 shows a set as TEXT:{a,b}.
    const std::string type = option->get_type_name();
    if (const std::size_t brace = type.find('{'); brace != std::string::npos) {
      own.choices = CLI::detail::split(type.substr(brace + 1, type.size() - brace - 2), ',');
      own.value = "NAME";
    }
  }
  return text;
}

/// Once all commands are there.
void add_manuals(CLI::App& app) {
  const auto commands = [&app] {
    std::vector<CommandText> all{describe(app)};
    for (const CLI::App* command : app.get_subcommands({})) all.push_back(describe(*command));
    return all;
  };
  const auto finish = [](const std::string& text) {
    std::cout << text;
    throw CLI::Success();
  };
  app.add_option_function<std::string>(
         "--completion", [=](const std::string& shell) { finish(completion(commands(), shell)); },
         "Print the completion script of a shell")
      ->check(CLI::IsMember({"bash", "zsh", "fish"}));
  app.add_flag_callback(
      "--man-page", [=] { finish(man_page(commands())); }, "Print the man page");
  app.footer(help_footer(""));
  for (CLI::App* command : app.get_subcommands({}))
    command->footer(help_footer(command->get_name()));
}

bool takes_value(const CLI::App& command, const std::string& word) {
  const CLI::Option* option = word.starts_with("--") ? command.get_option_no_throw(word) : nullptr;
  return option != nullptr && option->get_expected_min() > 0;
}

/// Only before any command.
std::vector<std::string> without_z3_flags(const std::vector<std::string>& words,
                                          const CLI::App& app) {
  std::vector<std::string> result;
  auto it = words.begin();
  const auto is_named = [&](const CLI::App* command) { return command->get_name() == *it; };
  for (; it != words.end() && *it != "--" && app.get_subcommands(is_named).empty(); ++it) {
    const std::vector<std::string> own = translate_z3_flag(*it).value_or(std::vector{*it});
    result.insert(result.end(), own.begin(), own.end());
    if (takes_value(app, *it) && it + 1 != words.end()) result.push_back(*++it);
  }
  result.insert(result.end(), it, words.end());
  return result;
}

/// Puts a space before a formula that would pass for an option, and returns whether there was one.
bool shield_formula(std::vector<std::string>& words, const CLI::App& command) {
  bool shielded = false;
  for (auto it = std::ranges::find(words, command.get_name()); it != words.end(); ++it) {
    if (takes_value(command, *it)) {
      if (++it == words.end()) break;
    } else if (is_formula_with_minus(*it)) {
      it->insert(0, " ");
      shielded = true;
    }
  }
  return shielded;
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
  CLI::App* prove =
      app.add_subcommand("prove", "Prove or refute an infix formula, such as 'x^2 + 1 >= 2*x'");
  prove->add_option("FORMULA", formula, "The goal, a file that holds it, or - for standard input")
      ->required();
  prove->excludes(file);
  add_solving_options(*prove, arguments);
  prove->add_flag("--fail-unless-proved", arguments.fail_unless_proved,
                  "Exit with 5 if the goal is refuted, and with 4 if the answer is unknown");
  QeArguments qe_flags;
  CLI::App* qe = add_qe(app, arguments, qe_flags)->excludes(file);
  CadArguments cad_flags;
  AuditArguments audit_flags;
  CLI::App* cad = add_cad(app, arguments, cad_flags)->excludes(file);
  CLI::App* audit = add_audit(app, arguments, audit_flags)->excludes(file);
  ExportArguments export_flags;
  TacticArguments tactic_flags;
  CLI::App* exporting = add_export(app, arguments, export_flags)->excludes(file);
  CLI::App* tactic = add_tactic(app, arguments, tactic_flags)->excludes(file);
  SplitArguments split_flags;
  BatchArguments batch_flags;
  CLI::App* split = add_split(app, arguments, split_flags)->excludes(file);
  CLI::App* batch = add_batch(app, arguments, batch_flags)->excludes(file);
  add_join(app, arguments)->excludes(file);
  CLI::App* strategies =
      app.add_subcommand("strategies", "List the methods, and print the built-in strategies");
  add_json(*strategies->excludes(file), arguments);
  app.require_subcommand(0, 1);
  add_manuals(app);

  std::vector<std::string> words = without_z3_flags({argv + 1, argv + argc}, app);
  const bool shielded =
      shield_formula(words, *prove) || shield_formula(words, *cad) || shield_formula(words, *qe);
  std::ranges::reverse(words);
  try {
    app.parse(words);
    if (cad->parsed() && cad_flags.source.empty() && !cad_flags.interactive)
      throw CLI::RequiredError("PROBLEM");
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kCannotRun;
  }
  if (prove->parsed()) arguments.formula = formula.substr(shielded ? 1 : 0);
  if (cad->parsed()) arguments.cad.emplace(cad_flags).source.erase(0, shielded ? 1 : 0);
  if (qe->parsed()) arguments.qe.emplace(qe_flags).source.erase(0, shielded ? 1 : 0);
  if (audit->parsed()) arguments.audit = audit_flags;
  if (exporting->parsed()) arguments.exporting = export_flags;
  if (tactic->parsed()) arguments.tactic = tactic_flags;
  if (split->parsed()) arguments.split = split_flags;
  if (batch->parsed()) arguments.batch = batch_flags;
  arguments.list_strategies = strategies->parsed();
  return arguments;
}

}  // namespace realcert::cli
