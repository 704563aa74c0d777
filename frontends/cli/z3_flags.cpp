#include "frontends/cli/z3_flags.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <iostream>

#include "frontends/smtlib/options.hpp"

namespace realcert::cli {

using Words = std::vector<std::string>;

std::optional<Words> translate_z3_flag(const std::string& word) {
  const std::size_t mark = word.find_first_of(":=");
  std::string name = word.substr(0, mark == std::string::npos ? mark : mark + 1);
  const std::string value = word.substr(name.size());
  if (name == "-in" || name == "-smt2" || name == "-nw" || name == "-v:") return Words{};
  if (name == "-st") return Words{"--stats"};
  if (name == "-version") return Words{"--version"};
  if (name == "-model") return Words{"--model"};
  // The dot keeps the name from passing for an option or a command.
  if (name == "-file:") return Words{value.starts_with('/') ? value : "./" + value};

  // The name of a parameter may be in capitals.
  const auto lower = [](unsigned char c) { return static_cast<char>(std::tolower(c)); };
  if (name.ends_with('=')) std::ranges::transform(name, name.begin(), lower);
  std::error_code ignored;
  const bool parameter =
      name.size() > 1 && name.ends_with('=') && !word.ends_with(".smt2") &&
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.") == name.size() - 1 &&
      !std::filesystem::exists(word, ignored);
  // To z3, a limit of 0 is none.
  const auto limit = [&](const char* option, const char* scale) {
    return value == "0" ? Words{} : Words{option, value + scale};
  };
  if (name == "-T:") return limit("--total-timeout", "");
  if (name == "-memory:") return limit("--memory", "");
  if (name == "-t:" || (parameter && name == "timeout=")) return limit("--timeout", "e-3");
  if (!parameter) return std::nullopt;
  if (smtlib::can_be_preset(":" + name.substr(0, mark))) return Words{"--set-option", name + value};
  std::cerr << "realcert: ignoring z3's parameter " << word << '\n';
  return Words{};
}

}  // namespace realcert::cli
