// Numbers monomials, for methods that treat each one as a coordinate.
#pragma once

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "kernel/algebra/polynomials/polynomial.hpp"

namespace realcert {

class MonomialIndex {
 public:
  /// The constant monomial has the number 0.
  MonomialIndex() { (*this)(Monomial{}); }
  MonomialIndex(const MonomialIndex&) = delete;
  MonomialIndex& operator=(const MonomialIndex&) = delete;

  /// Gives a new monomial the next number.
  std::size_t operator()(Monomial monomial) {
    if (const auto it = numbers_.find(monomial); it != numbers_.end()) return it->second;
    return numbers_
        .emplace(monomials_.emplace_back(monomial.begin(), monomial.end()), numbers_.size())
        .first->second;
  }
  std::optional<std::size_t> find(Monomial monomial) const {
    const auto it = numbers_.find(monomial);
    return it == numbers_.end() ? std::nullopt : std::optional(it->second);
  }
  Monomial monomial(std::size_t number) const { return monomials_[number]; }
  std::size_t size() const { return monomials_.size(); }

 private:
  struct Hash {
    std::size_t operator()(Monomial monomial) const {
      std::size_t hash = 0;
      for (const Power& power : monomial)
        hash = combine_hash(hash, std::size_t{power.variable.value} << 20U | power.exponent);
      return hash;
    }
  };
  struct Equal {
    bool operator()(Monomial a, Monomial b) const { return std::ranges::equal(a, b); }
  };

  std::deque<std::vector<Power>> monomials_;
  std::unordered_map<Monomial, std::size_t, Hash, Equal> numbers_;
};

/// The monomials of at most this degree that `keep` accepts, lowest degree first. The multiples of
/// one that it turns down are left out too. Stops at `limit` of them.
template <class Keep>
std::vector<Polynomial> monomials_up_to(const std::vector<Variable>& variables,
                                        std::uint32_t degree, std::size_t limit, const Keep& keep) {
  std::vector<Polynomial> result{Polynomial(Integer(1))};
  for (std::size_t i = 0; i < result.size() && result[i].total_degree() < degree; ++i) {
    for (const Variable x : variables) {
      if (result.size() == limit) return result;
      if (i > 0 && x < result[i].top_variable()) continue;
      if (Polynomial next = result[i] * Polynomial(x); keep(next.monomial(0)))
        result.push_back(std::move(next));
    }
  }
  return result;
}

}  // namespace realcert
