// Runs the solver and the checker on text, in this process.
#pragma once

#include <string>

#include "frontends/driver.hpp"

namespace realcert::testing {

struct Transcript {
  std::string output;
  std::string log;
  std::string certificate;
};

Transcript run_script(const std::string& script, const Settings& settings = {{}, true, false},
                      bool interactive = false);
Transcript run_prove(const std::string& formula);

/// The verdicts, one to a line, or "rejected: ..." or "unreadable: ...". An empty problem is none.
std::string verify(const std::string& certificate, const std::string& problem = "");

/// A small problem with one check-sat, rich in shared factors, tangencies and zero divisors.
std::string random_script(unsigned seed);

std::string read_file(const std::string& path);

}  // namespace realcert::testing
