// The Bernstein form of a polynomial on a box.
//
// Each variable is mapped to the positive half-line, as for Descartes' rule. If the coefficients
// then have one sign, so has the polynomial. The form is exact at the corners of the box, and its
// error falls with the square of the box's width.
#pragma once

#include "kernel/methods/intervals/box.hpp"

namespace realcert {

/// The signs that the polynomial can have on the box, exactly as far as they are not `kAny`. Tries
/// doubles first, and goes on to integers only if those promise to rule out all of `wanted`, or any
/// sign at all if `wanted` is empty.
SignSet bernstein_signs(PolynomialId id, const Box& box, SignSet wanted = SignSet::kEmpty);

/// In doubles, and all of the same degrees, so that they combine as the polynomials do. None if the
/// form does not apply.
std::vector<std::vector<double>> common_bernstein_forms(std::span<const PolynomialId> polynomials,
                                                        const Box& box);

}  // namespace realcert
