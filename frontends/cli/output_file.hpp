// A file that appears under its name only once it is complete.
#pragma once

#include <filesystem>
#include <fstream>

namespace realcert::cli {

/// Until `commit`, the text is in a file without a name, so not even a kill leaves anything behind.
/// Pipes and devices are written to directly. Failures throw `std::runtime_error`.
class OutputFile {
 public:
  explicit OutputFile(const std::filesystem::path& path);

  std::ostream& stream() { return stream_; }
  void commit();

 private:
  [[noreturn]] void fail(int error) const;

  std::filesystem::path path_;
  /// Where the text is put just before it takes its name. Empty when writing directly.
  std::filesystem::path partial_;
  std::fstream stream_;
};

inline void write_file(const std::filesystem::path& path, std::string_view text) {
  OutputFile file(path);
  file.stream() << text;
  file.commit();
}

}  // namespace realcert::cli
