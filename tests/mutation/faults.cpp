// Part of realcert-faulty, which makes the mistake that $REALCERT_FAULT names.
#include "kernel/support/faults.hpp"

#include <array>
#include <cstdlib>
#include <string_view>

namespace realcert {

bool injected(Fault fault) {
  static constexpr std::array<std::string_view, 6> kNames = {
      "skip-discriminant",    "skip-resultant", "skip-coefficient",
      "ignore-nullification", "round-inward",   "lose-root"};
  static const char* const kChosen = std::getenv("REALCERT_FAULT");
  return kChosen != nullptr && kNames.at(static_cast<std::size_t>(fault)) == kChosen;
}

}  // namespace realcert
