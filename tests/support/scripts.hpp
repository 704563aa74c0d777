// Runs the solver and the checker on text, in this process.
#pragma once

#include <cstdint>
#include <string>

#include "frontends/driver/driver.hpp"

namespace realcert::testing {

struct Transcript {
  std::string output;
  std::string log;
  std::string certificate;
};

Transcript run_script(const std::string& script, const Settings& settings = {{}, true, false},
                      bool at_terminal = false);
Transcript run_prove(const std::string& formula, const Settings& settings = {{}, true, false});

/// With checking and statistics on.
Settings with_strategy(const std::string& strategy, const std::string& definitions = "");
/// "proved", "refuted" or "unknown". A fault of the solver's own gives its message.
std::string outcome(const std::string& strategy, const std::string& formula);
/// A count that the statistics of the run show, and 0 if they lack it.
std::uint64_t statistic(const Transcript& run, const std::string& name);

/// The verdicts, one to a line, or "rejected: ..." or "unreadable: ...". An empty problem is none.
std::string verify(const std::string& certificate, const std::string& problem = "");

/// A small problem with one check-sat, rich in shared factors, tangencies and zero divisors.
std::string random_script(unsigned seed);

struct RandomFormula {
  /// Of the reals a and b, and the Boolean p.
  std::string declarations;
  std::string formula;
};

/// A small formula with quantifiers anywhere, which shadow one another and may bind Booleans.
/// If `partial`, it has quotients and powers whose values may be unspecified.
RandomFormula random_formula(unsigned seed, bool partial = false);

/// With the first occurrence replaced.
inline std::string edited(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

std::string read_file(const std::string& path);

}  // namespace realcert::testing
