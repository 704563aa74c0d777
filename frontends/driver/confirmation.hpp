// Has the checker confirm an answer, within the user's limits.
#pragma once

#include "certs/checker/script.hpp"
#include "kernel/strategy/limits.hpp"

namespace realcert {

/// Checks a certificate of one answer, and its tie to the query unless that is null. Returns the
/// limit that was reached first, if one was. Throws `Rejected` or `Unreadable` as the checker does,
/// and if the answer is another.
std::string confirm_answer(std::string certificate, std::string_view answer,
                           const checker::Terms& terms, const checker::Query* query,
                           const Limits& limits, const Stopwatch& clock);

}  // namespace realcert
