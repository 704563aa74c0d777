#include "frontends/cli/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <random>
#include <system_error>
#include <utility>

#include "frontends/cli/process.hpp"

namespace realcert::cli {

namespace fs = std::filesystem;

namespace {

/// The target need not exist.
fs::path follow_links(fs::path path) {
  for (int hops = 0; hops < 40 && fs::is_symlink(path); ++hops)
    path = path.parent_path() / fs::read_symlink(path);
  return path;
}

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : fs::path(".");
}

/// Beside the path, and most unlikely to be taken.
fs::path temporary_name(const fs::path& path) {
  std::random_device random;
  return folder_of(path) / (".realcert-" + std::to_string(random()) + std::to_string(random()));
}

std::string path_of_descriptor(int descriptor) {
  return "/proc/self/fd/" + std::to_string(descriptor);
}

/// Makes an empty file that nobody else has made.
bool create(const fs::path& path) {
  std::FILE* file = std::fopen(path.c_str(), "wx");
  return file != nullptr && std::fclose(file) == 0;
}

constexpr std::ios::openmode kUpdate = std::ios::binary | std::ios::in | std::ios::out;

}  // namespace

OutputFile::OutputFile(const fs::path& path) : path_(path) {
  const std::string name = path.string();
  if ((fs::exists(path) && !fs::is_regular_file(path)) || name.starts_with("/dev/std") ||
      name.starts_with("/dev/fd/") || name.starts_with("/proc/self/fd/")) {
    stream_.open(path, std::ios::binary | std::ios::app);
    if (!stream_) fail(errno);
    direct_ = true;
    return;
  }
  path_ = follow_links(path);
  if (fs::exists(path_) && access(path_.c_str(), W_OK) != 0) fail(errno);
  if (!open_nameless()) open_unlinked();
}

OutputFile::~OutputFile() {
  if (nameless_ >= 0) close(nameless_);
}

bool OutputFile::open_nameless() {
#ifdef O_TMPFILE
  nameless_ = open(folder_of(path_).c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
  if (nameless_ < 0) return false;
  stream_.open(path_of_descriptor(nameless_), kUpdate);
  if (stream_) return true;
  close(std::exchange(nameless_, -1));
#endif
  return false;
}

void OutputFile::open_unlinked() {
  const TemporaryName name(temporary_name(path_));
  if (!create(name.path())) fail(errno);
  stream_.open(name.path(), kUpdate);
  if (!stream_) fail(errno);
}

void OutputFile::fail(int error) const {
  throw std::system_error(error, std::generic_category(), "cannot write " + path_.string());
}

int OutputFile::link_to(const fs::path& name) const {
  if (nameless_ < 0) return ENOTSUP;
  const std::string source = path_of_descriptor(nameless_);
  return linkat(AT_FDCWD, source.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0 ? 0
                                                                                          : errno;
}

int OutputFile::copy_to(const fs::path& name) {
  const std::streampos size = stream_.tellp();
  if (!create(name)) return errno;
  std::ofstream copy(name, std::ios::binary);
  if (size > 0) copy << stream_.seekg(0).rdbuf();
  const bool whole = copy.flush() && copy.tellp() == size;
  copy.close();
  if (whole && copy) return 0;
  return errno != 0 ? errno : EIO;
}

// Only a rename replaces a file in one step, and that needs a second name for a moment.
void OutputFile::commit() {
  if (!stream_.flush()) fail(errno);
  if (direct_ || link_to(path_) == 0) return;
  const TemporaryName name(temporary_name(path_));
  if (link_to(name.path()) != 0) {
    if (const int error = copy_to(name.path()); error != 0) fail(error);
  }
  std::error_code error;
  if (const fs::file_status earlier = fs::status(path_, error); fs::exists(earlier))
    fs::permissions(name.path(), earlier.permissions(), error);
  fs::rename(name.path(), path_, error);
  if (error) fail(error.value());
}

}  // namespace realcert::cli
