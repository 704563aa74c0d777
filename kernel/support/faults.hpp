// Mistakes that a test build of the solver makes on purpose, to show that the checker catches them.
// No other build has any of them.
#pragma once

#include <cstdint>

namespace realcert {

enum class Fault : std::uint8_t {
  kSkipDiscriminant,
  kSkipResultant,
  kSkipCoefficient,
  kIgnoreNullification,
  kRoundInward,
  kLoseRoot,
};

#ifdef REALCERT_FAULTS
bool injected(Fault fault);
#else
static constexpr bool injected(Fault /*fault*/) { return false; }
#endif

}  // namespace realcert
