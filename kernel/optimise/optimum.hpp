// Certified minima and maxima.
#pragma once

#include "kernel/optimise/claims.hpp"
#include "kernel/strategy/solve.hpp"

namespace realcert::optimise {

struct Request {
  std::vector<Objective> objectives;
  /// Each objective counts by itself. Otherwise it counts where those before it are attained.
  bool independent = false;
  /// An enclosure that is at most this wide will do, unless the exact value is cheap.
  Rational precision = Rational(1, 1'000'000'000);
};

/// What has been shown of one objective.
struct Extremum {
  enum class Kind : std::uint8_t {
    kOptimal,
    kUnbounded,
    kBounded,
    kFeasible,  // only the side of a solution is known
    kOpen,      // nothing is
  };
  Kind kind = Kind::kOpen;
  bool maximal = false;
  /// These two are for `kOptimal`.
  std::optional<ClosedForm> exact{};
  bool attained = false;
  /// For `kBounded` and `kFeasible`. A missing one is infinite.
  std::optional<Rational> lower{};
  std::optional<Rational> upper{};
  /// Why it is neither exact nor as precise as was asked. Empty if it is.
  std::string reason{};
};

/// As the checker words it.
std::string_view name_of(Extremum::Kind kind);

struct Optimum {
  /// `kUnsat` if there is no solution, and `kSat` if no extremum has a reason. Its attempt has the
  /// best solution: for the first objective if they are independent, and else for the last.
  Result result;
  /// One for each objective, unless no solution is known.
  std::vector<Extremum> extrema;
};

/// There is at least one objective. At a limit, it returns what has been shown by then.
Optimum optimise(TermTable terms, Statement constraints, const Request& request,
                 const Limits& limits = {});

}  // namespace realcert::optimise
