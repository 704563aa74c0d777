// A file that appears under its name only once it is complete.
#pragma once

#include <filesystem>
#include <fstream>

namespace realcert::cli {

/// Pipes and devices are written to directly. Failures throw `std::runtime_error`.
class OutputFile {
 public:
  explicit OutputFile(const std::filesystem::path& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  std::ostream& stream() { return stream_; }
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  /// Empty when writing directly, and after `commit`.
  std::filesystem::path partial_;
  std::ofstream stream_;
};

}  // namespace realcert::cli
