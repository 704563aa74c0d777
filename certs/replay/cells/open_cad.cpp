// The lifting phase. Over a rational sample, a stack is a problem in one variable. Sectors at its
// ends on which a formula fails need no more than that. Across the rest, the window, a `sweep` step
// carries "no solution above" from the value of each sector to all of it.
#include "certs/replay/cells/open_cad.hpp"

#include <algorithm>
#include <set>

#include "certs/replay/calculus/univariate.hpp"
#include "certs/replay/cells/projection.hpp"

namespace realcert::replay {
namespace {

using Sectors = std::span<const CadStack::Sector>;

/// Names one point between each two values of a window, such that the polynomials of a level have
/// no other root in it. That the points are roots is not needed.
class Points {
 public:
  struct Point {
    Expr term;
    /// Between the values on each side.
    Theorem above = nullptr;
    Theorem below = nullptr;
    /// The rest is for a root that is irrational.
    Theorem existence = nullptr;
    std::optional<PolynomialId> factor{};
    Rational lower{};
    Rational upper{};
  };

  Points(Signs& signs, Expr y, Sectors sectors, const std::vector<FactorRoot>& roots)
      : signs_(signs), proof_(signs.proof()), table_(signs.table()), y_(y) {
    const auto is_below = [&](const FactorRoot& root, const Rational& value) {
      return compare(root.value, value, signs.pool().budget()) < 0;
    };
    auto root = roots.begin();
    for (std::size_t i = 1; i < sectors.size(); ++i) {
      const Rational& lower = sectors[i - 1].value;
      const Rational& upper = sectors[i].value;
      while (root != roots.end() && is_below(*root, lower)) ++root;
      const bool has_root = root != roots.end() && is_below(*root, upper);
      Point& point = points_.emplace_back();
      if (has_root && !root->value.is_rational()) {
        point = isolate(*root, lower, upper);
      } else {
        point.term = table_.number(has_root ? root->value.rational() : middle(lower, upper));
      }
      place(point, lower, upper);
    }
  }

  const std::vector<Point>& all() const { return points_; }

  /// For an irreducible polynomial, under the hypotheses that y is none of the points.
  Quantity nonzero(PolynomialId factor, const Range& range) {
    const Value p(signs_.pool()[factor]);
    if (const std::vector<Value> c = p.coefficients(y_->variable); c.size() == 2) {
      const Expr root = table_.number(-c[0].content / c[1].content);
      if (std::ranges::count(points_, root, &Point::term) > 0)
        return equal_to(signs_.read(proof_.assume(~equal(y_, root))), p);
    }
    return nonzero_from(0, factor, range);
  }

 private:
  Point isolate(const FactorRoot& root, const Rational& below, const Rational& above) {
    Budget& budget = signs_.pool().budget();
    const Polynomial& p = signs_.pool()[root.factor];
    const Value slope = Value(p).derivative(y_->variable);
    Rational lower = below;
    Rational upper = above;
    while (!shows_sign(slope, y_->variable, lower, upper)) {
      const Rational cut = middle(lower, upper);
      (compare(root.value, cut, budget) < 0 ? upper : lower) = cut;
    }
    if (lower == below) lower = simplest_rational({below, false}, {root.value, false}, budget);
    if (upper == above) upper = simplest_rational({root.value, false}, {above, false}, budget);

    const Expr r = table_.variable("root");
    const Expr a = table_.number(lower);
    const Expr b = table_.number(upper);
    const Expr inside = at_most(a, y_) & at_most(y_, b);
    const std::vector<Theorem> ends = conjuncts(proof_, proof_.assume(inside), 2);
    const Quantity rate = sign_without_root(
        signs_, slope,
        {{y_}, Bound{lower, signs_.read(ends[0])}, Bound{upper, signs_.read(ends[1])}});
    const Expr term = table_.horner(p, y_);
    const Expr side = table_.number(contains(rate.signs(), 1) ? 1 : -1);
    const Theorem monotone = proof_.generalise(
        y_, proof_.suppose(inside, signs_.prove(is_positive(side * derivative(term, y_)), rate)));
    const Expr only =
        make(Op::kForall, y_, make(Op::kImplies, inside & is_zero(term), equal(y_, r)));
    const Expr claim =
        make(Op::kExists, r, table_.conjunction({at_most(a, r), at_most(r, b), only}));
    const Theorem ordered = signs_.prove(at_most(a, b), signs_.constant(1));
    return {r,           nullptr,
            nullptr,     proof_.analysis(Inference::kSingle, claim, {ordered, monotone}),
            root.factor, lower,
            upper};
  }

