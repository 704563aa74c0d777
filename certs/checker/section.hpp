// Checks the steps of a section, and of those that continue it: finds what each cites, and hands it
// to its rule.
#pragma once

#include "certs/checker/certificate.hpp"

namespace realcert::checker {

/// Takes the steps in turn, and returns the verdict with the last of each section.
using StepCheck = std::function<std::optional<Verdict>(const ParsedStep&)>;

StepCheck open_section(Terms& terms, int version, const Observer& observer);

}  // namespace realcert::checker
