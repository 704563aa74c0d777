#include "frontends/cli/manuals.hpp"

#include <fmt/format.h>

#include <map>

#include "frontends/driver/driver.hpp"

namespace realcert::cli {
namespace {

const std::map<std::string, std::vector<std::string>> kExamples = {
    {"",
     {"realcert prove 'forall x y. x^2 + y^2 >= 2*x*y'",
      "realcert problem.smt2 --certificate problem.cert",
      "realcert-check problem.cert problem.smt2", "realcert -in -smt2 -T:60 < problem.smt2"}},
    {"prove",
     {"realcert prove --check 'x > 0 -> x + 1/x >= 2'",
      "realcert prove --json 'x^2 = 2 -> x < 1'"}},
    {"minimize",
     {"realcert minimize 'x + y' 'x^2 + y^2 <= 2'",
      "realcert minimize --precision 1e-20 'x^4 - 3*x + 1'"}},
    {"maximize", {"realcert maximize k 'forall a b. a^4 + b^4 >= k*a^3*b'"}},
    {"qe",
     {"realcert qe 'exists x. x^2 + b*x + c = 0'",
      "realcert qe --intervals 'forall x. x^2 + k*x + 2 > 0'",
      "realcert qe --answers --at a=2 'exists x. x^2 = a'"}},
    {"cad",
     {"realcert cad --order x,y --certificate cells.cert 'x^2 + y^2 < 1'",
      "realcert cad --partial --counts --svg cells.svg problem.smt2"}},
    {"audit",
     {"realcert audit problem.cert problem.smt2", "realcert audit --cell 3,1 cells.cert",
      "realcert audit --html audit.html problem.cert"}},
    {"export",
     {"realcert export --to hol-light problem.cert > problem.ml",
      "realcert export --to lean --strict problem.cert > Problem.lean",
      "realcert export --to lean --cell 3,1 cells.cert"}},
    {"tactic", {"realcert tactic --to hol-light < problem.smt2"}},
    {"split", {"realcert split problem.smt2 --parts 8 --output parts"}},
    {"batch", {"realcert batch parts --jobs 2 --timeout 600"}},
    {"join", {"realcert join parts --certificate problem.cert"}},
    {"strategies",
     {"realcert strategies > mine.txt", "realcert --strategy-file mine.txt problem.smt2"}}};

const std::vector<std::pair<std::string, std::string>> kZ3Flags = {
    {"-in, -smt2", "Read SMT-LIB, from standard input unless there is a FILE"},
    {"-T:SECONDS", "Answer unknown once the whole run has taken SECONDS"},
    {"-t:MILLISECONDS, -memory:MB, -st", "As --timeout, --memory and --stats"},
    {"-file:FILE, -model", "As FILE and --model"},
    {"NAME=VALUE", "As --set-option, if the option is known"}};

const std::vector<std::pair<std::string, std::string>> kStatuses = {
    {"0", "Every command ran, whatever the answers"},
    {"1", "The input had an error"},
    {"2", "The arguments were wrong, or a file could not be read or written"},
    {"3", "realcert caught a fault of its own, and answered unknown"},
    {"4", "An answer is missing, for join, --fail-on-unknown and --fail-unless-proved"},
    {"5", "The goal is refuted, with --fail-unless-proved"}};

std::string escaped(const std::string& text, const std::map<char, std::string>& escapes) {
  std::string result;
  for (const char c : text) result += escapes.contains(c) ? escapes.at(c) : std::string(1, c);
  return result;
}

std::string roff(const std::string& text) {
  return escaped(text, {{'\\', "\\e"}, {'-', "\\-"}, {'\'', "\\(aq"}, {'^', "\\(ha"}});
}

std::string roff_item(const std::string& head, const std::string& text) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(head), roff(text));
}

std::string roff_command(const CommandText& command) {
  std::string text = roff(command.description) + "\n";
  for (const OptionText& option : command.options) {
    const std::string value =
        option.choices.empty() ? option.value : fmt::format("{}", fmt::join(option.choices, "|"));
    text += roff_item(option.name + (value.empty() ? "" : " " + value), option.description);
  }
  text += ".PP\n.EX\n";
  for (const std::string& example : kExamples.at(command.name)) text += "$ " + roff(example) + "\n";
  return text + ".EE\n";
}

bool is_positional(const OptionText& option) { return !option.name.starts_with('-'); }

std::string names_of(const std::vector<CommandText>& commands, const std::string& separator) {
  std::vector<std::string> names;
  for (const CommandText& command : commands) {
    if (!command.name.empty()) names.push_back(command.name);
  }
  return fmt::format("{}", fmt::join(names, separator));
}

