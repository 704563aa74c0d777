// The values of a solution, as lines or as JSON.
#pragma once

#include <iosfwd>

#include "frontends/driver/driver.hpp"
#include "frontends/text/json.hpp"

namespace realcert::infix {

/// They go into the JSON unless that is null. A minimal polynomial can cost far more than the
/// search did, so those that the limits leave no time for are decimals, as all are unless
/// `exactly`.
void print_solution(const Result& result, const TermTable& terms,
                    const std::vector<TermId>& variables, bool exactly, const Driver& driver,
                    std::ostream& out, Json* json);

}  // namespace realcert::infix
