// How the process ends when it is interrupted, or when the system refuses it memory or disk.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace realcert::cli {

/// To be called before anything else.
void prepare_process();

/// A file's name, which is removed when this ends, or when a signal ends the process. There is at
/// most one at a time.
class TemporaryName {
 public:
  explicit TemporaryName(std::filesystem::path path);
  TemporaryName(const TemporaryName&) = delete;
  TemporaryName& operator=(const TemporaryName&) = delete;
  ~TemporaryName();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// Ends the process without freeing anything, and without waiting for cancelled work.
[[noreturn]] void leave(int status);

/// A limit on resident memory that is reached before any on the address space, if there is one.
/// `reserved` bytes of that space are taken already.
std::optional<std::size_t> megabytes_allowed(std::size_t reserved);

}  // namespace realcert::cli
