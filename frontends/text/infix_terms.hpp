// Terms in infix notation.
#pragma once

#include <string>

#include "frontends/text/constant_names.hpp"

namespace realcert::infix {

/// In time linear in the text, at any depth.
std::string print_term(const ConstantNames& names, TermId root);

}  // namespace realcert::infix
