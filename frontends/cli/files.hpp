// Opens the files that a command reads.
#pragma once

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <vector>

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

}  // namespace realcert::cli
