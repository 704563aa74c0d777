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

  TermId constant(std::string name, Sort sort);
  TermId number(Rational value);
  /// The arguments must have the number and the sorts that the operator takes.
  TermId apply(Operator op, std::vector<TermId> arguments = {});

  const Term& operator[](TermId id) const { return terms_[id.value]; }
  std::size_t size() const { return terms_.size(); }
  const Identity& identity() const { return identity_.value; }

  /// Copies a term of `source`, which may be this table. Subterms in `renaming` are replaced by
  /// their images, and the others are added to it.
  TermId import(const TermTable& source, TermId root, Renaming& renaming);
  /// The terms under the root, itself included, in increasing order.
  std::vector<TermId> subterms(TermId root) const;
  /// Whether the term has a quantifier or an indexed root.
  bool is_quantified(TermId root) const;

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

  OwnIdentity identity_;
  std::vector<Term> terms_;
  std::unordered_multimap<std::size_t, TermId> by_hash_;
};

}  // namespace realcert
