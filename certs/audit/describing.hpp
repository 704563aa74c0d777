// What each kind of step says, in words and formulas.
#pragma once

#include "certs/audit/reading.hpp"

namespace realcert::audit {

/// Gives each step its text, and the steps that it cites.
void describe_steps(Reading& reading);

}  // namespace realcert::audit
