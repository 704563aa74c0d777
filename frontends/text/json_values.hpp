// Answers and values as JSON.
#pragma once

#include "frontends/text/json.hpp"
#include "kernel/strategy/solve.hpp"

namespace realcert {

/// The answer under that name, the reason if it is unknown, and the seconds.
Json describe_result(const Result& result, std::string_view answer);

/// The decimal, and unless it is left out, the exact value with its minimal polynomial.
Json describe_value(const Real& value, Budget& budget, bool exactly = true);
/// The same, or true or false, for a term of the caller's table in the attempt's model.
Json describe_value(Attempt& attempt, const TermTable& terms, TermId term, bool exactly = true);

}  // namespace realcert
