// Opens the files that a command reads.
#pragma once

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>
#include <vector>

#include "frontends/text_source.hpp"

namespace realcert::cli {

/// Throws if the file cannot be read, or is one of the outputs.
inline std::ifstream open_input(const std::string& path, const std::vector<std::string>& outputs) {
  std::ifstream file(path, std::ios::binary);
  if (file.is_open()) file.peek();
  if (file.fail()) throw std::system_error(errno, std::generic_category(), "cannot read " + path);
  for (const std::string& output : outputs) {
    std::error_code ignored;
    if (std::filesystem::equivalent(path, output, ignored))
      throw std::runtime_error("the output would overwrite the input, " + path);
  }
  return file;
}

struct Source {
  std::string text;
  /// Whether it is SMT-LIB, and not infix.
  bool is_script = false;
};

/// The argument is a file, a formula, or "-" for standard input.
inline Source read_source(const std::string& argument, const std::vector<std::string>& outputs) {
  std::error_code ignored;
  const bool named = argument.ends_with(".smt2") || std::filesystem::exists(argument, ignored);
  std::string text = argument;
  if (named || argument == "-") {
    std::ifstream file = named ? open_input(argument, outputs) : std::ifstream();
    text = TextSource(named ? file : std::cin).rest();
  }
  return {text, argument.ends_with(".smt2") || text.find("(assert") != std::string::npos};
}

}  // namespace realcert::cli
