// realcert-random [--quantified | --partial | --commands] SEED prints the random problem that the
// tests make from that seed.
#include <cstdlib>
#include <iostream>

#include "tests/support/command_sequences.hpp"
#include "tests/support/scripts.hpp"

int main(int argc, char** argv) {
  const std::string_view kind = argc == 3 ? argv[1] : "";
  const bool quantified = kind == "--quantified" || kind == "--partial";
  if (argc != 2 && !quantified && kind != "--commands") {
    std::cerr << "usage: realcert-random [--quantified | --partial | --commands] SEED\n";
    return 2;
  }
  const auto seed = static_cast<unsigned>(std::strtoul(argv[argc - 1], nullptr, 10));
  if (kind == "--commands") {
    std::cout << realcert::testing::random_commands(seed).text;
  } else if (quantified) {
    const auto [declarations, formula] =
        realcert::testing::random_formula(seed, kind == "--partial");
    std::cout << declarations << "(assert " << formula << ")\n(check-sat)\n";
  } else {
    std::cout << realcert::testing::random_script(seed);
  }
  return 0;
}
