#include "frontends/cli/process.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>

#include "frontends/cli/arguments.hpp"
#include "kernel/algebra/numbers/numbers.hpp"
#include "kernel/support/helper.hpp"

namespace realcert::cli {
namespace {

/// The path of the `TemporaryName`, for a signal's handler.
std::atomic<const char*> temporary = nullptr;

void remove_temporary() {
  if (const char* path = temporary) unlink(path);
}

/// The first process of a container gets no default action.
extern "C" void stop_at_once(int number) {
  remove_temporary();
  std::signal(number, SIG_DFL);
  if (getpid() == 1) std::_Exit(128 + number);
  std::raise(number);
}

}  // namespace

void prepare_process() {
  // Even if the shell that started it in the background ignores an interrupt.
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, stop_at_once);
  // These stay ignored if they are, as under nohup.
  for (const int number : {SIGHUP, SIGQUIT}) {
    if (std::signal(number, stop_at_once) == SIG_IGN) std::signal(number, SIG_IGN);
  }
  // A write past the limit on a file's size then fails as one to a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
  Helper::use("/proc/self/exe");
  on_exhausted_memory([] {
    std::fputs("realcert: out of memory\n", stderr);
    std::_Exit(kCannotRun);
  });
}

TemporaryName::TemporaryName(std::filesystem::path path) : path_(std::move(path)) {
  temporary = path_.c_str();
}

TemporaryName::~TemporaryName() {
  remove_temporary();
  temporary = nullptr;
}

void leave(int status) {
  if (!std::cout.flush()) std::cerr << "realcert: cannot write to standard output\n";
  std::_Exit(std::cout ? status : kCannotRun);
}

std::optional<std::size_t> megabytes_allowed(std::size_t reserved) {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return std::nullopt;
  const std::size_t left = limit.rlim_cur - (limit.rlim_cur > reserved ? reserved : 0);
  return (left / 10 * 8) >> 20U;
}

}  // namespace realcert::cli
