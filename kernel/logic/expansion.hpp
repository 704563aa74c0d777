// A term as a polynomial, for the readers, which need that of exponents and of root objects.
#pragma once

#include <optional>

#include "kernel/logic/term.hpp"

namespace realcert {

/// The coefficients of 1, x, x^2 and so on. Nothing if the real term is no polynomial in x alone.
/// These two throw `LimitExceeded` if it is too large.
std::optional<std::vector<Rational>> coefficients_in(const TermTable& terms, TermId term, TermId x);

/// Nothing unless the real term means a constant polynomial.
std::optional<Rational> constant_value(const TermTable& terms, TermId term);

}  // namespace realcert
