// Commands that decompose, for the tests of `cad` and `audit`.
#pragma once

#include <string>

namespace realcert::testing {

// Passmore and Jackson's worked example.
inline const std::string kExample =
    "realcert cad 'x1*x4 + x2*x4 + x3*x2 < 0 and x2 > 0 and x3 > 0 and x4 > 0 and "
    "x3*x4 - x4^2 + x3^2 + 1 < 0' --order x1,x2,x3,x4 --check ";
inline const std::string kPlane =
    "realcert cad 'x^2 + y^2 < 4 and y^2 < x^3 - x and x*y > -1' --order x,y --theatre deep ";

}  // namespace realcert::testing