  std::vector<Theorem> facts(const Point& point) {
    return conjuncts(proof_, proof_.assume(point.existence->conclusion[1]), 3);
  }

  void place(Point& point, const Rational& lower, const Rational& upper) {
    const auto gap = [&](std::size_t end, const Rational& slack) {
      if (point.existence == nullptr) return signs_.constant(1);
      return signs_.sum({signs_.read(facts(point)[end]), signs_.constant(slack)});
    };
    point.above = signs_.prove(less(table_.number(lower), point.term), gap(0, point.lower - lower));
    point.below = signs_.prove(less(point.term, table_.number(upper)), gap(1, upper - point.upper));
  }

  Quantity nonzero_from(std::size_t first, PolynomialId factor, const Range& range) {
    const Value p(signs_.pool()[factor]);
    while (first < points_.size() && points_[first].factor != factor) ++first;
    if (first == points_.size()) return sign_without_root(signs_, p, range);
    const Point& point = points_[first];
    const Split outer = split(signs_, range, point.lower);
    const Split inner = split(signs_, outer.above, point.upper);
    const Theorem only = proof_.specialise(facts(point)[2], y_);
    const Expr inside = only->conclusion[0][0];
    const Expr vanishes = only->conclusion[0][1];
    const Theorem bounds =
        proof_.rule(Rule::kBoth, {signs_.prove(inside[0], inner.below.lower.value().gap),
                                  signs_.prove(inside[1], inner.below.upper.value().gap)});
    const Theorem same = proof_.rule(
        Rule::kApply, {only, proof_.rule(Rule::kBoth, {bounds, proof_.assume(vanishes)})});
    const Quantity within =
        signs_.read(proof_.deny(vanishes, proof_.absurd(same, proof_.assume(~same->conclusion))));
    const Quantity beyond = nonzero_from(first + 1, factor, inner.above);
    return signs_.either(outer.formula, signs_.either(inner.formula, beyond, within),
                         sign_without_root(signs_, p, outer.below));
  }

  Signs& signs_;
  Proof& proof_;
  Expressions& table_;
  Expr y_;
  std::vector<Point> points_;
};

/// The same comparison without its factors of fixed sign, which may have any variable.
Theorem without_fixed_factors(Signs& signs, const Factorisations& recorded, Expr formula) {
  const Theorem assumed = signs.proof().assume(formula);
  if (!condition_of(formula)) return assumed;
  const Quantity whole = signs.read(assumed);
  const PolynomialId p = signs.pool().intern(whole.value().primitive).primitive;
  Quantity fixed = signs.constant(1);
  Value rest = whole.value().content;
  for (const auto& [factor, exponent] :
       recorded.factors.contains(p) ? recorded.factors.at(p) : std::vector<Factor>{{p}}) {
    const Value own(signs.pool()[factor]);
    const auto known = recorded.nonzero.find(factor);
    if (known != recorded.nonzero.end() && known->second.kind == SignSet::kPositive) {
      fixed = signs.product(fixed, signs.power(equal_to(known->second, own), exponent));
    } else {
      rest = rest * Value(own.primitive.pow(exponent));
    }
  }
  if (fixed.value().is_constant()) return assumed;
  const Quantity reduced = signs.divide(whole, fixed, rest);
  if (!rest.is_constant()) return reduced.fact;
  return signs.meet(whole, fixed).kind == SignSet::kEmpty ? signs.meet(whole, fixed).fact
                                                          : signs.proof().rule(Rule::kTruth);
}

/// The formulas and the levels that the stacks rest on.
struct Survey {
  Signs& signs;
  const Factorisations& recorded;
  std::set<Expr> formulas{};
  /// What stands in for each formula that fails on a sector.
  std::map<Expr, Theorem> reduced{};
  std::vector<const CadLevel*> levels{};

  void note(const CadLevel* top) {
    std::vector<const CadLevel*> chain;
    for (; top != nullptr; top = top->base) chain.insert(chain.begin(), top);
    if (chain.size() > levels.size()) std::swap(chain, levels);
    if (!std::equal(chain.begin(), chain.end(), levels.begin()))
      throw Unreplayable("an open CAD whose levels branch");
  }

