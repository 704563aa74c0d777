// The formula that a decomposition is for: a conjunction of literals, which may be connectives.
#pragma once

#include <algorithm>
#include <functional>
#include <map>

#include "certs/stream/step.hpp"
#include "kernel/logic/encoding.hpp"

namespace realcert::cad {

class Formula {
 public:
  /// The sign of a polynomial, if it is known.
  using Signs = std::function<std::optional<int>(PolynomialId)>;

  /// The encoding may be null if all the conjuncts are sign literals. Throws
  /// `std::invalid_argument` if they rest on any other kind of atom.
  Formula(Clause conjuncts, AtomTable& atoms, Encoding* encoding = nullptr);
  /// The same, with other conjuncts.
  Formula with(Clause conjuncts) const { return {std::move(conjuncts), *atoms_, encoding_}; }

  const Clause& conjuncts() const { return conjuncts_; }
  std::vector<PolynomialId> polynomials() const;
  /// Whether its form shows that its set is open.
  bool is_open() const;
  /// A conjunct that the known signs make false.
  std::optional<Literal> false_conjunct(const Signs& signs) const;
  /// Whether a conjunct is the constant false, which leaves a procedure nothing to do.
  bool is_false() const { return std::ranges::count(conjuncts_, kFalse) != 0; }
  /// Clauses that rest on the conjuncts as hypotheses. Constant ones are left out.
  std::vector<Step> clauses() const;

 private:
  Clause conjuncts_;
  AtomTable* atoms_;
  Encoding* encoding_;
  /// All the atoms, inputs before their gates.
  std::map<AtomId, std::optional<Gate>> parts_;
};

/// A unit clause for each conjunct of the assertions.
std::vector<Step> conjuncts_of(Encoding& encoding, const std::vector<TermId>& assertions);

}  // namespace realcert::cad
