#include "frontends/cli/output_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

namespace realcert::cli {

namespace fs = std::filesystem;

namespace {

/// The target need not exist.
fs::path follow_links(fs::path path) {
  for (int hops = 0; hops < 40 && fs::is_symlink(path); ++hops)
    path = path.parent_path() / fs::read_symlink(path);
  return path;
}

/// Makes an empty file that nobody else has made.
bool create(const fs::path& path) {
  std::FILE* file = std::fopen(path.c_str(), "wx");
  return file != nullptr && std::fclose(file) == 0;
}

}  // namespace

OutputFile::OutputFile(const fs::path& path) : path_(path) {
  const std::string name = path.string();
  if ((fs::exists(path) && !fs::is_regular_file(path)) || name.starts_with("/dev/std") ||
      name.starts_with("/dev/fd/") || name.starts_with("/proc/self/fd/")) {
    stream_.open(path, std::ios::binary | std::ios::app);
    if (!stream_) fail(errno);
    return;
  }
  path_ = follow_links(path);
  if (fs::exists(path_) && access(path_.c_str(), W_OK) != 0) fail(errno);
  std::string pattern = path_.parent_path() / ".realcert-XXXXXX";
  const int descriptor = mkstemp(pattern.data());
  if (descriptor < 0) fail(errno);
  stream_.open(pattern, std::ios::binary | std::ios::in | std::ios::out);
  const int error = errno;
  close(descriptor);
  fs::remove(partial_ = pattern);
  if (!stream_) fail(error);
}

void OutputFile::fail(int error) const {
  throw std::system_error(error, std::generic_category(), "cannot write " + path_.string());
}

void OutputFile::commit() {
  if (!stream_.flush()) fail(errno);
  if (partial_.empty()) return;
  const std::streampos size = stream_.tellp();
  if (!create(partial_)) fail(errno);
  std::ofstream copy(partial_, std::ios::binary);
  if (size > 0) copy << stream_.seekg(0).rdbuf();
  const bool whole = copy.flush() && copy.tellp() == size;
  copy.close();
  std::error_code error;
  if (!whole || !copy) error.assign(errno != 0 ? errno : EIO, std::generic_category());
  if (std::error_code ignored; fs::exists(path_, ignored))
    fs::permissions(partial_, fs::status(path_, ignored).permissions(), ignored);
  if (!error) fs::rename(partial_, path_, error);
  if (!error) return;
  std::remove(partial_.c_str());
  fail(error.value());
}

}  // namespace realcert::cli
