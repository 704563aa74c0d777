// The values that one variable may still take.
#pragma once

#include <optional>
#include <vector>

#include "kernel/algebra/roots/sample.hpp"
#include "kernel/logic/atom.hpp"

namespace realcert {

/// A union of disjoint intervals.
class FeasibleSet {
 public:
  /// The whole line.
  FeasibleSet() : intervals_(1) {}
  /// Where a literal holds. Its variables other than x must have values.
  FeasibleSet(Literal literal, Variable x, const AtomTable& atoms, Sample& sample);

  FeasibleSet intersect(const FeasibleSet& other, const Sample& sample) const;
  bool empty() const { return intervals_.empty(); }
  bool contains(const Real& value, const Sample& sample) const;
  /// Whether the set has only isolated points.
  bool is_finite() const;
  /// The simplest rational of the set, or an irrational point if it has no rational.
  Real pick(const Sample& sample) const;
  /// For a value outside the set: the nearest point, or a simple rational near the nearest end.
  Real nearest(const Rational& value, const Sample& sample) const;
  /// A simple rational in the middle half of the member's interval, or the member itself if that is
  /// unbounded or a point.
  Real middle(const Real& member, const Sample& sample) const;

 private:
  struct Interval {
    RealBound lower;
    RealBound upper;
    bool is_point = false;
  };
  std::vector<Interval> intervals_;
};

}  // namespace realcert
