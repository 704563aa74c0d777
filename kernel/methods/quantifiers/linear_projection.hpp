// Model-based projection for linear literals (Loos and Weispfenning 1993; Komuravelli, Gurfinkel
// and Chaki 2014).
//
// Each variable takes its greatest lower bound at the point, or the middle between that and its
// least upper bound. There are finitely many such choices. Together they are one affine map, so a
// literal needs one identity, however many variables go.
#pragma once

#include "kernel/methods/quantifiers/formulas.hpp"

namespace realcert::quantifiers {

/// A valid clause without the variables, whose arithmetic literals are false at the sample as those
/// of the given one are. No step unless all that have the variables are linear, and their values
/// rational.
Step project_linearly(Formulas& formulas, const Step& valid, const Unknowns& variables,
                      Sample& sample);

}  // namespace realcert::quantifiers
