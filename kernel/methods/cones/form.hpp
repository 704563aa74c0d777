// A homogeneous polynomial in the coordinates of a simplex, stored densely.
#pragma once

#include <map>

#include "kernel/algebra/polynomials/polynomial.hpp"
#include "kernel/support/budget.hpp"

namespace realcert::cones {

using Exponents = std::vector<std::uint32_t>;
using Edge = std::pair<std::size_t, std::size_t>;

/// Corner `moved` goes to `own` times itself plus `other` times corner `kept`.
struct Cut {
  std::size_t moved = 0;
  std::size_t kept = 0;
  Integer own = 1;
  Integer other = 1;

  /// That of the other half.
  Cut mirrored() const { return {kept, moved, other, own}; }
};

/// The monomials of one degree.
class Shape {
 public:
  /// The positions of monomials that differ only along an edge, by rising power of its first end.
  using Line = std::vector<std::size_t>;

  Shape(std::size_t corners, std::uint32_t degree);

  const std::vector<Exponents>& monomials() const { return monomials_; }
  std::size_t position(const Exponents& monomial) const { return positions_.at(monomial); }
  /// That of the pure power of a corner.
  std::size_t corner(std::size_t index) const { return corners_[index]; }
  const std::vector<Line>& lines(Edge edge);

 private:
  std::vector<Exponents> monomials_;
  std::map<Exponents, std::size_t> positions_;
  std::vector<std::size_t> corners_;
  std::map<Edge, std::vector<Line>> lines_;
};

struct Form {
  Shape* shape = nullptr;
  std::vector<Integer> coefficients;

  const Integer& at_corner(std::size_t index) const { return coefficients[shape->corner(index)]; }
  int sign_at_centre() const;
  /// The same polynomial over one half of the simplex.
  Form after(const Cut& cut, Budget& budget) const;
  /// For each edge, the size of the coefficients without that sign which lie between two with it.
  /// Only a cut of such an edge can cancel them. The corners have these lengths.
  std::map<Edge, double> dents(int sign, const std::vector<double>& lengths) const;
};

}  // namespace realcert::cones
