// Well-sorted terms, with equal terms shared. A statement is a list of them.
#pragma once

#include <gmpxx.h>

#include <map>
#include <string>
#include <vector>

namespace realcert::checker {

/// A term's arguments have smaller ids than the term.
using TermId = int;

struct Term {
  /// An operator, or "real", "bool" or "number" for a leaf.
  std::string op;
  std::vector<TermId> arguments;
  /// The name of a constant, or the value of a number in lowest terms.
  std::string text;
  bool is_formula = false;

  /// Its arguments are the constants that it binds, and then its body.
  bool is_quantifier() const { return op == "exists" || op == "forall"; }
  bool is_constant() const { return op == "real" || op == "bool"; }

  friend auto operator<=>(const Term&, const Term&) = default;
};

/// A command of a printed statement, such as "assume", with its terms.
using Claim = std::pair<std::string, std::vector<TermId>>;

class Terms {
 public:
  TermId constant(const std::string& name, bool is_formula);
  TermId number(const mpq_class& value);
  /// Throws `Unreadable` if the arguments do not suit the operator.
  TermId apply(const std::string& op, std::vector<TermId> arguments);
  /// Takes the term to be well-sorted.
  TermId intern(Term term);
  const Term& operator[](TermId id) const { return *terms_[static_cast<std::size_t>(id)]; }

  /// Whether a term is a number that is whole and not negative.
  bool is_natural(TermId id) const;
  /// The first version of the format that has the term's operator, with such arguments.
  int version_of(TermId id) const;

  /// The terms under the roots, themselves included, in increasing order.
  std::vector<TermId> subterms(const std::vector<TermId>& roots) const;

 private:
  std::map<Term, TermId> ids_;
  std::vector<const Term*> terms_;
};

/// Reads an integer or a fraction, such as "-3" or "22/7".
mpq_class parse_rational(const std::string& text);

}  // namespace realcert::checker
