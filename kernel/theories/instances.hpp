// Lemmas about opaque quantifiers, which the engines for the reals take for Boolean variables.
//
// One that acts as "some" gets new constants. One that acts as "all" is instantiated where its
// applications of functions match those of the problem (Detlefs, Nelson and Saxe, "Simplify",
// 2005).
#pragma once

#include "certs/stream/step.hpp"
#include "kernel/logic/encoding.hpp"

namespace realcert::theories {

/// That if the quantifier acts as "some", its body does so at new constants. Nothing if an inner
/// quantifier binds one of its own again.
std::optional<Step> choice_for(Encoding& encoding, TermId quantifier);

/// That if it acts as "all", its body does so at some terms. `ground` has the constants and the
/// applications that are under no quantifier.
std::vector<Step> instances_for(Encoding& encoding, TermId quantifier,
                                const std::vector<TermId>& ground);

}  // namespace realcert::theories
