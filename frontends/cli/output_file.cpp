#include "frontends/cli/output_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace realcert::cli {

namespace fs = std::filesystem;

OutputFile::OutputFile(const fs::path& path) : path_(path) {
  const bool direct = (fs::exists(path) && !fs::is_regular_file(path)) ||
                      path.string().starts_with("/dev/std") ||
                      path.string().starts_with("/dev/fd/");
  if (!direct) {
    if (fs::is_symlink(path)) path_ = fs::weakly_canonical(path);
    partial_ = path_.string() + ".partial-" + std::to_string(getpid());
  }
  stream_.open(direct ? path_ : partial_,
               std::ios::binary | (direct ? std::ios::app : std::ios::trunc));
  if (!stream_) fail();
}

OutputFile::~OutputFile() {
  std::error_code ignored;
  if (!partial_.empty()) fs::remove(partial_, ignored);
}

void OutputFile::fail() const {
  throw std::system_error(errno, std::generic_category(), "cannot write " + path_.string());
}

void OutputFile::commit() {
  stream_.close();
  if (!stream_) fail();
  if (!partial_.empty()) fs::rename(partial_, path_);
  partial_.clear();
}

}  // namespace realcert::cli
