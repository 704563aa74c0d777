// Narrows the enclosure of one extremum, by questions that each end in a solution or a refutation.
#pragma once

#include "kernel/optimise/inquiry.hpp"
#include "kernel/optimise/optimum.hpp"

namespace realcert::optimise {

/// A claim of the last section, with the answer that shows it.
struct Shown {
  std::string_view word;
  TermId term;
  Result proof;
};

struct Narrowed {
  Extremum extremum;
  /// The first is the best solution.
  std::vector<Shown> shown;
};

/// Starts from a solution of the constraints.
Narrowed narrow(Inquiry& inquiry, const Claims& claims, Result first, const Rational& precision);

}  // namespace realcert::optimise
