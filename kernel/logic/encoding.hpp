// The meaning of terms: a polynomial for each real term and a literal for each Boolean one.
//
// A real term that is not a polynomial in its arguments (`ite`, a quotient, `abs`, ...) becomes a
// variable, which its `definition` ties to those arguments. The checker reads terms the same way.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "kernel/logic/atom.hpp"
#include "kernel/logic/definitions.hpp"

namespace realcert {

struct Fraction {
  Polynomial numerator;
  Integer denominator = 1;  // positive
};

/// output = (and inputs...), or output = (ite inputs[0] inputs[1] inputs[2]).
struct Gate {
  bool is_conjunction = true;
  Literal output;
  std::vector<Literal> inputs;
};

class Encoding {
 public:
  Encoding(TermTable& terms, PolynomialPool& pool, AtomTable& atoms)
      : terms_(terms), pool_(pool), atoms_(atoms) {}

  /// These three read all the terms that are new, and may throw `LimitExceeded`.
  void catch_up();
  Literal literal(TermId term);
  Fraction fraction(TermId term);
  bool has_caught_up() const { return done_ == terms_.size(); }

  /// The term that each variable stands for, among the terms read so far.
  const std::vector<TermId>& variables() const { return variables_; }
  TermId term_of(Variable x) const { return variables_[x.value]; }
  /// That of a constant, or of a term that stands for a variable.
  Unknown unknown(TermId term);
  /// The terms that stand for variables and are no constants, but for those that a quantifier binds
  /// together with a constant in them.
  std::set<TermId> defined_variables(std::vector<TermId> pending);
  /// Whether a term that has been read is a quantifier that binds an integer or the value of a
  /// function, or is around one. Its atom is then like that of a Boolean constant.
  bool is_opaque(TermId term) const {
    return terms_[term].is_quantifier() && has_opaque_.contains(term);
  }
  /// The gate of an atom that stands for a connective.
  std::optional<Gate> gate(AtomId atom);

  /// The formula that defines the variable of a term other than a constant.
  TermId definition(TermId term) { return definition_of(terms_, term, pool_.budget()); }
  /// The exponent is natural. May throw `LimitExceeded`.
  Fraction power(const Fraction& base, const Rational& exponent) const;

  TermTable& terms() const { return terms_; }
  PolynomialPool& pool() const { return pool_; }
  AtomTable& atoms() const { return atoms_; }

 private:
  void read(TermId id);
  Literal read_formula(TermId id);
  Literal read_quantifier(TermId id);
  Literal read_root(TermId id);
  std::optional<Fraction> read_real(TermId id);
  std::optional<Fraction> read_power(const Term& term);
  const Fraction& known_fraction(TermId id);
  Fraction linear_combination(std::vector<std::pair<TermId, Integer>> parts);
  Fraction multiply(const Fraction& a, const Fraction& b) const;

  TermTable& terms_;
  PolynomialPool& pool_;
  AtomTable& atoms_;
  std::size_t done_ = 0;
  /// Has a value for each term that has been read.
  std::vector<std::optional<Literal>> literals_;
  /// Sums are expanded only when needed, so that a long chain of them takes linear time.
  std::vector<std::optional<Fraction>> fractions_;
  std::vector<TermId> variables_;
  /// For each quantifier, its `defined_variables`.
  std::map<TermId, std::set<TermId>> unbound_;
  /// The opaque quantifiers, and the terms around them.
  std::set<TermId> has_opaque_;
};

}  // namespace realcert
