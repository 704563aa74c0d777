// The results of an elimination, in infix notation or SMT-LIB.
#pragma once

#include <string>

#include "kernel/strategy/attempt.hpp"

namespace realcert {

enum class Format : std::uint8_t { kInfix, kSmtlib };

/// A constant's name as the user wrote it.
std::string written_name(const Term& constant);

/// In SMT-LIB, only for the terms of kernel/qe/terms.hpp.
std::string print_formula(const TermTable& terms, TermId formula, Format format);

/// The root of a linear polynomial prints as a quotient.
std::string print_point(Encoding& encoding, TermId point, Format format);

}  // namespace realcert
