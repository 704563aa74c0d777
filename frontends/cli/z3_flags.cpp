#include "frontends/cli/z3_flags.hpp"

#include <filesystem>
#include <iostream>

namespace realcert::cli {

using Words = std::vector<std::string>;

std::optional<Words> translate_z3_flag(const std::string& word) {
  const std::size_t mark = word.find_first_of(":=");
  const std::string name = word.substr(0, mark == std::string::npos ? mark : mark + 1);
  const std::string value = word.substr(name.size());
  if (name == "-in" || name == "-smt2" || name == "-nw" || name == "-v:") return Words{};
  if (name == "-st") return Words{"--stats"};
  if (name == "-version") return Words{"--version"};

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
  std::cerr << "realcert: ignoring z3's parameter " << word << '\n';
  return Words{};
}

}  // namespace realcert::cli
