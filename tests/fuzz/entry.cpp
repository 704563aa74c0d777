#include "tests/fuzz/target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  realcert::fuzz::run(std::string(data, data + size));
  return 0;
}
