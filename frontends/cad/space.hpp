// The tables that decompositions work in, with names for their variables and infix text for the
// rest.
#pragma once

#include <string>

#include "certs/audit/names.hpp"
#include "kernel/engines/cad/run.hpp"

namespace realcert::cad {

class Space {
 public:
  Space() = default;
  Space(const Space&) = delete;
  Space& operator=(const Space&) = delete;

  /// Makes the variable if it is new.
  Variable variable(const std::string& name);
  /// Reads a formula without quantifiers. A polynomial p stands for p = 0. Throws
  /// `infix::SyntaxError`.
  TermId parse(const std::string& text);
  /// Throws `std::invalid_argument` unless the assertions are about polynomials in real constants.
  Formula formula(const std::vector<TermId>& assertions);
  Formula formula(const std::string& text) { return formula(std::vector{parse(text)}); }
  /// Up to a constant factor.
  PolynomialId polynomial(const std::string& text);

  std::string name(Variable x) const { return audit::shown_name(terms[encoding.term_of(x)].name); }
  std::string print(PolynomialId p) const;
  /// As "root(y^2 - x, 2)", which counts from 1.
  std::string print(const IndexedRoot& root) const;

  /// Is told of each name in parsed text that may not be meant as a variable.
  std::function<void(const std::string&)> warn;

  Budget budget;
  TermTable terms;
  PolynomialPool pool{budget};
  AtomTable atoms;
  Encoding encoding{terms, pool, atoms};
  Workspace workspace{pool, atoms, {}};
};

/// Whether the text has no relation in it.
bool is_polynomial(const std::string& text);

double approximate(const Real& value, Budget& budget);

}  // namespace realcert::cad
