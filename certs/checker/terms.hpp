// Well-sorted terms, with equal terms shared. A statement is a list of them.
#pragma once

#include <gmpxx.h>

#include <map>
#include <string>
#include <vector>

#include "certs/checker/error.hpp"

namespace realcert::checker {

/// A term's arguments have smaller ids than the term.
using TermId = int;

struct Term {
  /// An operator; "real", "bool" or "number" for a leaf; or "apply" for a function's value.
  std::string op;
  std::vector<TermId> arguments;
  /// The name of a constant or a function, or the value of a number in lowest terms.
  std::string text;
  bool is_formula = false;
  /// [integer] Whether it is a real term whose value is always an integer.
  bool is_integer = false;

  /// Its arguments are the constants that it binds, and then its body.
  bool is_quantifier() const { return op == "exists" || op == "forall"; }
  bool is_constant() const { return op == "real" || op == "bool"; }

  /// Whether it may stand for a constant with the sort of the other.
  bool fits(const Term& other) const {
    return is_formula == other.is_formula && (is_integer || !other.is_integer);
  }

  friend auto operator<=>(const Term&, const Term&) = default;
};

/// A command of a printed statement, such as "assume", with its terms.
using Claim = std::pair<std::string, std::vector<TermId>>;

class Terms {
 public:
  TermId constant(const std::string& name, bool is_formula, bool is_integer = false);
  /// A constant with the sort of that term.
  TermId constant_like(const std::string& name, TermId sample) {
    return constant(name, (*this)[sample].is_formula, (*this)[sample].is_integer);
  }
  /// The value of an uninterpreted function at one or more reals.
  TermId application(const std::string& name, bool is_integer, std::vector<TermId> arguments);
  TermId number(const mpq_class& value);
  /// Throws `Unreadable` if the arguments do not suit the operator.
  TermId apply(const std::string& op, std::vector<TermId> arguments);
  /// That no two of them are equal, written out.
  TermId all_pairs(const std::vector<TermId>& arguments);
  /// Takes the term to be well-sorted.
  TermId intern(Term term);
  const Term& operator[](TermId id) const { return *terms_[static_cast<std::size_t>(id)]; }

  /// Whether a term is a number that is whole and not negative.
  bool is_natural(TermId id) const;
  /// The first version of the format that has the term's operator, with such arguments.
  int version_of(TermId id) const;

  /// Replaces constants, bound ones too, by terms that fit them.
  TermId substitute(TermId root, std::map<TermId, TermId> image);

  /// The terms under the roots, themselves included, in increasing order.
  std::vector<TermId> subterms(const std::vector<TermId>& roots) const;

 private:
  bool gives_integer(const std::string& op, const std::vector<TermId>& arguments) const;

  std::map<Term, TermId> ids_;
  std::vector<const Term*> terms_;
};

/// Reads an integer or a fraction, such as "-3" or "22/7".
mpq_class parse_rational(const std::string& text);

}  // namespace realcert::checker
