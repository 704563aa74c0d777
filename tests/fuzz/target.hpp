// What each fuzz target defines, for libFuzzer.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>

namespace realcert::fuzz {

void run(const std::string& input);

inline void demand(bool condition, const std::string& finding) {
  if (condition) return;
  std::cerr << finding << '\n';
  std::abort();
}

}  // namespace realcert::fuzz