  void visit(const CadStack& stack) {
    note(stack.level);
    for (const auto& [value, fails, above, elimination] : stack.sectors) {
      if (fails && !reduced.contains(fails)) {
        reduced[fails] = without_fixed_factors(signs, recorded, fails);
        formulas.insert(reduced[fails]->conclusion);
      }
      if (above != nullptr) visit(*above);
      if (elimination == nullptr) continue;
      note(elimination->level);
      formulas.insert(elimination->hypotheses.begin(), elimination->hypotheses.end());
    }
  }
};

class Lifting {
 public:
  explicit Lifting(const Survey& survey)
      : signs_(survey.signs),
        proof_(signs_.proof()),
        table_(signs_.table()),
        reduced_(survey.reduced),
        formulas_(survey.formulas.begin(), survey.formulas.end()),
        height_(survey.levels.size()),
        projection_(signs_, survey.recorded, survey.levels, table_.conjunction(formulas_)) {}

  Theorem refute(const CadStack& first) {
    std::vector<Theorem> facts;
    facts.reserve(formulas_.size());
    for (const Expr formula : formulas_) facts.push_back(proof_.assume(formula));
    std::vector<Expr> variables;
    for (std::size_t k = 1; k <= height_; ++k) variables.push_back(projection_.variable(k));
    return proof_.cut(proof_.witness(projection_.solvable(0), variables, conjoin(proof_, facts)),
                      refute_stack(first, {}));
  }

 private:
  /// The formulas at the sample, from E(n) there.
  std::vector<Theorem> facts_at(const Substitution& sample) {
    const Expr all = substitute(projection_.solvable(height_), sample);
    return conjuncts(proof_, proof_.assume(all), formulas_.size());
  }

  /// Replaces E(n) among the hypotheses by E(k).
  Theorem lower_to(std::size_t k, const Substitution& sample, Theorem contradiction) {
    return proof_.choose(proof_.assume(substitute(projection_.solvable(k), sample)), contradiction,
                         height_ - k);
  }

  /// A contradiction from U(k) and E(k) at the sample, which ends with the sector's value.
  Theorem refute_sector(const CadStack::Sector& sector, const Substitution& sample) {
    if (sector.above != nullptr) return refute_stack(*sector.above, sample);
    Evaluation constants = signs_.evaluation([](const Value&) { return SignSet::kAny; }, {});
    Theorem result = nullptr;
    if (sector.fails) {
      const Expr fails = substitute(reduced_.at(sector.fails)->conclusion, sample);
      result = proof_.absurd(proof_.assume(fails), constants.justify(fails));
    } else {
      result = constants.discharge(proof_.instance(sector.elimination->contradiction, sample));
    }
    for (const Theorem fact : facts_at(sample)) result = proof_.cut(fact, result);
    return lower_to(sample.size(), sample, result);
  }

  /// A contradiction from U(k - 1) and E(k - 1) at the sample.
  Theorem refute_stack(const CadStack& stack, const Substitution& sample) {
    const std::size_t k = sample.size() + 1;
    const Expr y = projection_.variable(k);
    const auto lifted = [](const CadStack::Sector& sector) { return !sector.fails; };
    const Sectors all = stack.sectors;
    const auto first = std::ranges::find_if(all, lifted);
    const auto last = std::find_if(all.rbegin(), all.rend(), lifted).base();
    std::vector<Theorem> facts = facts_at(sample);
    if (k < height_ && first != all.end()) {
      const Theorem swept =
          sweep(stack, sample,
                {first - (first == all.begin() ? 0 : 1), last + (last == all.end() ? 0 : 1)},
                first == all.begin(), last == all.end());
      const Theorem empty = proof_.specialise(swept, y);
      const Expr window = empty->conclusion[0];
      facts.push_back(proof_.deny(
          window, proof_.absurd(proof_.assume(empty->conclusion[1][0]),
                                proof_.rule(Rule::kApply, {empty, proof_.assume(window)}))));
    }
    const Theorem result = lower_to(k, sample, refute_in_one_variable(signs_, facts, y));
    return proof_.choose(proof_.assume(substitute(projection_.solvable(k - 1), sample)), result);
  }

  Theorem product_nonzero(Expr product, std::size_t count, Points& points, const Range& range) {
    if (count > 1)
      return proof_.rule(Rule::kMulNonzero,
                         {product_nonzero(product[0], count / 2, points, range),
                          product_nonzero(product[1], count - count / 2, points, range)});
    Quantity result = signs_.constant(1);
    for (const Factor& factor : factors_of(product))
      result = signs_.product(result, points.nonzero(factor.polynomial, range));
    return signs_.prove(~is_zero(product), result);
  }

