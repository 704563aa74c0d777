// Names in SMT-LIB.
#pragma once

#include <string>

namespace realcert::smtlib {

/// Between bars, unless the name is a simple symbol.
std::string quote_symbol(const std::string& name);

}  // namespace realcert::smtlib
