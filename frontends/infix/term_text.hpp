// Terms in infix notation.
#pragma once

#include <string>

#include "kernel/logic/term.hpp"

namespace realcert::infix {

/// In time linear in the text, at any depth.
std::string print_term(const TermTable& terms, TermId root);

}  // namespace realcert::infix
