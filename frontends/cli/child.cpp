#include "frontends/cli/child.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <csignal>
#include <iostream>

namespace realcert::cli {

Child::Child(Lines words, bool quiet) : process_(fork()) {
  if (process_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a job");
  if (process_ > 0) return;
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
  if (const int nowhere = quiet ? open("/dev/null", O_WRONLY) : -1; nowhere >= 0) {
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
  }
  try {
    execute(std::move(words));
  } catch (const std::exception& error) {
    std::cerr << "realcert: " << error.what() << '\n';
  }
  _exit(kCannotRun);
}

Child::~Child() {
  if (status_) return;
  kill(process_, SIGTERM);
  waitpid(process_, nullptr, 0);
}

std::optional<int> Child::status() {
  if (int raw = 0; !status_ && waitpid(process_, &raw, WNOHANG) == process_)
    status_ = WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw);
  return status_;
}

}  // namespace realcert::cli
