// Guesses an algebraic number from its digits, by lattice reduction (Kannan, Lenstra and Lovász
// 1988).
#pragma once

#include "kernel/algebra/roots/closed_form.hpp"

namespace realcert::optimise {

/// A number within 2^-bits of the approximation, whose polynomial is too short to fit by chance.
std::optional<ClosedForm> recognise(const Rational& approximation, long bits, Budget& budget);

/// The multiple of 2^-bits at or below the number.
Rational truncated(const Rational& x, long bits);
/// Within 1 of the logarithm of its size to base 2. It must not be zero.
long magnitude_of(const Rational& x);

}  // namespace realcert::optimise
