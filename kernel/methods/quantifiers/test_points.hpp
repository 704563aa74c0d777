// Virtual substitution (Loos and Weispfenning 1993; Weispfenning 1997) of the one test point that
// a sample suggests: far out, at a root, or just beside one.
//
// Each function takes a valid clause whose arithmetic literals are false at the sample, and returns
// another such, or no step if it does not apply. Its other literals are claims, which pass through.
#pragma once

#include "kernel/methods/quantifiers/formulas.hpp"

namespace realcert::quantifiers {

/// Removes x, the last variable of the sample, in which the claims must not be free. It applies if
/// x has degree at most 2 in an equation, or in all literals. The value of x may change.
Step substitute_test_point(Formulas& formulas, const Step& valid, Variable x, Sample& sample);

/// Removes x by a test point that is free of the first `outer` coordinates, and so raises no degree
/// in them: far out, a linear bound in the later ones, or else a rational well inside its interval.
Step substitute_value(Formulas& formulas, const Step& valid, Variable x, Sample& sample,
                      std::size_t outer);

/// Here the literals need only be false just beside the sample, to the right in x if `side` is
/// positive. It applies if the claims are closed in x. This is what closes the end of an interval.
Step take_limit(Formulas& formulas, const Step& valid, Variable x, int side, Sample& sample);

}  // namespace realcert::quantifiers
