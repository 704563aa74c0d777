// Terms as the user wrote them, with `let` and definitions expanded and equal subterms shared.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "kernel/algebra/numbers/numbers.hpp"
#include "kernel/logic/operators.hpp"
#include "kernel/support/index.hpp"

namespace realcert {

using TermId = Index<struct TermTag>;

enum class Sort : std::uint8_t { kReal, kBool };

struct Term {
  Operator op = Operator::kTrue;
  Sort sort = Sort::kBool;
  std::vector<TermId> arguments;
  std::string name;
  Rational value;
  /// Whether it is a real term whose value is always an integer.
  bool is_integer = false;

  /// Whether it may stand for a constant with the sort of the other.
  bool fits(const Term& other) const {
    return sort == other.sort && (is_integer || !other.is_integer);
  }
  /// Whether it is an integer in its own right, or the value of a function.
  bool is_beyond_reals() const {
    return op == Operator::kFloor || op == Operator::kQuotient || op == Operator::kApply ||
           (op == Operator::kConstant && is_integer);
  }
  bool is_quantifier() const { return role_of(op) == Role::kQuantifier; }
  bool is_root_atom() const { return role_of(op) == Role::kRootAtom; }
  bool needs_quantifier_engine() const { return is_quantifier() || is_root_atom(); }
  friend bool operator==(const Term&, const Term&) = default;
};

/// A term's arguments always have smaller ids than the term, so passes over terms need no
/// recursion. Adding a term invalidates references to the others.
class TermTable {
 public:
  using Renaming = std::unordered_map<TermId, TermId>;
  /// While it is the same, each id means the same term. A copy of a table has another.
  using Identity = std::shared_ptr<const char>;

  TermId constant(std::string name, Sort sort, bool is_integer = false);
  /// A constant with the sort of that term.
  TermId constant_like(std::string name, TermId sample);
  /// The value of an uninterpreted function at one or more reals.
  TermId application(std::string name, bool is_integer, std::vector<TermId> arguments);
  TermId number(Rational value);
  /// The arguments must have the number and the sorts that the operator takes.
  TermId apply(Operator op, std::vector<TermId> arguments = {});

  const Term& operator[](TermId id) const { return terms_[id.value]; }
  std::size_t size() const { return terms_.size(); }
  bool has_distinct() const { return has_distinct_; }
  const Identity& identity() const { return identity_.value; }

  /// Copies a term of `source`, which may be this table. Subterms in `renaming` are replaced by
  /// their images, and the others are added to it.
  TermId import(const TermTable& source, TermId root, Renaming& renaming);
  /// The terms under the root, itself included, in increasing order.
  std::vector<TermId> subterms(TermId root) const;
  /// Whether the term has a quantifier or an indexed root.
  bool is_quantified(TermId root) const;
  /// Whether it has an integer other than a number, or an uninterpreted function.
  bool goes_beyond_reals(TermId root) const;

 private:
  struct OwnIdentity {
    OwnIdentity() = default;
    OwnIdentity(const OwnIdentity& /*other*/) {}
    OwnIdentity& operator=(OwnIdentity other) {
      value = std::move(other.value);
      return *this;
    }
    Identity value = std::make_shared<const char>();
  };
  TermId intern(Term term);
  bool gives_integer(const Term& term) const;

  OwnIdentity identity_;
  bool has_distinct_ = false;
  std::vector<Term> terms_;
  std::unordered_multimap<std::size_t, TermId> by_hash_;
};

}  // namespace realcert
