// Polynomials and numbers in infix notation.
#pragma once

#include <functional>
#include <string>

#include "kernel/algebra/roots/closed_form.hpp"

namespace realcert::infix {

std::string print_polynomial(const Polynomial& p, const std::function<std::string(Variable)>& name);

std::string print_minimal(const ClosedForm& form, const std::string& name);

/// "1/3", or "root 2 of x^2 - 2".
std::string print_exactly(const ClosedForm& form, const std::string& name);

/// "3", "1/2 = 0.5", "1/3 ~ 0.333333333333", or "root 2 of x^2 - 2 ~ 1.41421356237".
std::string print_value(const Real& value, const std::string& name, Budget& budget);

std::string print_decimal(const Real& value, Budget& budget);

}  // namespace realcert::infix
