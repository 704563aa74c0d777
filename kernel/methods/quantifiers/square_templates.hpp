// Parameters that make each requirement a weighted sum of squares (Parrilo 2000; Prajna and
// Jadbabaie 2004).
//
// The identities are linear in the parameters and the Gram matrices together. Each is multiplied by
// a variable of its own, so that they add up to one identity, and that is taken modulo the space
// which the parameters' coefficients span. This leaves the problem of `sos`, whose facial reduction
// finds the equations that equilibria force, and whose solution has the greatest rank. So it is
// strict wherever any is. It is only a candidate, and nothing here needs a proof.
#pragma once

#include "kernel/methods/quantifiers/requirements.hpp"

namespace realcert::quantifiers {

/// The identities have `extra` more than the least even degree that their claims allow.
std::optional<std::map<Variable, Rational>> fit_squares(
    const std::vector<Requirement>& requirements, const Unknowns& parameters, std::uint32_t extra,
    Budget& budget);

}  // namespace realcert::quantifiers
