// The man page and the shells' completions, made from the definition of the command line.
#pragma once

#include <string>
#include <vector>

namespace realcert::cli {

struct OptionText {
  /// As "--timeout", or "FILE" for a positional one.
  std::string name;
  /// As "SECONDS". Empty for a flag.
  std::string value;
  std::string description;
  std::vector<std::string> choices;
};

struct CommandText {
  /// Empty for the program itself, which comes first.
  std::string name;
  std::string description;
  std::vector<OptionText> options;
};

/// What `--help` shows after the options of a command.
std::string help_footer(const std::string& command);

std::string man_page(const std::vector<CommandText>& commands);
/// For "bash", "zsh" or "fish".
std::string completion(const std::vector<CommandText>& commands, const std::string& shell);

}  // namespace realcert::cli
