// What terms mean: a polynomial for each real term, and a literal for each formula.
//
// A real constant is a variable. So is a real term that is no polynomial in its arguments, and its
// `definition` is a formula that ties it to them. A literal has a value wherever all variables have
// values, whether or not those meet the definitions. A quantifier therefore binds, with its own
// constants, the variables that depend on them, and takes their definitions into its body.
//
// That is exact only where all of those range over the reals. A quantifier that would bind an
// integer or the value of a function is *opaque*: a Boolean variable, which no rule for the reals
// can look into. So is any quantifier around it.
#pragma once

#include <unordered_map>

#include "certs/checker/facts.hpp"
#include "certs/checker/terms.hpp"

namespace realcert::checker {

/// The number of an atom, negated for its negation.
using Literal = int;
inline constexpr Literal kTrue = 1;
using Clause = std::set<Literal>;

struct Atom {
  enum class Kind {
    kConstant,  // the Boolean constant `variable`, or an opaque quantifier around `bound`
    kAnd,       // all inputs hold
    kIte,       // inputs[1] if inputs[0] holds, and else inputs[2]
    kSign,      // the polynomial has the sign
    kRoot,      // root `index` of the polynomial in `variable` exists; variable - root has the sign
    kExists,    // some values of `bound` make inputs[0] hold
    kBetween,   // the quantified term `variable`, which inputs[0] implies and which implies
                // inputs[1]
  };
  Kind kind = Kind::kAnd;
  std::vector<Literal> inputs;
  PolynomialId polynomial = kOne;
  int sign = 0;
  Variable variable = 0;
  std::size_t index = 0;
  std::set<Variable> bound{};

  friend auto operator<=>(const Atom&, const Atom&) = default;
};

class Meaning {
 public:
  Meaning(Terms& terms, Facts& facts) : terms_(terms), facts_(facts) { intern({}); }

  /// Gives a term its meaning. Reading its arguments beforehand keeps the recursion shallow.
  void read(TermId id);
  Literal literal(TermId id);
  /// For a real term that has been read.
  const Fraction& fraction(TermId id);
  /// The sign of a - b is that of the result.
  Scaled difference(TermId a, TermId b);
  Literal sign_literal(const Scaled& p, int sign);
  Literal intern(Atom atom);
  Literal conjunction(std::vector<Literal> inputs);
  Literal exists(std::set<Variable> bound, Literal body);
  /// The real variables and Boolean constants on which the literal's value depends.
  const std::set<Variable>& free_variables(Literal literal);
  /// The variables with a definition in the terms, but for those that a quantifier there binds.
  std::set<TermId> defined_variables(std::vector<TermId> pending) const;
  const Atom& atom(Literal literal) const {
    return *atoms_[static_cast<std::size_t>(std::abs(literal)) - 1];
  }
  /// Atoms are numbered from 1, inputs before their gates.
  int atom_count() const { return static_cast<int>(atoms_.size()); }

  /// The terms read so far that are variables. Each has its id for a `Variable`.
  const std::set<TermId>& variables() const { return variables_; }
  const std::set<TermId>& opaque() const { return opaque_; }
  bool is_opaque(TermId id) const { return opaque_.contains(id); }
  /// The formula that ties a variable other than a constant to its arguments.
  TermId definition(TermId id);

 private:
  Literal read_formula(TermId id);
  Literal read_quantifier(TermId id);
  Literal read_root(const Term& term);
  std::optional<Fraction> read_real(TermId id);
  std::optional<Fraction> read_power(const Term& term);
  Fraction sum(std::map<TermId, mpz_class> pending);

  Terms& terms_;
  Facts& facts_;
  std::map<Atom, Literal> ids_;
  std::vector<const Atom*> atoms_;
  std::unordered_map<TermId, Literal> literals_;
  /// Sums are expanded only when needed, so that a long chain of them takes linear time.
  std::unordered_map<TermId, std::optional<Fraction>> fractions_;
  std::set<TermId> variables_;
  /// For each quantifier, its `defined_variables`.
  std::map<TermId, std::set<TermId>> unbound_;
  /// The opaque quantifiers, and the terms around one.
  std::set<TermId> opaque_;
  std::set<TermId> has_opaque_;
  std::deque<std::set<Variable>> free_;
};

// The formulas that tie a real term that is no polynomial to its arguments.
//
// A definition gives its term exactly one value, except where the term is unspecified, as x/0 is.
// There it allows every value, and the term is an unknown function of its first argument. The value
// of an uninterpreted function is unspecified everywhere, and depends on all its arguments.

/// For a term that stands for a variable and is no constant.
TermId definition_of(Terms& terms, TermId id);

/// The condition under which the term is unspecified. Nothing if it never is.
std::optional<TermId> unspecified_where(Terms& terms, TermId id);
/// Names the unknown function. Quotients have one, and so has each exponent.
std::string unknown_function(const Terms& terms, TermId id);
std::vector<TermId> arguments_of_function(const Terms& terms, TermId id);
/// [function] Two applications of one unknown function to equal arguments are equal.
TermId congruence(Terms& terms, TermId first, TermId second);

}  // namespace realcert::checker
