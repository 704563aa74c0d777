// A union of intervals, for a person and as JSON.
#pragma once

#include "frontends/text/json.hpp"
#include "kernel/qe/intervals.hpp"

namespace realcert {

/// Such as "-6 < K < 60 or K = 100". An end that is no integer has its decimal beside it.
std::string print_intervals(const qe::Intervals& intervals, const std::string& name,
                            Budget& budget);

Json describe_intervals(const qe::Intervals& intervals, Budget& budget);

}  // namespace realcert
