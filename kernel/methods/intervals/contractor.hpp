// Contraction: a constraint bounds each of its terms by the others, and so each variable of a term.
//
// Doubles propose a bound, which is rounded to a short rational. It is taken only if exact interval
// arithmetic refutes the constraint on the slice that it cuts off, as the checker will.
#pragma once

#include "kernel/methods/intervals/box.hpp"

namespace realcert {

class Contractor {
 public:
  explicit Contractor(const Goal& goal);

  /// The facts that are not bounds.
  const std::vector<Fact>& constraints() const { return constraints_; }
  /// Contracts by the constraints on `changed`, or by all of them, and adds each new bound to the
  /// trail. If a constraint fails on the whole box, returns the lemma that says so.
  Step contract(Box& box, std::vector<Implication>& trail, std::optional<Variable> changed = {});

 private:
  Step revise(const Fact& constraint, Box& box, std::vector<Implication>& trail);
  void narrow(const Fact& constraint, const Power& power, const Interval<double>& allowed, Box& box,
              std::vector<Implication>& trail);
  bool confirm(const Fact& constraint, Variable x, int side, const End<Rational>& end, Box& box,
               std::vector<Implication>& trail);
  Step justify(const Fact& constraint, const Box& box) const;

  PolynomialPool& pool_;
  std::vector<Fact> constraints_;
  std::map<Variable, std::vector<std::size_t>> uses_;
  /// The variables that the latest revision has narrowed.
  std::vector<Variable> narrowed_;
  /// Whether the whole box is being contracted. Inside a branch, lemmas need not be short, and only
  /// large gains are worth a step.
  bool at_root_ = true;
};

}  // namespace realcert
