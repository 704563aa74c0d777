#include "frontends/cli/arguments.hpp"

#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <iostream>

#include "frontends/cli/command_options.hpp"
#include "frontends/cli/manuals.hpp"
#include "frontends/cli/z3_flags.hpp"

namespace realcert::cli {
namespace {

/// A goal such as "-x^2 <= 0" starts like an option. This in front gets it past the parser.
constexpr std::string_view kShield = " \t";

bool is_formula_with_minus(const std::string& word) {
  return word.size() > 1 && word[0] == '-' && word[1] != '-' && word != "-h";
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

void add_manuals(CLI::App& app) {
  const auto texts = [&app] {
    std::vector<CommandText> all{describe(app)};
    for (const CLI::App* command : app.get_subcommands({})) all.push_back(describe(*command));
    return all;
  };
  const auto finish = [](const std::string& text) {
    std::cout << text;
    throw CLI::Success();
  };
  app.add_option_function<std::string>(
         "--completion", [=](const std::string& shell) { finish(completion(texts(), shell)); },
         "Print the completion script of a shell")
      ->check(CLI::IsMember({"bash", "zsh", "fish"}));
  app.add_flag_callback(
      "--man-page", [=] { finish(man_page(texts())); }, "Print the man page");
  app.footer(help_footer(""));
}

bool takes_value(const CLI::App& command, const std::string& word) {
  const CLI::Option* option = word.starts_with("--") ? command.get_option_no_throw(word) : nullptr;
  return option != nullptr && option->get_expected_min() > 0;
}

/// Rewrites z3's flags as far as the command, and returns the place of that, or else the size.
std::size_t translate_to_command(std::vector<std::string>& words, const CLI::App& app) {
  for (std::size_t i = 0; i < words.size() && words[i] != "--";) {
    if (std::ranges::count(commands(), words[i], &Command::name) > 0) return i;
    const std::size_t skipped = takes_value(app, words[i]) ? 1 : 0;
    const std::vector<std::string> own =
        translate_z3_flag(words[i]).value_or(std::vector{words[i]});
    const auto place = words.erase(words.begin() + static_cast<std::ptrdiff_t>(i));
    words.insert(place, own.begin(), own.end());
    i += own.size() + skipped;
  }
  return words.size();
}

/// Marks each formula that would pass for an option.
void shield_formulas(std::span<std::string> words, const CLI::App& command) {
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (takes_value(command, words[i])) {
      ++i;
    } else if (is_formula_with_minus(words[i])) {
      words[i].insert(0, kShield);
    }
  }
}

void unshield(std::string& formula) {
  if (formula.starts_with(kShield)) formula.erase(0, kShield.size());
}

}  // namespace

std::variant<Arguments, int> parse_arguments(int argc, char** argv) {
  Arguments arguments;
  CLI::App app("Decides statements about the real numbers, with a certificate for every answer.",
               "realcert");
  app.set_version_flag("--version", "realcert " + std::string(version()));
  CLI::Option* file = add_script_options(app, arguments);
  add_manuals(app);
  std::vector<std::string> words(argv + 1, argv + argc);
  const std::size_t place = translate_to_command(words, app);
  // The options of all commands take longer to set up than a small problem takes to solve.
  const bool describes_all = std::ranges::any_of(words, [](const std::string& word) {
    return word.starts_with("--completion") || word == "--man-page";
  });
  for (const Command& command : commands()) {
    CLI::App* own = app.add_subcommand(command.name, command.description)->excludes(file);
    own->footer(help_footer(command.name));
    const bool chosen = place < words.size() && words[place] == command.name;
    if (chosen || describes_all) command.add_options(*own, arguments);
    if (chosen && (arguments.formula || arguments.cad || arguments.qe || arguments.optimise))
      shield_formulas(std::span(words).subspan(place), *own);
  }
  app.require_subcommand(0, 1);

  std::ranges::reverse(words);
  try {
    app.parse(words);
    if (arguments.cad && arguments.cad->source.empty() && !arguments.cad->interactive)
      throw CLI::RequiredError("PROBLEM");
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kCannotRun;
  }
  if (arguments.formula) unshield(*arguments.formula);
  if (arguments.cad) unshield(arguments.cad->source);
  if (arguments.qe) unshield(arguments.qe->source);
  if (arguments.optimise) unshield(arguments.optimise->objective);
  if (arguments.optimise && arguments.optimise->constraints)
    unshield(*arguments.optimise->constraints);
  return arguments;
}

}  // namespace realcert::cli