std::string bash_completion(const std::vector<CommandText>& commands) {
  std::string options;
  std::string values;
  for (const CommandText& command : commands) {
    options += "    '" + command.name + "') words='";
    for (const OptionText& option : command.options) {
      if (!is_positional(option)) options += option.name + " ";
      if (!option.choices.empty())
        values += fmt::format("    '{} {}') words='{}' ;;\n", command.name, option.name,
                              fmt::join(option.choices, " "));
    }
    options += "' ;;\n";
  }
  return fmt::format(R"(_realcert() {{
  local command='' words='' current=${{COMP_WORDS[COMP_CWORD]}}
  ((COMP_CWORD == 1)) || case ${{COMP_WORDS[1]}} in {}) command=${{COMP_WORDS[1]}} ;; esac
  case "$command ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{}  esac
  [[ $current != -* ]] || case $command in
{}  esac
  [[ $words || $COMP_CWORD != 1 ]] || words='{}'
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}}
complete -o default -F _realcert realcert
)",
                     names_of(commands, "|"), values, options, names_of(commands, " "));
}

std::string zsh_arguments(const CommandText& command) {
  std::string text = "_arguments";
  for (const OptionText& option : command.options) {
    if (is_positional(option)) continue;
    text += fmt::format(" \\\n    '{}[{}]", option.name,
                        escaped(option.description, {{'\'', "'\\''"}, {':', "\\:"}}));
    if (!option.choices.empty()) {
      text += fmt::format(":value:({})", fmt::join(option.choices, " "));
    } else if (!option.value.empty()) {
      text += ":value:_files";
    }
    text += "'";
  }
  return text;
}

std::string zsh_completion(const std::vector<CommandText>& commands) {
  std::string text = "#compdef realcert\ncase $((CURRENT > 2))$words[2] in\n";
  for (const CommandText& command : commands) {
    if (!command.name.empty())
      text += fmt::format("  1{}) shift words; ((CURRENT--)); {} '*:file:_files' ;;\n",
                          command.name, zsh_arguments(command));
  }
  return text + fmt::format("  *) {} '1:command:{{compadd {}; _files}}' ;;\nesac\n",
                            zsh_arguments(commands[0]), names_of(commands, " "));
}

std::string fish_completion(const std::vector<CommandText>& commands) {
  const auto quoted = [](const std::string& text) {
    return "'" + escaped(text, {{'\'', "\\'"}}) + "'";
  };
  std::string text;
  for (const CommandText& command : commands) {
    std::string condition = "__fish_use_subcommand";
    if (!command.name.empty()) {
      text += fmt::format("complete -c realcert -n {} -a {} -d {}\n", condition, command.name,
                          quoted(command.description));
      condition = quoted("__fish_seen_subcommand_from " + command.name);
    }
    for (const OptionText& option : command.options) {
      if (is_positional(option)) continue;
      text +=
          fmt::format("complete -c realcert -n {} -l {} -d {}{}", condition, option.name.substr(2),
                      quoted(option.description), option.value.empty() ? "" : " -r");
      if (!option.choices.empty())
        text += fmt::format(" -f -a '{}'", fmt::join(option.choices, " "));
      text += "\n";
    }
  }
  return text;
}

}  // namespace

std::string help_footer(const std::string& command) {
  std::string text = fmt::format("Examples:\n  {}", fmt::join(kExamples.at(command), "\n  "));
  if (!command.empty()) return text;
  text += "\n\nFlags of z3:";
  for (const auto& [flag, meaning] : kZ3Flags) text += fmt::format("\n  {:34}{}", flag, meaning);
  text += "\n\nExit status:";
  for (const auto& [status, meaning] : kStatuses)
    text += fmt::format("\n  {}  {}", status, meaning);
  return text + "\n\nEach command has a --help of its own.";
}

std::string man_page(const std::vector<CommandText>& commands) {
  std::string text = fmt::format(R"(.TH REALCERT 1 "" "realcert {}"
.SH NAME
realcert \- decide statements about the real numbers, with certificates
.SH SYNOPSIS
.nf
)",
                                 version());
  for (const CommandText& command : commands) {
    text += "\\fBrealcert" + (command.name.empty() ? "" : " " + command.name) + "\\fR [OPTIONS]";
    for (const OptionText& option : command.options) {
      if (is_positional(option)) text += command.name.empty() ? " [FILE]" : " " + option.name;
    }
    text += "\n";
  }
  text += ".fi\n.SH DESCRIPTION\n" + roff_command(commands[0]) + ".SH FLAGS OF Z3\n";
  for (const auto& [flag, meaning] : kZ3Flags) text += roff_item(flag, meaning);
  text += ".SH COMMANDS\n";
  for (const CommandText& command : commands) {
    if (!command.name.empty())
      text += ".SS realcert " + command.name + "\n" + roff_command(command);
  }
  text += ".SH EXIT STATUS\n";
  for (const auto& [status, meaning] : kStatuses) text += roff_item(status, meaning);
  return text +
         ".SH SEE ALSO\n\\fBrealcert\\-check\\fR(1), \\fBparallel\\fR(1), and the manual in "
         "share/doc/realcert\n";
}

std::string completion(const std::vector<CommandText>& commands, const std::string& shell) {
  if (shell == "bash") return bash_completion(commands);
  return shell == "zsh" ? zsh_completion(commands) : fish_completion(commands);
}

}  // namespace realcert::cli
