// The calls into FLINT whose time and memory have no small bound. FLINT has no cancellation points,
// so a call that may be long is made by the thread's helper process.
#pragma once

#include "kernel/algebra/polynomials/polynomial.hpp"

namespace realcert {

enum class FlintCall : std::uint8_t {
  kProduct,
  kQuotient,
  kDivisor,
  /// Gives each factor, and after it its multiplicity.
  kFactors,
  kResultant,
  kDiscriminant,
};

/// The calls that take one polynomial ignore b, and those that take no variable ignore x. Returns
/// nothing if FLINT fails.
std::vector<Polynomial> call_flint(FlintCall call, bool may_be_long, const Polynomial& a,
                                   const Polynomial& b = {}, Variable x = {});

/// The whole life of a helper process.
[[noreturn]] void serve_flint_calls();

}  // namespace realcert
