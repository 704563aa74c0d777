// realcert-random [--quantified] SEED prints the random problem that the tests make from that seed.
#include <cstdlib>
#include <iostream>

#include "tests/support/scripts.hpp"

int main(int argc, char** argv) {
  const bool quantified = argc == 3 && std::string_view(argv[1]) == "--quantified";
  if (argc != 2 && !quantified) {
    std::cerr << "usage: realcert-random [--quantified] SEED\n";
    return 2;
  }
  const auto seed = static_cast<unsigned>(std::strtoul(argv[argc - 1], nullptr, 10));
  if (quantified) {
    const auto [declarations, formula] = realcert::testing::random_formula(seed);
    std::cout << declarations << "(assert " << formula << ")\n(check-sat)\n";
  } else {
    std::cout << realcert::testing::random_script(seed);
  }
  return 0;
}
