// Opens the files that a command reads.
#pragma once

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>
#include <vector>

#include "frontends/text/text_source.hpp"

namespace realcert::cli {

inline constexpr const char* kStandardInput = "/dev/stdin";

/// Throws if the file is one of the outputs. A terminal or a pipe can be both.
inline void keep_apart(const std::string& input, const std::vector<std::string>& outputs) {
  for (const std::string& output : outputs) {
    std::error_code ignored;
    if (std::filesystem::equivalent(input, output, ignored) &&
        std::filesystem::is_regular_file(output, ignored))
      throw std::runtime_error("the output would overwrite the input, " + output);
  }
}

inline void keep_outputs_apart(const std::string& picture, const std::string& certificate) {
  namespace fs = std::filesystem;
  if (!picture.empty() && !certificate.empty() &&
      fs::weakly_canonical(fs::absolute(picture)) ==
          fs::weakly_canonical(fs::absolute(certificate)))
    throw std::runtime_error("--svg and --certificate name the same file");
}

/// Throws if the file cannot be read, is larger than the limit, or is one of the outputs.
inline std::ifstream open_input(const std::string& path, const std::vector<std::string>& outputs,
                                std::size_t limit = kMaxTextBytes) {
  std::ifstream file(path, std::ios::binary);
  if (file.is_open()) file.peek();
  if (file.fail()) throw std::system_error(errno, std::generic_category(), "cannot read " + path);
  keep_apart(path, outputs);
  if (std::error_code error; std::filesystem::file_size(path, error) > limit && !error)
    throw std::runtime_error(path + " is larger than " + std::to_string(limit >> 20U) + " MB");
  return file;
}

/// The whole text of a file, or of standard input for "-".
inline std::string read_input(const std::string& path, const std::vector<std::string>& outputs,
                              std::size_t limit = kMaxTextBytes) {
  if (path == "-") keep_apart(kStandardInput, outputs);
  std::ifstream file = path == "-" ? std::ifstream() : open_input(path, outputs, limit);
  return TextSource(path == "-" ? std::cin : file).rest(limit);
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
  const std::string text = named || argument == "-" ? read_input(argument, outputs) : argument;
  return {text, argument.ends_with(".smt2") || text.find("(assert") != std::string::npos ||
                    text.find("(get-qe") != std::string::npos};
}

}  // namespace realcert::cli
