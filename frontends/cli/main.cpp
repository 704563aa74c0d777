// realcert [FILE], and the way to its commands.
#include <unistd.h>

#include <iostream>
#include <sstream>

#include "certs/audit/audit.hpp"
#include "frontends/cli/allocator.hpp"
#include "frontends/cli/arguments.hpp"
#include "frontends/cli/batch_command.hpp"
#include "frontends/cli/cad_command.hpp"
#include "frontends/cli/export_command.hpp"
#include "frontends/cli/files.hpp"
#include "frontends/cli/join_command.hpp"
#include "frontends/cli/output_file.hpp"
#include "frontends/cli/process.hpp"
#include "frontends/cli/progress.hpp"
#include "frontends/cli/prove_command.hpp"
#include "frontends/cli/qe_command.hpp"
#include "frontends/cli/split_command.hpp"
#include "frontends/driver/large_stack.hpp"
#include "frontends/smtlib/session.hpp"
#include "frontends/smtlib/why3.hpp"
#include "frontends/text/json.hpp"
#include "kernel/algebra/polynomials/flint_calls.hpp"
#include "kernel/support/helper.hpp"

namespace realcert::cli {
namespace {

std::shared_ptr<const strategy::Program> read_strategy(const Arguments& arguments) {
  auto program = std::make_shared<strategy::Program>();
  std::string source;
  std::string text;
  try {
    if (arguments.strategy_file) {
      source = *arguments.strategy_file;
      std::ifstream file =
          open_input(source, {arguments.certificate, arguments.cad ? arguments.cad->svg : ""});
      program->define(text = TextSource(file).rest());
    }
    source = "--strategy";
    if (arguments.strategy) program->choose(text = *arguments.strategy);
  } catch (const strategy::SyntaxError& error) {
    throw std::runtime_error(source + ": " + show_position(text, error.offset, error.what()));
  }
  return program;
}

int run_audit(const AuditArguments& flags, bool json) {
  std::optional<audit::Audit::Problem> problem;
  if (!flags.problem.empty()) problem = {flags.problem, read_input(flags.problem, {flags.html})};
  const audit::Audit report(read_input(flags.certificate, {flags.html}, kMaxCertificateBytes),
                            problem);
  if (!flags.html.empty()) {
    OutputFile page(flags.html);
    report.write_page(page.stream());
    page.commit();
  }
  if (flags.cell.empty() || report.rejected()) {
    report.print(std::cout, json);
  } else {
    report.explain(flags.cell, std::cout, json);
  }
  return report.rejected() ? kBadInput : 0;
}

int list_strategies(bool json) {
  Json all{{"strategies", strategy::built_in_strategies()}};
  for (const strategy::MethodEntry& method : strategy::method_table())
    all["methods"][std::string(method.name)] = method.summary;
  for (const strategy::MeasureEntry& measure : strategy::measures())
    all["measures"][std::string(measure.name)] = measure.summary;
  std::cout << (json ? dump(all) + "\n" : strategy::describe_language());
  return 0;
}

int run_script(const Arguments& arguments, const Settings& settings) {
  const bool from_file = !arguments.file.empty() && arguments.file != "-";
  std::ifstream file =
      from_file ? open_input(arguments.file, {arguments.certificate}) : std::ifstream();
  if (!from_file) keep_apart(kStandardInput, {arguments.certificate});
  std::optional<OutputFile> certificate;
  if (!arguments.certificate.empty()) certificate.emplace(arguments.certificate);
  // pySMT never reads standard error, so remarks would fill the pipe and block.
  const bool pysmt = arguments.client == "pysmt";
  std::ostream nowhere(nullptr);
  Driver driver(settings, certificate ? &certificate->stream() : nullptr,
                pysmt ? nowhere : std::cerr);

  smtlib::Session session(driver, std::cout, !from_file && isatty(STDIN_FILENO) != 0);
  for (const std::string& setting : arguments.script_options) {
    const std::size_t mark = setting.find('=');
    if (mark == std::string::npos)
      throw std::runtime_error("--set-option takes NAME=VALUE, not '" + setting + "'");
    session.preset(":" + setting.substr(0, mark), setting.substr(mark + 1));
  }
  session.protect(from_file ? arguments.file : kStandardInput);
  session.protect(arguments.certificate);
  if (arguments.json) session.reply_in_json();
  if (pysmt) session.serve_pysmt();
  std::istream& given = from_file ? file : std::cin;
  const bool why3 = arguments.client == "why3";
  std::istringstream adapted(why3 ? smtlib::adapt_for_why3(given) : "");
  bool clean = session.run(why3 ? adapted : given);
  if (arguments.last_model && session.has_model()) {
    std::istringstream request("(get-model)");
    clean = session.run(request) && clean;
  }
  driver.finish();
  // A run that could not read or answer anything leaves an earlier certificate as it is.
  if (certificate && std::cout && (clean || driver.questions() > 0)) certificate->commit();
  if (driver.failed()) return kInternalError;
  leave(clean ? arguments.status(driver.answered_all()) : kBadInput);
}

int run(const Arguments& arguments) {
  if (arguments.audit) return run_audit(*arguments.audit, arguments.json);
  if (arguments.exporting) return run_export(arguments);
  if (arguments.list_strategies) return list_strategies(arguments.json);
  if (arguments.split) return run_split(arguments);
  if (arguments.join) return run_join(arguments);
  Settings settings = arguments.settings;
  settings.limits.strategy = read_strategy(arguments);
  settings.limits.progress = progress_display(arguments.verbose);
  if (const std::optional<std::size_t> allowed = megabytes_allowed(kStackBytes))
    settings.limits.megabytes = std::min(*allowed, settings.limits.megabytes.value_or(*allowed));
  if (arguments.batch) return run_batch(arguments);
  if (arguments.tactic) return run_tactic(arguments, settings.limits);
  if (arguments.cad) return run_cad(arguments, settings);
  if (arguments.optimise) return run_optimise(arguments, settings);
  if (arguments.qe) return run_qe(arguments, settings);
  return arguments.formula ? run_prove(arguments, settings) : run_script(arguments, settings);
}

[[noreturn]] void run_and_exit(const Arguments& arguments) {
  int status = kCannotRun;
  try {
    status = run(arguments);
  } catch (const std::bad_alloc&) {
    std::cerr << "realcert: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "realcert: " << error.what() << '\n';
  }
  leave(status);
}

}  // namespace
}  // namespace realcert::cli

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): only running out of memory
  using namespace realcert::cli;
  prepare_process();
  if (argc == 2 && argv[1] == realcert::kHelperFlag) realcert::serve_flint_calls();
  std::ios::sync_with_stdio(false);
  auto parsed = parse_arguments(argc, argv);
  if (const int* status = std::get_if<int>(&parsed)) return *status;
  auto* arguments = std::get_if<Arguments>(&parsed);
  tune_allocator(arguments->settings.limits.threads);
  realcert::on_large_stack([&] { run_and_exit(*arguments); });
}
