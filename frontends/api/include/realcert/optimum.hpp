// Certified minima and maxima.
#pragma once

#include <optional>

#include "realcert/result.hpp"

namespace realcert::api {

struct Optimum {
  enum class Answer : unsigned char {
    kOptimal,
    kBounded,  // `lower` and `upper` enclose the optimum
    kUnbounded,
    kInfeasible,
    kUnknown,  // at most one of them is known
  };
  Answer answer = Answer::kUnknown;
  /// What ended the search before the optimum was exact, or as precise as was asked. It is a reason
  /// as `Result` has them, or empty.
  std::string reason;
  /// For `kOptimal`: the infimum or the supremum, and whether some solution has that value.
  std::optional<Number> value;
  bool attained = false;
  /// Decimals that are rounded outwards, or "-inf" and "inf".
  std::string lower;
  std::string upper;
  /// `kSat`, with the best solution that was found; or else the answer for the assertions. Its
  /// certificate proves all of the above.
  Result best;
};

/// As "optimal".
REALCERT_API std::ostream& operator<<(std::ostream& out, Optimum::Answer answer);

}  // namespace realcert::api
