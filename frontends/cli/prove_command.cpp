#include "frontends/cli/prove_command.hpp"

#include <unistd.h>

#include <algorithm>
#include <cctype>

#include "frontends/cli/files.hpp"
#include "frontends/cli/output_file.hpp"
#include "frontends/cli/process.hpp"
#include "frontends/infix/extremum.hpp"
#include "frontends/infix/parser.hpp"
#include "frontends/infix/prove.hpp"

namespace realcert::cli {
namespace {

infix::Style style_of(const Arguments& arguments) {
  if (arguments.json) return infix::Style::kJson;
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);
    return std::string_view(value == nullptr ? "" : value);
  };
  const bool colour =
      isatty(STDOUT_FILENO) != 0 && variable("NO_COLOR").empty() && variable("TERM") != "dumb";
  return colour ? infix::Style::kColour : infix::Style::kPlain;
}

bool is_formula(const std::string& text) try {
  TermTable terms;
  infix::parse_goal(text, terms);
  return true;
} catch (const infix::SyntaxError&) {
  return false;
}

/// A formula is never taken for a file, whatever lies in the folder. A name with an extension is
/// one even if it is missing.
bool names_file(const std::string& argument) {
  const auto is_path_character = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("_./~-").find(static_cast<char>(c)) != std::string_view::npos;
  };
  const std::string extension = std::filesystem::path(argument).extension();
  const bool has_extension = extension.size() > 1 &&
                             std::isalpha(static_cast<unsigned char>(extension[1])) != 0 &&
                             std::ranges::all_of(argument, is_path_character);
  std::error_code ignored;
  return (has_extension || std::filesystem::exists(argument, ignored)) && !is_formula(argument);
}

}  // namespace

int run_prove(const Arguments& arguments, const Settings& settings) {
  const std::string& argument = arguments.formula.value();
  const bool from_file = argument != "-" && names_file(argument);
  const std::string text =
      from_file || argument == "-" ? read_input(argument, {arguments.certificate}) : argument;
  if (from_file && argument.ends_with(".smt2")) {
    std::cerr << "realcert: prove reads infix goals; for SMT-LIB, run realcert " << argument
              << '\n';
    return kBadInput;
  }
  std::optional<OutputFile> certificate;
  if (!arguments.certificate.empty()) certificate.emplace(arguments.certificate);
  Driver driver(settings, certificate ? &certificate->stream() : nullptr, std::cerr);
  infix::GoalStatus status = infix::GoalStatus::kUnknown;
  try {
    status = infix::prove(text, driver, std::cout, style_of(arguments));
  } catch (const infix::SyntaxError& error) {
    std::cerr << "realcert: " << (from_file ? argument + ": " : "") << error.show(text) << '\n';
    return kBadInput;
  }
  driver.finish();
  if (certificate && std::cout) certificate->commit();
  if (driver.failed()) return kInternalError;
  if (arguments.fail_unless_proved && status != infix::GoalStatus::kProved)
    leave(status == infix::GoalStatus::kRefuted ? kRefuted : kNoAnswer);
  leave(arguments.status(driver.answered_all()));
}

int run_optimise(const Arguments& arguments, const Settings& settings) try {
  const OptimiseArguments& flags = arguments.optimise.value();
  const std::optional<Rational> precision = infix::read_precision(flags.precision);
  if (!precision)
    throw std::runtime_error("--precision takes a number such as 1e-9 or 0, not '" +
                             flags.precision + "'");
  if (flags.objective.ends_with(".smt2") || flags.constraints.value_or("").ends_with(".smt2"))
    throw std::invalid_argument(
        "this reads infix text; for SMT-LIB with objectives, run realcert FILE");
  std::optional<std::string> constraints = flags.constraints;
  if (constraints && (constraints == "-" || names_file(*constraints)))
    constraints = read_input(*constraints, {arguments.certificate});
  const infix::Optimisation problem = infix::read_optimisation(flags.objective, constraints);
  std::optional<OutputFile> certificate;
  if (!arguments.certificate.empty()) certificate.emplace(arguments.certificate);
  Driver driver(settings, certificate ? &certificate->stream() : nullptr, std::cerr);
  const bool answered =
      infix::print_extremum(problem, {{{problem.objective, flags.maximal}}, false, *precision},
                            driver, std::cout, arguments.json);
  driver.finish();
  if (certificate && std::cout) certificate->commit();
  leave(driver.failed() ? kInternalError : arguments.status(answered));
} catch (const std::invalid_argument& error) {
  std::cerr << "realcert: " << error.what() << '\n';
  return kBadInput;
}

}  // namespace realcert::cli
