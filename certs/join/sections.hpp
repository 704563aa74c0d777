// Lets a reader take each section of a certificate by itself, although they may share steps.
#pragma once

#include "certs/checker/grammar.hpp"

namespace realcert::join {

using Section = std::vector<const checker::ParsedStep*>;

/// Takes all the steps that the checker has accepted, in order. A section that continues another
/// gets the earlier steps that it needs in place of its `continue`, and its `sat` gets all values.
std::vector<Section> standing_alone(const std::vector<checker::ParsedStep*>& steps);

}  // namespace realcert::join
