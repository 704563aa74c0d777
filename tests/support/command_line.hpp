// Runs the executables as a user does, in a folder of the test's own.
#pragma once

#include <gmock/gmock.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "tests/support/scripts.hpp"

namespace realcert::testing {

namespace fs = std::filesystem;
using ::testing::HasSubstr;
using ::testing::StartsWith;

class CommandLine : public ::testing::Test {
 protected:
  struct Done {
    int status;
    std::string out;
    std::string err;
  };

  void SetUp() override {
    std::string pattern = fs::temp_directory_path() / "realcert-XXXXXX";
    folder_ = mkdtemp(pattern.data());
  }
  void TearDown() override { fs::remove_all(folder_); }

  void write(const std::string& name, const std::string& text) const {
    std::ofstream(folder_ / name) << text;
  }
  std::string read(const std::string& name) const { return read_file(folder_ / name); }

  Done shell(const std::string& commands) const {
    write("commands", commands);
    // The tools that measure the tests put their own build of the checker first.
    const std::string line =
        "cd '" + folder_.string() +
        "' && PATH=${REALCERT_CHECKER_DIR:+$REALCERT_CHECKER_DIR:}'" REALCERT_BIN_DIR
        "':$PATH bash commands </dev/null >out 2>err";
    const int status = std::system(line.c_str());
    return {WEXITSTATUS(status), read("out"), read("err")};
  }

  /// Far out of any solver's reach: forty pigeons in thirty-nine holes.
  void write_hard_problem(const std::string& after) const {
    std::string script = "(push 1)";
    std::string names;
    for (int i = 0; i < 40; ++i) {
      const std::string x = "x" + std::to_string(i);
      script.append("(declare-const ").append(x).append(" Real)(assert (or");
      for (int hole = 1; hole < 40; ++hole) script += " (= " + x + " " + std::to_string(hole) + ")";
      script += "))";
      names += " " + x;
    }
    write("hard.smt2", script + "(assert (distinct" + names + "))(check-sat)" + after);
  }

 private:
  fs::path folder_;
};

}  // namespace realcert::testing
