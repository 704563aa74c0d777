// The C++ API of realcert. docs/api.md is its manual.
#pragma once

#include "realcert/decomposition.hpp"
#include "realcert/solver.hpp"

namespace realcert {
using namespace api;
}  // namespace realcert
