// Infix powers, which are total: an odd root of a negative number is negative, an even one is 0 as
// with sqrt, and a negative power of 0 is 0 as with division.
#pragma once

#include "kernel/logic/term.hpp"

namespace realcert::infix {

inline constexpr long kMaxRootDegree = 10'000;

/// The exponent's denominator is at most `kMaxRootDegree`.
TermId total_power(TermTable& terms, TermId base, const Rational& exponent);

}  // namespace realcert::infix
