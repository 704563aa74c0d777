// Both SMT-LIB readers agree about scripts that are rich in shadowing, scopes and odd numerals.
#include "tests/fuzz/target.hpp"
#include "tests/support/readers.hpp"

void realcert::fuzz::run(const std::string& input) {
  const std::string script = testing::script_from_choices(input);
  const std::string finding = testing::disagreement(script);
  demand(finding.empty(), script + "\n" + finding);
}
