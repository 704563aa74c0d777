// Both SMT-LIB readers survive any bytes, and agree about them.
#include <algorithm>

#include "tests/fuzz/target.hpp"
#include "tests/support/readers.hpp"

void realcert::fuzz::run(const std::string& input) {
  // That option would write to any file that the input names.
  std::string narrow = input;
  std::erase(narrow, '\0');
  if (narrow.find("output-channel") != std::string::npos) return;
  const std::string finding = testing::disagreement(input);
  demand(finding.empty(), finding);
}
