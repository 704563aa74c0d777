#include "frontends/cli/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

namespace realcert::cli {
namespace {

/// A goal such as "-x^2 <= 0" starts like an option. A space in front gets it past the parser.
bool is_formula_with_minus(const std::string& word) {
  return word.size() > 1 && word[0] == '-' && word[1] != '-' && word != "-h";
}

void add_search_options(CLI::App& app, Arguments& arguments) {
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
      ->check(CLI::Range(1U, 256U));
  app.add_option("--strategy", arguments.strategy,
                 "How to decide: a name such as elementary, or a strategy such as 'simplify; sos'")
      ->option_text("TEXT");
  app.add_option("--strategy-file", arguments.strategy_file, "Read named strategies from PATH")
      ->option_text("PATH");
  app.add_flag("--verbose", arguments.verbose,
               "Show the progress of a long run even if standard error is no terminal");
}

void add_solving_options(CLI::App& app, Arguments& arguments) {
  Settings& settings = arguments.settings;
  app.add_option("--certificate", arguments.certificate, "Write the certificate to PATH")
      ->option_text("PATH");
  app.add_flag("--check", settings.check,
               "Run the checker on each certificate before the answer prints");
  add_search_options(app, arguments);
  app.add_flag("--stats", settings.statistics, "Print counts of the work done on standard error");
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
  cad->add_flag("--json", flags.json, "Print JSON");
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

CLI::App* add_audit(CLI::App& app, AuditArguments& flags) {
  CLI::App* audit = app.add_subcommand("audit", "Check a certificate, and report what it rests on");
  audit->add_option("CERT", flags.certificate, "The certificate, or - for standard input")
      ->required();
  audit->add_option("--cell", flags.cell, "Explain one cell, such as 3,1")->option_text("INDEX");
  audit->add_flag("--json", flags.json, "Print JSON");
  audit->add_option("--html", flags.html, "Write a page to browse")->option_text("OUT");
  return audit;
}

void add_prover(CLI::App& app, std::string& prover) {
  app.add_option("--to", prover, "The proof assistant")
      ->required()
      ->check(CLI::IsMember({"hol-light", "lean"}));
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
  add_search_options(*command, arguments);
  return command;
}

/// Puts a space before a formula that would pass for an option, and returns whether there was one.
bool shield_formula(std::vector<std::string>& words, const CLI::App& command) {
  bool shielded = false;
  for (auto it = std::ranges::find(words, command.get_name()); it != words.end(); ++it) {
    const CLI::Option* option = it->starts_with("--") ? command.get_option_no_throw(*it) : nullptr;
    if (option != nullptr && option->get_expected_min() > 0) {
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
  CLI::App* prove =
      app.add_subcommand("prove", "Prove or refute an infix formula, such as 'x^2 + 1 >= 2*x'");
  prove->add_option("FORMULA", formula, "The goal, or - to read it from standard input")
      ->required();
  prove->excludes(file);
  add_solving_options(*prove, arguments);
  CLI::App* strategies =
      app.add_subcommand("strategies", "List the methods, and print the built-in strategies");
  strategies->excludes(file);
  QeArguments qe_flags;
  CLI::App* qe = add_qe(app, arguments, qe_flags)->excludes(file);
  CadArguments cad_flags;
  AuditArguments audit_flags;
  CLI::App* cad = add_cad(app, arguments, cad_flags)->excludes(file);
  CLI::App* audit = add_audit(app, audit_flags)->excludes(file);
  ExportArguments export_flags;
  TacticArguments tactic_flags;
  CLI::App* exporting = add_export(app, arguments, export_flags)->excludes(file);
  CLI::App* tactic = add_tactic(app, arguments, tactic_flags)->excludes(file);
  app.require_subcommand(0, 1);

  std::vector<std::string> words(argv + 1, argv + argc);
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
  arguments.list_strategies = strategies->parsed();
  return arguments;
}

}  // namespace realcert::cli
