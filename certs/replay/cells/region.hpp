// A connected set of points with a sample, and the steps that carry signs from there to all of it.
//
// A theorem "on" a region has the bounds of the region's variables for hypotheses, beside what is
// assumed of the sample's coordinates.
#pragma once

#include "certs/replay/cells/algebraic_point.hpp"

namespace realcert::replay {

/// The real zeros of f, a Horner form in the unknown, over a region.
struct Walls {
  Expr f;
  std::size_t count = 0;
  /// Null if f is nullified.
  Theorem walls = nullptr;
  /// On the region: how many zeros there are; or, if it is nullified, that f is zero.
  Theorem counted = nullptr;

  Expr root(std::size_t index) const { return f->table->about_roots(Op::kRoot, f, index); }
};

/// One end of a region's last variable.
struct Wall {
  const Walls* walls = nullptr;
  std::size_t index = 0;

  /// Null for an infinite end.
  Expr root() const { return walls == nullptr ? Expr() : walls->root(index); }
};

class Region {
 public:
  using Coefficients = std::function<Quantity(const Value&)>;

  /// The space of no variables.
  explicit Region(AlgebraicPoint& point);
  /// The graph of a wall.
  Region(const Region& base, Expr x, Expr sample, Wall wall);
  /// Between two walls. With both, `apart` says on the base that the first is less.
  Region(const Region& base, Expr x, Expr sample, Wall lower, Wall upper, Theorem apart);

  const Region* base() const { return base_; }
  /// Of the last variable: an equation, or what `between` gives.
  Expr bounds() const { return bounds_; }
  /// Whether all the variables of the term, but for the unknown, are constant here.
  bool pins(Expr term) const;

  /// For an f that it pins.
  Walls fixed_walls(Expr f) const;
  /// `coefficient` proves on the region the signs of those of f, down to the first that is not
  /// zero. `simple` is asked for if that has degree 2 or more, and proves that f and its
  /// `derivative` have no common zero.
  Walls moving_walls(Expr f, const Coefficients& coefficient,
                     const std::function<Theorem()>& simple) const;

  /// The sign of a term that it pins.
  Quantity pinned_sign(Expr term) const;
  /// The sign of f with x for the unknown, where x lies between its zeros `above - 1` and `above`.
  Quantity sign_in_gap(const Walls& walls, Expr x, std::size_t above) const;
  /// The sign of g with x for the unknown, where x is on the wall. `coprime` says on the region
  /// that the wall's f and g have no common zero, and may be null if both are pinned.
  Quantity sign_on_wall(Wall wall, Expr g, Expr x, Theorem coprime) const;
  /// The sign of the first less the second, likewise.
  Quantity order(Wall a, Wall b, Theorem coprime) const;

  /// Takes the bounds of the last variable from a contradiction that does not mention it otherwise.
  Theorem choose_point(Theorem contradiction) const;

 private:
  Region(const Region& base, Expr x, Expr sample, Expr bounds, std::vector<Theorem> premises);

  Expr at_sample(Expr term) const { return substitute(term, sample_); }
  /// The region's formula implies the conclusion of a theorem on it, and back.
  Theorem implication(Theorem theorem) const;
  Theorem on_region(Theorem implication) const;
  /// A step whose terms are these, the formula, and each variable with its sample.
  Theorem step(Inference inference, Expr conclusion, std::vector<Expr> terms,
               std::vector<Theorem> premises) const;
  /// The sign that the term has at the sample, by a step that keeps it. That fact may be given.
  Theorem carry(Inference inference, Expr term, std::vector<Theorem> premises,
                Theorem there = nullptr) const;
  Theorem pinned(Expr formula, Theorem there) const;
  Theorem sign_at_sample(Expr term) const;
  Walls walls_by(Inference inference, Expr f, std::vector<Theorem> premises) const;

  AlgebraicPoint& point_;
  Signs& signs_;
  Proof& proof_;
  const Region* base_ = nullptr;
  Expr x_;
  Expr bounds_;
  /// The base's formula, and the bounds.
  Expr formula_;
  Substitution sample_;
  Theorem holds_at_sample_ = nullptr;
  Theorem connected_ = nullptr;
  Theorem apart_ = nullptr;
  /// On the region: that each of these variables is its sample.
  std::map<Expr, Theorem> constants_;
};

/// On the walls' region: that two zeros are in the order of their indices, which increase.
Theorem in_order(Proof& proof, const Walls& walls, std::size_t first, std::size_t second);

}  // namespace realcert::replay
