// Sets of signs, their arithmetic, and the signs that the negation of a clause assumes.
#pragma once

#include "certs/checker/meaning.hpp"

namespace realcert::checker {

/// The signs, among -1, 0 and 1, that a value may have.
using Signs = std::set<int>;

/// The signs of a * b^exponent.
inline Signs product_signs(const Signs& a, const Signs& b, unsigned long exponent) {
  Signs result;
  for (const int s : a) {
    for (const int t : b) result.insert(exponent % 2 == 0 ? s * t * t : s * t);
  }
  return result;
}

inline Signs sum_signs(const Signs& a, const Signs& b) {
  Signs result;
  for (const int s : a) {
    for (const int t : b) {
      if (s * t < 0) return {-1, 0, 1};
      result.insert(s != 0 ? s : t);
    }
  }
  return result;
}

/// The signs that polynomials can have at a point where a clause is false.
class Assumptions {
 public:
  Assumptions(const Meaning& meaning, const Clause& clause) : impossible_(clause.contains(kTrue)) {
    for (const Literal literal : clause) {
      const Atom& atom = meaning.atom(literal);
      if (atom.kind != Atom::Kind::kSign) continue;
      Signs& left = signs_.try_emplace(atom.polynomial, Signs{-1, 0, 1}).first->second;
      std::erase_if(left, [&](int s) { return (s == atom.sign) == (literal > 0); });
      impossible_ = impossible_ || left.empty();
    }
  }

  /// Whether the clause's form alone shows that there is no such point.
  bool impossible() const { return impossible_; }
  Signs of(PolynomialId p) const { return signs_.contains(p) ? signs_.at(p) : Signs{-1, 0, 1}; }
  const std::map<PolynomialId, Signs>& all() const { return signs_; }

 private:
  std::map<PolynomialId, Signs> signs_{{kOne, {1}}};
  bool impossible_;
};

}  // namespace realcert::checker
