// The result of an elimination at given values of the parameters.
#pragma once

#include <map>
#include <variant>

#include "certs/stream/writer.hpp"

namespace realcert::qe {

using Value = std::variant<Real, bool>;

struct Instance {
  bool assumed = false;
  bool truth = false;
  /// From the first answer whose guard holds: each bound constant with its value.
  std::vector<std::pair<TermId, Value>> answer;
};

/// Constants without a value are 0 or false.
Instance instantiate(Encoding& encoding, const Equivalence& result,
                     const std::map<TermId, Value>& parameters);

}  // namespace realcert::qe
