// Steps as text again, under other numbers.
#pragma once

#include <functional>

#include "certs/checker/grammar.hpp"

namespace realcert::join {

/// Changes the number of each step that this one cites.
void renumber(checker::ParsedStep& step,
              const std::function<checker::StepNumber(checker::StepNumber)>& number_of);

/// The line without its number.
std::string text_of(checker::ParsedStep step);

}  // namespace realcert::join
