// The formula of each literal of a certificate.
//
// A real term that is no polynomial is a variable here, as it is for the checker. A sign atom is
// the first comparison of the statement that means it, so that most need no proof of equivalence.
#pragma once

#include "certs/checker/meaning.hpp"
#include "certs/replay/calculus/signs.hpp"
#include "certs/replay/cells/conversion.hpp"
#include "certs/replay/lowering/powers.hpp"

namespace realcert::replay {

class Literals {
 public:
  /// With named roots, a root atom says that its root exists, and compares x with it. Cells need
  /// that. Otherwise it is written out.
  Literals(Signs& signs, bool names_roots)
      : signs_(signs), names_roots_(names_roots), meaning_(terms_, facts_) {}

  Signs& signs() const { return signs_; }
  checker::Terms& terms() { return terms_; }
  checker::Facts& facts() { return facts_; }
  checker::Meaning& meaning() { return meaning_; }

  bool names_roots() const { return names_roots_; }

  /// For a constant, a term with a definition, or an opaque quantifier.
  Expr variable(checker::TermId id);
  /// That of which the term is a value: of an application or a power, or of a quotient by zero.
  Expr function(checker::TermId id);
  /// For a power that is a variable.
  const RationalPower& power(checker::TermId id);
  const std::map<Rational, RationalPower>& powers() const { return powers_; }
  bool is_law(Expr formula) const;
  /// Whether it is a variable of the theorem. A `root-obj` is, with its definition as an assertion.
  bool stays_variable(checker::TermId id) const {
    return terms_[id].is_constant() || terms_[id].op == "root-obj";
  }
  Polynomial polynomial(const checker::Polynomial& p);
  Expr formula(checker::Literal literal);
  /// Whether the variable is a quotient or a power that is unspecified somewhere.
  bool is_unspecified(checker::TermId id) {
    return terms_[id].op == "/" || (terms_[id].op == "^" && checker::unspecified_where(terms_, id));
  }
  /// The function that gives a quotient by zero.
  Expr by_zero();
  /// For such a variable: that where it is unspecified, it is its function of the first operand.
  Expr link_to_function(checker::TermId id);
  /// Those of the variables that the atom binds, in their order.
  std::vector<Expr> links_to_function(const checker::Atom& quantifier);
  /// Makes a comparison the formula of its literal, if it has none yet and the same variables.
  void offer(checker::Literal literal, Expr comparison);
  /// For an indexed root, the same condition in signs, if it has degree at most 2 or no other
  /// variable, and roots are not named. Otherwise the literal itself.
  checker::Literal in_signs(checker::Literal literal);

 private:
  Expr formula_of_atom(checker::Literal id);
  Expr between(const checker::Atom& atom);
  Expr indexed_root(const checker::Atom& atom);
  checker::Literal low_degree_root(const checker::Atom& atom);
  checker::Literal univariate_root(const checker::Atom& atom);
  checker::Literal has_sign(const checker::Polynomial& p, int sign);
  checker::Literal any(std::vector<checker::Literal> literals);

  Signs& signs_;
  bool names_roots_;
  checker::Terms terms_;
  checker::Facts facts_;
  checker::Meaning meaning_;
  Expr by_zero_;
  std::map<checker::TermId, Expr> variables_;
  std::map<std::string, Expr> functions_;
  std::map<Rational, RationalPower> powers_;
  std::map<checker::Literal, Expr> formulas_;
};

}  // namespace realcert::replay
