// The statements by which ordinary sections show something of an objective. docs/certificates.md
// lists them.
#pragma once

#include "kernel/algebra/roots/closed_form.hpp"
#include "kernel/logic/term.hpp"

namespace realcert::optimise {

struct Objective {
  TermId term;
  bool maximal = false;
};

using Statement = std::vector<TermId>;

/// The comments are for a minimum.
class Claims {
 public:
  Claims(TermTable& terms, Statement constraints, Objective objective)
      : terms_(terms), constraints_(std::move(constraints)), objective_(objective) {}

  TermTable& terms() const { return terms_; }
  const Statement& constraints() const { return constraints_; }
  const Objective& objective() const { return objective_; }
  TermId term_of(const ClosedForm& value) const;

  /// It has a solution if the objective is somewhere at most the value.
  Statement reached(const ClosedForm& value) const;
  /// These have none if the objective is always at least the value, or always above it; if it comes
  /// below every number that is above the value; and if it comes below every number.
  Statement bound(const ClosedForm& value) const;
  Statement strict_bound(const ClosedForm& value) const;
  Statement approached(const ClosedForm& value) const;
  Statement unbounded() const;
  /// That the objective is somewhere at most a number, which is the one free variable.
  TermId reachable() const;

 private:
  TermId less(TermId a, TermId b, bool or_equal = false) const;
  TermId level() const;
  TermId somewhere(TermId condition) const;
  Statement with(TermId last) const;

  TermTable& terms_;
  Statement constraints_;
  Objective objective_;
};

}  // namespace realcert::optimise
