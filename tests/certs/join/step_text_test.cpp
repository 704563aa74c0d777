// The one grammar serves for writing as for reading.
#include "certs/join/step_text.hpp"

#include <gmock/gmock.h>

#include <filesystem>

#include "certs/checker/parser.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

/// With each step's number multiplied.
std::string rewritten(const std::string& certificate, checker::StepNumber factor) {
  std::istringstream in(certificate);
  checker::Parser parser(in);
  std::string text = "realcert " + std::to_string(parser.version()) + "\n";
  bool starts = true;
  while (std::optional<checker::ParsedStep> step = parser.next()) {
    join::renumber(*step, [&](checker::StepNumber number) { return factor * number; });
    if (std::exchange(starts, step->is_verdict())) text += "section\n";
    if (step->number != 0) text += std::to_string(factor * step->number) + " ";
    text += join::text_of(*step) + "\n";
  }
  return text + "end\n";
}

TEST(StepText, IsWhatTheSolverWroteAndVerifiesUnderOtherNumbers) {
  std::size_t count = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(REALCERT_SOURCE_DIR "/tests/certs")) {
    if (entry.path().extension() != ".cert") continue;
    const std::string certificate = read_file(entry.path());
    EXPECT_EQ(rewritten(certificate, 1), certificate) << entry.path();
    EXPECT_EQ(verify(rewritten(certificate, 1000)), verify(certificate)) << entry.path();
    ++count;
  }
  EXPECT_GT(count, 15U);
}

}  // namespace
}  // namespace realcert::testing
