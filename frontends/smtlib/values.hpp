// Prints values and models in SMT-LIB, in the forms that z3 uses.
#pragma once

#include <string>

#include "frontends/smtlib/context.hpp"
#include "kernel/strategy/attempt.hpp"

namespace realcert::smtlib {

std::string print_real(const Real& value, Budget& budget);

/// true, 2.0, (- (/ 1.0 3.0)), or (root-obj (+ (^ x 2) (- 2)) 2). If `rounded`, an irrational
/// is a decimal.
std::string print_value(Attempt& attempt, const TermTable& terms, TermId term,
                        bool rounded = false);

/// A definition of each constant, and of `/0` if the model divides by zero.
std::string print_model(Attempt& attempt, Context& context);

}  // namespace realcert::smtlib
