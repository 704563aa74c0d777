// A short formula that tells one finite set of points from another.
#pragma once

#include "kernel/methods/quantifiers/formulas.hpp"

namespace realcert::qe {

/// A set of points, by their numbers.
class PointSet {
 public:
  void insert(std::size_t point);
  bool contains(std::size_t point) const {
    return point / 64 < words_.size() && (words_[point / 64] >> (point % 64)) % 2 != 0;
  }
  std::size_t size() const { return shared(*this); }
  bool empty() const { return size() == 0; }
  /// The least member.
  std::size_t first() const;
  /// The size of the intersection.
  std::size_t shared(const PointSet& other) const;
  std::size_t words() const { return words_.size(); }

  friend PointSet operator&(PointSet a, const PointSet& b);
  friend PointSet operator|(PointSet a, const PointSet& b);
  friend PointSet operator-(PointSet a, const PointSet& b);

 private:
  std::vector<std::uint64_t> words_;
};

struct Feature {
  Literal literal;
  /// Where it holds.
  PointSet points;
  /// Among features that do equally well, the lightest is taken.
  double weight = 0;
};

/// A formula over the features that holds on `yes` and fails on `no`. The features come in pairs,
/// each after or before its negation, and some feature must tell any point of one set from any of
/// the other. More tries may find a shorter formula, with lighter features.
Literal minimise(quantifiers::Formulas& formulas, const std::vector<Feature>& features,
                 const PointSet& yes, const PointSet& no, unsigned tries);

inline constexpr std::size_t kLongestFormula = 10'000'000;

/// The number of atoms that are printed, up to that many.
std::size_t length(quantifiers::Formulas& formulas, Literal formula);

}  // namespace realcert::qe