  const std::vector<Factor>& factors_of(Expr term) {
    return signs_.pool().factors(signs_.pool().intern(value_of(term).primitive).primitive);
  }

  /// That E(k) holds for no y in the window, which may go on for ever on either side.
  Theorem sweep(const CadStack& stack, const Substitution& sample, Sectors window, bool no_start,
                bool no_end) {
    const std::size_t k = sample.size() + 1;
    const Expr y = projection_.variable(k);
    const Expr regular = substitute(projection_.regular(k), sample);
    const Expr solvable = substitute(projection_.solvable(k), sample);
    std::vector<PolynomialId> factors;
    for (const PolynomialId p : stack.level->polynomials) {
      for (const Factor& factor :
           factors_of(substitute(table_.horner(signs_.pool()[p], y), sample)))
        factors.push_back(factor.polynomial);
    }
    Points points(signs_, y, window, sorted_roots(signs_.pool(), factors, y->variable));

    const Expr start = table_.truth(no_start) | at_most(table_.number(window.front().value), y);
    const Expr end = table_.truth(no_end) | at_most(y, table_.number(window.back().value));
    std::vector<Expr> away;
    for (const Points::Point& point : points.all()) away.push_back(~equal(y, point.term));
    away.push_back(table_.truth(true));
    const Expr condition = (start & end) & table_.conjunction(away);
    const std::vector<Theorem> given = conjuncts(proof_, proof_.assume(condition), away.size() + 1);
    const std::vector<Theorem> ends = conjuncts(proof_, given[0], 2);
    const auto bound = [&](Theorem either, const Rational& value) {
      const Expr formula = either->conclusion;
      const Theorem neither = proof_.rule(
          Rule::kNeither,
          {proof_.deny(formula[0], proof_.assume(formula[0])), proof_.assume(~formula[1])});
      return Bound{value, signs_.read(proof_.conclude(formula[1], proof_.absurd(either, neither)))};
    };
    Range range{{y}};
    if (!no_start) range.lower = bound(ends[0], window.front().value);
    if (!no_end) range.upper = bound(ends[1], window.back().value);
    Theorem only = proof_.rule(
        Rule::kBoth,
        {product_nonzero(regular[0][0][0], stack.level->polynomials.size(), points, range),
         proof_.assume(regular[1])});
    for (const Theorem fact : given) only = proof_.cut(fact, only);

    const auto everywhere = [&](Expr formula, Theorem fact) {
      return proof_.generalise(y, proof_.suppose(formula, fact));
    };
    std::vector<Theorem> premises{
        everywhere(solvable, proof_.instance(projection_.open(k), sample)),
        everywhere(regular,
                   proof_.suppose(~solvable, proof_.instance(projection_.closed(k, k), sample))),
        everywhere(condition, only)};
    for (std::size_t i = 0; i < window.size(); ++i) {
      if (i > 0)
        premises.insert(premises.end(), {points.all()[i - 1].above, points.all()[i - 1].below});
      Substitution longer = sample;
      longer[y] = table_.number(window[i].value);
      const Theorem denied =
          proof_.deny(substitute(solvable, longer), refute_sector(window[i], longer));
      premises.push_back(proof_.suppose(substitute(regular, longer), denied));
    }
    Theorem result =
        proof_.analysis(Inference::kSweep,
                        make(Op::kForall, y, make(Op::kImplies, start & end, ~solvable)), premises);
    for (const Points::Point& point : points.all()) {
      if (point.existence != nullptr) result = proof_.choose(point.existence, result);
    }
    return result;
  }

  Signs& signs_;
  Proof& proof_;
  Expressions& table_;
  const std::map<Expr, Theorem>& reduced_;
  std::vector<Expr> formulas_;
  std::size_t height_;
  Projection projection_;
};

}  // namespace

Theorem refute_by_open_cad(Signs& signs, const Factorisations& recorded, const CadStack& first) {
  Survey survey{signs, recorded};
  survey.visit(first);
  Theorem result = Lifting(survey).refute(first);
  for (const auto& [formula, fact] : survey.reduced) result = signs.proof().cut(fact, result);
  return result;
}

}  // namespace realcert::replay
