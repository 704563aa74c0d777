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
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  std::ostream& stream() { return stream_; }
  void commit();

 private:
  [[noreturn]] void fail(int error) const;
  bool open_nameless();
  void open_unlinked();
  /// These two put the text under a name that no file has, and return an error number or 0.
  int link_to(const std::filesystem::path& name) const;
  int copy_to(const std::filesystem::path& name);

  std::filesystem::path path_;
  bool direct_ = false;
  /// Of a file that never had a name, and can be given one. Negative if the system has none such.
  int nameless_ = -1;
  std::fstream stream_;
};

inline void write_file(const std::filesystem::path& path, std::string_view text) {
  OutputFile file(path);
  file.stream() << text;
  file.commit();
}

}  // namespace realcert::cli
