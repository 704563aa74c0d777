// Prints values and models in SMT-LIB, in the forms that z3 uses.
#pragma once

#include <string>

#include "frontends/smtlib/assertion_stack.hpp"
#include "kernel/strategy/attempt.hpp"

namespace realcert::smtlib {

struct Notation {
  enum class Kind : std::uint8_t {
    kExact,    // 2.0, (- (/ 1.0 3.0)), or (root-obj (+ (^ x 2) (- 2)) 2)
    kRounded,  // the same, but an irrational is a decimal of 30 digits
    kDecimal,  // cut off after so many places, with a question mark if that loses something
    kInteger,  // 2 or (- 2), for a value of the sort Int
  };
  Kind kind = Kind::kExact;
  std::size_t places = 0;
};

std::string print_real(const Real& value, Budget& budget, Notation notation = {});

/// Of a real term or of a formula.
std::string print_value(Attempt& attempt, const TermTable& terms, TermId term,
                        Notation notation = {});

/// A definition of each constant and each declared function; of `/0`, `div0` and `mod0` if the
/// model divides by zero; and of `^0` if it gives a value to an unspecified power.
std::string print_model(Attempt& attempt, AssertionStack& stack, Notation notation);

}  // namespace realcert::smtlib
