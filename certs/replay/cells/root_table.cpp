// Between two roots there is no other. Away from them, Bernstein forms show that. Near a root of
// multiplicity k, derivative k has such a form, and a second root would give it a zero, by Rolle's
// theorem k times.
#include "certs/replay/cells/root_table.hpp"

#include <algorithm>

#include "certs/replay/cells/algebraic_point.hpp"

namespace realcert::replay {
namespace {

using End = std::optional<Rational>;

End end_value(const std::optional<Bound>& bound) { return bound ? End(bound->value) : End(); }

class TableProver {
 public:
  TableProver(AlgebraicPoint& point, Expr f)
      : point_(point),
        signs_(point.signs()),
        proof_(signs_.proof()),
        table_(signs_.table()),
        f_(f),
        y_(table_.unknown()) {
    for (const Expr root : point.roots(value_of(f), y_)) segments_.push_back(segment_around(root));
  }

  RootTable prove() {
    std::vector<Expr> terms{f_, y_};
    std::vector<Expr> claims{table_.about_roots(Op::kCount, f_, segments_.size())};
    std::vector<Theorem> premises;
    const Segment* before = nullptr;
    for (const Segment& segment : segments_) {
      premises.push_back(gap(before, &segment));
      premises.push_back(holds(is_zero(substitute(f_, {{y_, segment.root}}))));
      if (before != nullptr) premises.push_back(holds(less(before->root, segment.root)));
      claims.push_back(equal(table_.about_roots(Op::kRoot, f_, claims.size() - 1), segment.root));
      terms.push_back(segment.root);
      before = &segment;
    }
    premises.push_back(gap(before, nullptr));
    const std::vector<Theorem> parts = conjuncts(
        proof_, proof_.analysis(Inference::kTable, table_.conjunction(claims), terms, premises),
        claims.size());
    return {parts.front(), {parts.begin() + 1, parts.end()}};
  }

 private:
  /// Where derivative number `multiplicity` has no zero. It has no ends if that is a constant.
  struct Segment {
    Expr root;
    std::size_t multiplicity = 0;
    End lower{};
    End upper{};
  };

  Theorem holds(Expr comparison) {
    return signs_.prove(comparison,
                        point_.prove(value_of(condition_of(comparison).value().difference)));
  }

  /// Whether the coefficients of the form have one sign, and those that count at an end strictly.
  bool has_form(const Value& p, Variable y, const End& lower, const End& upper) {
    std::vector<Value> parts = p.coefficients(y);
    if (lower || upper) parts = bernstein_coefficients(parts, lower, upper);
    const int sign = point_.sign(parts.front());
    const auto spoils = [&](const Value& c) {
      return lower || upper ? point_.sign(c) == -sign : point_.sign(c) != 0;
    };
    return sign != 0 && (!lower || !upper || point_.sign(parts.back()) == sign) &&
           std::none_of(parts.begin() + 1, parts.end(), spoils);
  }

  Segment segment_around(Expr root) {
    Segment segment{root};
    Value p = value_of(f_);
    const auto at_root = [&] { return value_of(substitute(table_.polynomial(p), {{y_, root}})); };
    for (; point_.sign(at_root()) == 0; ++segment.multiplicity) p = p.derivative(y_->variable);
    for (long precision = 0; !has_form(p, y_->variable, segment.lower, segment.upper);
         precision += 1 + precision / 2) {
      std::tie(segment.lower, segment.upper) = point_.enclosure(root, precision);
    }
    return segment;
  }

  /// The strict sign of a polynomial in the range's variable, which has no root on its closure.
  Quantity without_root(const Value& p, const Range& range) {
    const Expr y = range.x.term;
    const End lower = end_value(range.lower);
    const End upper = end_value(range.upper);
    const auto known = [this](const Value& c) { return point_.prove(c); };
    if (has_form(p, y->variable, {}, {})) return by_coefficients(signs_, p, y, known);
    if (has_form(p, y->variable, lower, upper)) {
      std::vector<Quantity> coefficients;
      for (const Value& c : bernstein_coefficients(p.coefficients(y->variable), lower, upper))
        coefficients.push_back(known(c));
      return bernstein_sum(signs_, coefficients, range);
    }
    const Split parts = split(signs_, range, middle(lower, upper));
    return signs_.either(parts.formula, without_root(p, parts.above), without_root(p, parts.below));
  }

