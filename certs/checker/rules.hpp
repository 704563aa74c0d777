// The rules that keep no state of their own. Each throws unless its conclusion follows.
#pragma once

#include "certs/checker/cells.hpp"

namespace realcert::checker {

/// The clause contains one of the clauses that define the gate.
void check_gate(const Meaning& meaning, const Clause& clause, Literal gate);

/// With the clause false, unit propagation over the premises, in order, makes one false.
void check_resolution(const Clause& clause, const std::vector<const Clause*>& premises);

struct Product {
  mpz_class coefficient;
  Factors factors;
};

/// The products add up to zero, though with the clause false their signs forbid it.
void check_psatz(const Meaning& meaning, const Facts& facts, const Clause& clause,
                 std::vector<Product> products);

/// With the clause false, the bounds on the variables of p leave it none of its assumed signs.
void check_interval(const Meaning& meaning, const Facts& facts, const Clause& clause,
                    PolynomialId p, bool bernstein);

struct Witness {
  std::map<TermId, Number> reals;
  std::map<TermId, bool> booleans;
};

/// 1 or -1 if the atom is true or false at the point. 0 if a value or a `roots` step is missing,
/// and for a gate or a quantifier.
int truth_at(const Witness& witness, const Atom& atom, Facts& facts);

/// The assertions and the definitions hold, by evaluation or by one of the valid lemmas; integers
/// have integer values; and unspecified terms are functions of their arguments.
void check_witness(Terms& terms, Meaning& meaning, Facts& facts, std::vector<TermId> assertions,
                   const Witness& witness, const std::vector<const Clause*>& lemmas,
                   const std::set<TermId>& earlier);

// The quantifier rules. Each takes a valid clause, which holds at every point, and uses it at
// another point that differs only in some variables. Literals in which those are not free pass
// through, and nothing is ever substituted.

/// The other point is a witness of the quantifier, whose negation is in the clause.
void check_generalisation(Meaning& meaning, const Clause& clause, const Clause& valid,
                          Literal quantifier);

/// The other point has these values.
void check_example(Meaning& meaning, Facts& facts, const Clause& clause, const Clause& valid,
                   const Witness& values);

/// x moves just past its value, or far out. `side` is 1 for the right and -1 for the left.
void check_limit(Meaning& meaning, Facts& facts, const Clause& clause, const Clause& valid,
                 Variable x, int side, bool far);

/// x moves to a root of a polynomial of degree 1 or 2, at which the derivative has the weak sign
/// `side`.
void check_solution(Meaning& meaning, Facts& facts, const Clause& clause, const Clause& valid,
                    Variable x, int side, const Scaled& written);

/// The other point lies in the cell, over the same point of `base`.
void check_projection(Meaning& meaning, Cells& cells, const Clause& clause, const Clause& valid,
                      Cell* cell, Cell* base);

// Formulas that hold because of what their terms mean, though not at every real point.

/// [branch] The formula is (or (<= a k) (>= a (+ k 1))), and a and k are integers.
void check_branch(Terms& terms, TermId formula);

/// [distinct] That the term makes two of its arguments differ. Without any, that it holds if all
/// do.
TermId lemma_of_distinct(Terms& terms, TermId distinct, const std::vector<TermId>& pair);

/// The body of a quantifier, with the values for its constants. No variable is captured.
TermId instance_of(Terms& terms, TermId quantifier, const std::vector<TermId>& values);

/// The implication between a quantifier and its instance. In one direction it holds of all values
/// ([instance]), and in the other of some, which are `chosen` ([choose]).
TermId implication_of(Terms& terms, TermId quantifier, TermId instance, bool chosen);

// The verdict of an elimination: a formula without quantifiers is equivalent to the statement, and
// guarded points answer its leading quantifier.

struct GuardedPoint {
  TermId guard = 0;
  TermId point = 0;
  /// The guard implies the body, or its negation under `forall`, at the point.
  const Clause* lemma = nullptr;
};

/// All its clauses are valid.
struct Equivalence {
  TermId formula = 0;
  TermId assumption = 0;
  const Clause* forward = nullptr;
  const Clause* backward = nullptr;
  std::vector<GuardedPoint> answers;
  /// Some guard holds wherever there is an answer.
  const Clause* coverage = nullptr;
};

/// Returns what has been verified.
std::vector<Claim> check_equivalence(Terms& terms, Meaning& meaning, std::vector<TermId> assertions,
                                     const Equivalence& claim);

}  // namespace realcert::checker
