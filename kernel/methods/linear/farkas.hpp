// Lemmas from sums of multiples of literals' polynomials.
#pragma once

#include "certs/stream/step.hpp"

namespace realcert {

using Multiples = std::vector<std::pair<Literal, Rational>>;

/// That the sign literals do not all hold. The multiples add up to a constant, and their signs
/// forbid that.
Step farkas_lemma(const Multiples& multiples, PolynomialPool& pool, const AtomTable& atoms);

}  // namespace realcert
