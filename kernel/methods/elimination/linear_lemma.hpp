// Explains a conflict in x by one polynomial identity, where a literal is linear in x.
//
// Two bounds combine as in Fourier-Motzkin elimination, and an equation is substituted into any
// other literal. The lemma asks only for the signs of the multipliers and of the result, and so it
// excludes far more than one cell, with no resultant to check.
#pragma once

#include <span>

#include "certs/stream/step.hpp"
#include "kernel/algebra/roots/sample.hpp"

namespace realcert {

/// `core` is a minimal set of literals that no value of x satisfies over the sample. The lemma
/// holds their negations, and literals without x that are false at the sample. No step is returned
/// if the core has another shape.
Step linear_lemma(std::span<const Literal> core, Variable x, Sample& sample, AtomTable& atoms);

}  // namespace realcert
