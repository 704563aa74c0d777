// Extrema, as the words and decimals that every way in shows.
#pragma once

#include "frontends/text/json.hpp"
#include "kernel/optimise/optimum.hpp"

namespace realcert {

/// "optimal", "bounded", "unbounded", or "unknown" if a side is missing.
std::string_view answer_of(const optimise::Extremum& extremum);

/// Decimals that are rounded outwards, or "-inf" and "inf". They have twelve digits, or more if the
/// precision needs them.
std::pair<std::string, std::string> enclosure_of(const optimise::Extremum& extremum,
                                                 const Rational& precision);

/// The answer and the enclosure, and any optimum or reason.
Json describe_extremum(const optimise::Extremum& extremum, const Rational& precision);

}  // namespace realcert
