// The results of an elimination, in infix notation or SMT-LIB.
#pragma once

#include <string>

#include "frontends/text/constant_names.hpp"
#include "kernel/strategy/attempt.hpp"

namespace realcert {

enum class Format : std::uint8_t { kInfix, kSmtlib };

/// For a term of the table that the names belong to. In SMT-LIB, only for the terms of
/// kernel/qe/terms.hpp.
std::string print_formula(const ConstantNames& names, TermId formula, Format format);

/// The root of a linear polynomial prints as a quotient.
std::string print_point(Encoding& encoding, const ConstantNames& names, TermId point,
                        Format format);

}  // namespace realcert
