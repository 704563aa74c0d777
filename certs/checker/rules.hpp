// The logic, Psatz, interval and witness rules. Each throws unless its conclusion follows.
#pragma once

#include "certs/checker/meaning.hpp"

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

}  // namespace realcert::checker
