// Operations that every reader spells in others.
#pragma once

#include "kernel/logic/term.hpp"

namespace realcert {

/// Of two integers. It is never negative, unless b is 0, and then it is a.
TermId remainder_of(TermTable& terms, TermId a, TermId b);
/// That a real is an integer.
TermId is_integral(TermTable& terms, TermId a);

/// That no two of them are equal, written out. Throws `LimitExceeded` past a million pairs.
TermId all_pairs(TermTable& terms, const std::vector<TermId>& arguments);
/// Writes out each `distinct` in the formulas.
void expand_distinct(TermTable& terms, std::vector<TermId>& formulas);

/// The value of an uninterpreted function, with the sort of the sample. Functions take and give
/// reals only. So a Boolean argument is 1 or 0, and a predicate holds where its function is
/// positive.
TermId uninterpreted(TermTable& terms, std::string name, TermId sample,
                     std::vector<TermId> arguments);

}  // namespace realcert
