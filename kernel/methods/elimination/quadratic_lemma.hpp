// Virtual substitution for degrees 1 and 2 (Weispfenning 1997), one conflict at a time.
//
// Once the sign of its derivative is fixed, a literal of degree 2 in x holds on an interval whose
// ends are root expressions. Intervals that share no point include two that do not meet, and
// substituting the end of one into the other gives signs of polynomials without x. The sample says
// which case applies. Each case is closed by a polynomial identity, so no square root is ever
// formed, and an ordered field is all that the proof needs.
#pragma once

#include <span>

#include "certs/stream/step.hpp"
#include "kernel/algebra/roots/sample.hpp"

namespace realcert {

/// Two equations reduce each other up to this degree. Beyond it their pseudo-remainders grow too
/// fast.
inline constexpr std::uint32_t kMaxEuclideanDegree = 4;

/// No value of x satisfies all of `core` over the sample. The lemma holds the negations of some of
/// its literals, and literals without x that are false at the sample. No step is returned if a
/// degree in x is above 2 at the sample, unless equations bring it down.
Step quadratic_lemma(std::span<const Literal> core, Variable x, Sample& sample, AtomTable& atoms);

}  // namespace realcert
