// What a cell must satisfy, sorted by level, and the rules that push demands to lower levels.
#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "kernel/cells/single_cell.hpp"

namespace realcert {

enum class Invariance : std::uint8_t { kSign, kOrder };

class Demands {
 public:
  /// Irreducible polynomials whose last variable is that of the level.
  using Level = std::map<PolynomialId, Invariance>;

  /// Facts that the checker will need are added to `covering`.
  Demands(Sample& sample, const SectionHint& hint, Covering& covering)
      : sample_(sample), pool_(sample.pool()), hint_(hint), covering_(covering) {}

  /// The factors of p that decide its sign: all of them, or one that vanishes at the sample. Those
  /// in `x` are returned, and the others are demanded to be sign-invariant.
  std::vector<PolynomialId> split(PolynomialId p, std::optional<Variable> x);
  void require_sign(PolynomialId p) { split(p, std::nullopt); }
  void require(PolynomialId irreducible, Invariance invariance);
  /// The order of a nullified polynomial, through its partial derivatives.
  void require_derivatives(PolynomialId p);

  /// Keeps the real roots of p in x continuous and apart, or keeps p nullified.
  std::shared_ptr<const Roots> delineate(PolynomialId p, Variable x);
  /// Keeps q sign-invariant on each section of p, which must be delineable.
  void require_resultant(PolynomialId p, PolynomialId q, Variable x);
  /// Whether all variables of p but x are constant on the cell, so that nothing need be projected.
  bool over_point(PolynomialId p, Variable x);
  std::optional<PolynomialId> section_hint(Variable x) const {
    return hint_ ? hint_(x) : std::nullopt;
  }

  /// The highest level that is left, or nothing.
  std::optional<Variable> top() const;
  Level& at(Variable x) { return levels_[sample_.level(x)]; }
  void finish(Variable x) { levels_.erase(sample_.level(x)); }

 private:
  bool pinned(Variable x);
  bool needs_lowest_terms(const std::vector<Factor>& projection);
  /// Keeps the degree of the gcd of p and q. The terms of q above degree n must stay zero.
  void require_lowest_terms(PolynomialId p, PolynomialId q, Variable x, std::uint32_t n);
  void mention(PolynomialId p, std::optional<Variable> except);

  Sample& sample_;
  PolynomialPool& pool_;
  const SectionHint& hint_;
  Covering& covering_;
  std::map<std::size_t, Level> levels_;
  std::set<PolynomialId> factored_;
  std::set<PolynomialId> delineated_;
  std::set<std::pair<PolynomialId, PolynomialId>> paired_;
  std::unordered_map<Variable, bool> pinned_;
};

}  // namespace realcert