  Theorem clash(Theorem zero, const Range& range) {
    const Quantity vanishing = signs_.read(zero);
    return signs_.refute(signs_.sum({without_root(vanishing.value(), range), vanishing * -1}));
  }

  /// g is zero at the segment's root and at the range's variable, which `order` puts on one side of
  /// it. The range has the segment's end on that side. `more` derivatives of g vanish at the root.
  Theorem by_rolle(const Segment& segment, Expr g, std::size_t more, Theorem zero, Theorem order,
                   const Range& range) {
    const Expr sides = order->conclusion;
    const bool above = sides[0] == segment.root;
    const Expr w = table_.variable("between");
    const Expr slope = derivative(g, y_);
    const Expr body = table_.conjunction(
        {less(sides[0], w), less(w, sides[1]), is_zero(substitute(slope, {{y_, w}}))});
    const std::vector<Theorem> facts = conjuncts(proof_, proof_.assume(body), 3);
    Range inner{{w}};
    if (segment.lower && segment.upper) {
      const Value& root = value_of(segment.root);
      const Bound low =
          above ? Bound{*segment.lower, point_.prove(root - *segment.lower)} : range.lower.value();
      const Bound high = above ? range.upper.value()
                               : Bound{*segment.upper, point_.prove(Value(*segment.upper) - root)};
      inner.lower = {low.value, signs_.sum({low.gap, signs_.read(facts[0])})};
      inner.upper = {high.value, signs_.sum({high.gap, signs_.read(facts[1])})};
    }
    Theorem contradiction = nullptr;
    if (more == 0) {
      contradiction = clash(facts[2], inner);
    } else {
      const Expr next = table_.horner(value_of(slope).primitive, y_);
      const Theorem vanishes =
          signs_.prove(is_zero(substitute(next, {{y_, w}})), signs_.read(facts[2]));
      contradiction = by_rolle(segment, next, more - 1, vanishes, facts[above ? 0 : 1], inner);
    }
    const Theorem at_root = holds(is_zero(substitute(g, {{y_, segment.root}})));
    const Expr claim = make(Op::kExists, w, body);
    return proof_.choose(proof_.analysis(Inference::kRolle, claim, {claim, g, y_},
                                         {order, above ? at_root : zero, above ? zero : at_root}),
                         contradiction);
  }

  /// That f is not zero between the roots of the segments, of which either may be null.
  Theorem gap(const Segment* below, const Segment* above) {
    const Expr inside = between(below != nullptr ? below->root : Expr(), y_,
                                above != nullptr ? above->root : Expr());
    const std::vector<Theorem> orders =
        conjuncts(proof_, proof_.assume(inside), below != nullptr && above != nullptr ? 2 : 1);
    const Theorem zero = proof_.assume(is_zero(f_));
    const auto near = [&](const Segment& segment, Theorem order, const Range& range) {
      return by_rolle(segment, f_, segment.multiplicity - 1, zero, order, range);
    };
    const auto from = [&](const Range& range) {
      if (above == nullptr) return clash(zero, range);
      if (!above->lower || (range.lower && range.lower->value >= *above->lower))
        return near(*above, orders.back(), range);
      const Split parts = split(signs_, range, *above->lower);
      return proof_.cases(parts.formula, near(*above, orders.back(), parts.above),
                          clash(zero, parts.below));
    };
    Theorem contradiction = nullptr;
    if (below == nullptr) {
      contradiction = from({{y_}});
    } else if (!below->upper) {
      contradiction = near(*below, orders.front(), {{y_}});
    } else {
      const Split parts = split(signs_, {{y_}}, *below->upper);
      contradiction =
          proof_.cases(parts.formula, from(parts.above), near(*below, orders.front(), parts.below));
    }
    return proof_.suppose(inside, proof_.deny(zero->conclusion, contradiction));
  }

  AlgebraicPoint& point_;
  Signs& signs_;
  Proof& proof_;
  Expressions& table_;
  Expr f_;
  Expr y_;
  std::vector<Segment> segments_;
};

}  // namespace

RootTable prove_table(AlgebraicPoint& point, Expr f) { return TableProver(point, f).prove(); }

Theorem has_root(Proof& proof, Theorem count, std::size_t index) {
  const Expr counted = count->conclusion;
  const Expr claim = proof.table().about_roots(Op::kHasRoot, counted[1], index);
  return proof.analysis(Inference::kCounted, index < std::stoul(counted[2]->text) ? claim : ~claim,
                        {count});
}

}  // namespace realcert::replay
