// Formulas as literals: conjunctions and existential quantifiers over arithmetic and Boolean atoms,
// with negation for the rest. And the small proofs that relate them.
#pragma once

#include <map>
#include <unordered_map>

#include "kernel/methods/goal.hpp"

namespace realcert::quantifiers {

bool contains(const Unknowns& set, Unknown x);
bool meet(const Unknowns& a, const Unknowns& b);
Unknowns common(const Unknowns& a, const Unknowns& b);
Unknowns without(const Unknowns& a, const Unknowns& b);
Unknowns joined(const Unknowns& a, const Unknowns& b);
bool has(const Step& step, Literal literal);

class Formulas {
 public:
  explicit Formulas(Workspace& workspace) : workspace_(workspace) {}

  Workspace& workspace() const { return workspace_; }
  PolynomialPool& pool() const { return workspace_.pool; }
  AtomTable& atoms() const { return workspace_.atoms; }
  Budget& budget() const { return pool().budget(); }

  Atom::Kind kind(Literal literal) const { return atoms()[literal].kind; }
  bool is_conjunction(Literal literal) const {
    return kind(literal) == Atom::Kind::kAnd && !literal.negated();
  }
  const std::vector<Literal>& inputs(Literal literal) const {
    return atoms().compound(literal).inputs;
  }
  /// The inputs of a conjunction, or else the literal itself.
  std::vector<Literal> conjuncts(Literal literal) const;
  /// A literal for any number of inputs, with no gate for one or none.
  Literal all(std::vector<Literal> inputs) const;
  Literal any(std::vector<Literal> inputs) const;

  /// The references stay valid.
  const Unknowns& free(Literal literal) { return summary(literal).free; }
  bool depends(Literal literal, Variable x) { return contains(free(literal), Unknown(x)); }
  bool has_quantifier(Literal literal) { return summary(literal).quantified; }
  bool has_root(Literal literal) { return summary(literal).rooted; }
  /// Grows with the work of deciding and projecting the formula.
  double weight(Literal literal) { return summary(literal).weight; }
  /// The literals that the formula is built from, itself included, each as it acts on the whole.
  std::vector<Literal> parts(Literal literal, bool under_quantifiers) const;
  /// Whether the form of the formula shows that it holds on an open set of values of x.
  bool is_open(Literal literal, Variable x);

  /// Adds the clauses that define a gate, or that lead to a quantifier. Other atoms have none.
  void define(Literal literal, std::vector<Step>& premises) const;
  /// Gives a `kBetween` atom the clauses that lead to it and from it, and its free unknowns.
  void set_bounds(AtomId atom, Step lower, Step upper, Unknowns free);
  /// Proves a clause that follows from the premises by propositional logic. Missing steps among
  /// them are skipped.
  Step entail(Clause clause, std::vector<Step> premises) const;
  /// From a valid clause that denies the body to one that denies the quantifier.
  Step generalise(const Step& valid, Literal quantifier) const;

 private:
  struct Summary {
    Unknowns free;
    bool quantified = false;
    bool rooted = false;
    double weight = 1;
  };
  const Summary& summary(Literal literal);

  Workspace& workspace_;
  std::unordered_map<AtomId, Summary> summaries_;
  std::map<AtomId, std::array<Step, 2>> bounds_;
};

/// The step's clause without one literal.
Clause other_than(const Step& step, Literal literal);

}  // namespace realcert::quantifiers
