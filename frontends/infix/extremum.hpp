// The `minimize` and `maximize` commands.
#pragma once

#include <iosfwd>

#include "frontends/driver/driver.hpp"

namespace realcert::infix {

struct Optimisation {
  TermTable terms;
  std::vector<TermId> constraints;
  TermId objective;
  /// About names that stay variables.
  std::vector<std::string> warnings;
};

/// Throws `std::invalid_argument` with the text and the place at fault, also for a name that may
/// not be meant as a variable.
Optimisation read_optimisation(const std::string& objective,
                               const std::optional<std::string>& constraints);

/// A number such as 0.001, 1e-9 or 1/3. Nothing unless it is one, and is not negative.
std::optional<Rational> read_precision(const std::string& text);

/// Prints the answer, the extremum and the best solution. Returns whether it is other than unknown.
bool print_extremum(const Optimisation& problem, const optimise::Request& request, Driver& driver,
                    std::ostream& out, bool as_json);

}  // namespace realcert::infix
