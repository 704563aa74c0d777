// The real side of the assignment: values of variables, and what the trail's literals leave of
// each variable that has none.
//
// An atom is evaluated as soon as its last variable gets a value. A literal on the trail with one
// variable left cuts down that variable's feasible set. So an arithmetic atom whose variables all
// have values agrees with them. The exception is a root atom whose own variable got a value before
// the others did: it is then a mere Boolean, which is sound because only lemmas contain such atoms.
#pragma once

#include <optional>
#include <vector>

#include "kernel/cells/feasible_set.hpp"
#include "kernel/sat/trail.hpp"

namespace realcert::mcsat {

class Theory {
 public:
  /// Without `report_forced`, `forced` finds nothing.
  Theory(PolynomialPool& pool, AtomTable& atoms, Trail& trail, bool report_forced)
      : pool_(pool), atoms_(atoms), trail_(trail), sample_(pool), report_forced_(report_forced) {}

  /// Follows an atom from now on, and evaluates it if it can be.
  void track(AtomId atom);
  /// Stops following the atoms for which `keep` is false. Only at level 0.
  void retain(const std::vector<bool>& keep);

  /// Takes in the trail's new literals. Returns a variable whose feasible set is empty, if any.
  std::optional<Variable> propagate();
  /// Gives x a value, at a level that the caller has opened.
  void assign(Variable x, Real value);
  /// Fixes x for good, before any atom is tracked.
  void give(Variable x, Real value) {
    assign(x, std::move(value));
    has_given_ = true;
  }
  /// The variables that got their values above a level.
  std::span<const Variable> assigned_above(Level level);
  /// To be called before the trail backtracks.
  void backtrack(Level level);

  /// A lemma that is false now, for a variable whose feasible set is empty. There may be no
  /// elementary one.
  Step explain(Variable x, bool elementary);

  const FeasibleSet& feasible(Variable x) {
    const auto& restrictions = variables_[x].restrictions;
    return restrictions.empty() ? whole_line_ : restrictions.back().left;
  }
  /// The only variable of the atom that has no value, if the atom can restrict it.
  std::optional<Variable> open_variable(AtomId atom);
  /// Whether some feasible value of its open variable satisfies the literal. True if it has none.
  bool admits(Literal literal);
  /// A variable without a value whose feasible set is finite.
  std::optional<Variable> forced();
  Sample& sample() { return sample_; }

 private:
  struct Restriction {
    Literal literal;
    FeasibleSet left;
  };
  struct VariableState {
    std::vector<AtomId> atoms;
    std::vector<Restriction> restrictions;
    Level level;
  };
  struct AtomState {
    bool tracked = false;
    std::uint32_t unassigned = 0;
  };

  void evaluate(AtomId atom, Variable last);
  /// Returns the variable, if the literal leaves it no value.
  std::optional<Variable> restrict_by(Literal literal);
  std::optional<PolynomialId> defining_equation(Variable x);

  PolynomialPool& pool_;
  AtomTable& atoms_;
  Trail& trail_;
  Sample sample_;
  bool report_forced_;
  bool has_given_ = false;
  FeasibleSet whole_line_;
  IndexMap<Variable, VariableState> variables_;
  IndexMap<AtomId, AtomState> states_;
  /// The variable and level of each restriction, in order.
  std::vector<std::pair<Variable, Level>> history_;
  /// Earlier literals of the trail that the latest value has left with one variable.
  std::vector<Literal> pending_;
  std::size_t next_literal_ = 0;
  std::vector<Variable> finite_;
};

}  // namespace realcert::mcsat
