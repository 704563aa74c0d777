// Atoms, literals and clauses.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <tuple>
#include <vector>

#include "kernel/algebra/numbers/sign_set.hpp"
#include "kernel/algebra/polynomials/polynomial_pool.hpp"
#include "kernel/logic/term.hpp"

namespace realcert {

class Sample;

using AtomId = Index<struct AtomTag>;

struct Literal {
  /// Twice the atom, plus one if it is negated.
  std::uint32_t value = 0;

  constexpr Literal() = default;
  constexpr explicit Literal(AtomId atom, bool negated = false)
      : value(2 * atom.value + (negated ? 1 : 0)) {}
  constexpr AtomId atom() const { return AtomId(value / 2); }
  constexpr bool negated() const { return value % 2 != 0; }
  constexpr Literal operator~() const { return Literal(atom(), !negated()); }
  friend constexpr bool operator==(Literal, Literal) = default;
  friend constexpr std::strong_ordering operator<=>(Literal a, Literal b) {
    return a.value <=> b.value;
  }
};

inline constexpr Literal kTrue{AtomId(0)};
inline constexpr Literal kFalse = ~kTrue;

using Clause = std::vector<Literal>;

/// Sorts a clause and drops repeats and `kFalse`.
void normalise(Clause& clause);
/// Whether a normalised clause holds `kTrue`, or a literal and its negation.
bool is_tautology(const Clause& clause);

/// What a quantifier can bind: a real variable, or the atom of a Boolean constant.
struct Unknown {
  std::uint32_t value;

  explicit Unknown(Variable x) : value(2 * x.value) {}
  explicit Unknown(AtomId atom) : value(2 * atom.value + 1) {}
  bool is_real() const { return value % 2 == 0; }
  Variable variable() const { return Variable(value / 2); }
  AtomId atom() const { return AtomId(value / 2); }
  friend bool operator==(Unknown, Unknown) = default;
  friend std::strong_ordering operator<=>(Unknown a, Unknown b) { return a.value <=> b.value; }
};

/// In increasing order.
using Unknowns = std::vector<Unknown>;

struct Compound {
  std::vector<Literal> inputs;
  Unknowns bound;
};

struct Atom {
  enum class Kind : std::uint8_t {
    kTrue,
    kTerm,  // a Boolean constant, a connective, or an opaque quantifier
    kSign,  // the polynomial has the sign
    kRoot,  // root `index` of the polynomial in `variable` exists, and variable - root has the sign
    kAnd,   // all inputs hold
    kExists,   // some values of the bound unknowns make the only input hold
    kBetween,  // `term`, negated if `sign` is negative: the first input implies it, and it the
               // second
  };
  Kind kind = Kind::kTrue;
  int sign = 0;
  TermId term;
  PolynomialId polynomial;
  Variable variable;
  /// Counts distinct real roots from the least, which is 0; or names a `Compound`.
  std::uint32_t index = 0;

  bool is_arithmetic() const { return kind == Kind::kSign || kind == Kind::kRoot; }
  bool is_compound() const { return kind >= Kind::kAnd; }
};

class AtomTable {
 public:
  AtomTable() : atoms_(1) {}

  /// A new atom for a term.
  Literal term_literal(TermId term);
  /// The sign of p is in `signs`. Constants give `kTrue` or `kFalse`.
  Literal sign_literal(PolynomialId p, SignSet signs);
  Literal sign_literal(const Scaled& p, SignSet signs);
  Literal root_literal(Variable x, int sign, PolynomialId p, std::uint32_t index);

  /// Not simplified, and so a new atom even for one input.
  Literal conjunction(std::vector<Literal> inputs);
  /// The body itself if nothing is bound.
  Literal exists(Unknowns bound, Literal body);
  /// A quantified term whose value may depend on quotients by zero.
  Literal between(TermId term, bool universal, Literal certainly, Literal possibly);
  /// The reference stays valid.
  const Compound& compound(Literal literal) const { return compounds_[(*this)[literal].index]; }

  /// Adding an atom invalidates the reference.
  const Atom& operator[](AtomId id) const { return atoms_[id.value]; }
  const Atom& operator[](Literal literal) const { return (*this)[literal.atom()]; }
  std::size_t size() const { return atoms_.size(); }

  /// The signs that an arithmetic literal allows its polynomial, or its variable minus its root.
  SignSet signs(Literal literal) const {
    const SignSet positive = only((*this)[literal].sign);
    return literal.negated() ? ~positive : positive;
  }
  /// The truth of an arithmetic literal whose variables all have values.
  bool holds(Literal literal, Sample& sample) const;

 private:
  AtomId add(const Atom& atom);
  Literal intern(Atom::Kind kind, Compound compound);

  std::vector<Atom> atoms_;
  IndexMap<PolynomialId, std::array<AtomId, 3>> sign_atoms_;
  std::map<std::tuple<PolynomialId, Variable, std::uint32_t, int>, AtomId> root_atoms_;
  std::deque<Compound> compounds_;
  std::map<std::pair<std::vector<Literal>, Unknowns>, AtomId> compound_atoms_;
};

/// The sign of x - value is in `signs`.
Literal compare_literal(Variable x, SignSet signs, const Rational& value, PolynomialPool& pool,
                        AtomTable& atoms);

}  // namespace realcert
