// A program that runs beside this one, and does not outlive it.
#pragma once

#include <sys/types.h>

#include "frontends/cli/jobs.hpp"

namespace realcert::cli {

class Child {
 public:
  /// A `quiet` one prints nothing.
  Child(Lines words, bool quiet);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  /// Stops it, and waits.
  ~Child();

  /// Its exit status, once it has ended.
  std::optional<int> status();

 private:
  pid_t process_;
  std::optional<int> status_;
};

}  // namespace realcert::cli
