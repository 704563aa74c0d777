// realcert-random SEED prints the random problem that the tests make from that seed.
#include <cstdlib>
#include <iostream>

#include "tests/support/scripts.hpp"

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: realcert-random SEED\n";
    return 2;
  }
  std::cout << realcert::testing::random_script(
      static_cast<unsigned>(std::strtoul(argv[1], nullptr, 10)));
  return 0;
}
