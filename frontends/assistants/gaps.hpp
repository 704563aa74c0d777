// Has the solver prove again the lemmas of a certificate that do not replay.
#pragma once

#include "certs/replay/lowering/lowering.hpp"
#include "frontends/smtlib/session.hpp"

namespace realcert::assistant {

/// The strategy whose certificates replay.
std::string suited_to(const replay::Backend& backend);

/// How long to go on closing gaps.
enum class Effort : std::uint8_t { kNone, kUntilOneStays, kEveryGap };

/// Lowers a certificate, and has the solver refute the denials of its gaps by methods that replay.
std::vector<replay::Lowered> lower_closing_gaps(const std::string& certificate,
                                                const replay::Backend& backend,
                                                const Limits& limits, Effort effort);

}  // namespace realcert::assistant
