// Lowers a certificate to elementary steps.
#pragma once

#include <map>
#include <memory>

#include "certs/replay/calculus/backend.hpp"
#include "certs/replay/lowering/denial.hpp"

namespace realcert::replay {

/// A lemma of the certificate that stays a hypothesis of the theorem.
struct Gap {
  unsigned long step = 0;
  std::string rule;
  /// What its replay would need.
  std::string reason;
  /// It has no free variable.
  Expr statement;
  /// A refutation of this would do for its proof.
  Denial denial;
};

/// For some gaps, by their steps: a certificate that refutes the denial.
using OtherProofs = std::map<unsigned long, std::string>;

/// One section of a certificate.
struct Lowered {
  std::shared_ptr<Proof> proof;
  /// "sat", "unsat" or "equivalent". For "unknown" there is nothing else, nor for "optimum",
  /// whose claims are the theorems before it.
  std::string answer;
  /// Its conclusion has no free variable, and its hypotheses are the gaps.
  Theorem theorem = nullptr;
  std::vector<Gap> gaps;
  /// The number of them in the statement.
  std::size_t assertions = 0;
  /// The number of hypotheses before those, which say that a variable or a function is an integer.
  std::size_t declarations = 0;
  /// Whether it has a function for x/0.
  bool divides_by_function = false;
  /// Whether it is for every function that x/0 may be, and no quotient depends on a bound variable.
  bool divides_plainly = false;
};

/// Runs the checker first, and throws what that throws.
std::vector<Lowered> lower(const std::string& certificate, const Backend& backend,
                           const OtherProofs& others = {});

}  // namespace realcert::replay
