#include "certs/replay/cells/region.hpp"

#include <algorithm>

namespace realcert::replay {
namespace {

std::vector<Theorem> each_bound(Proof& proof, Theorem bounds) {
  return conjuncts(proof, bounds, bounds->conclusion->op == Op::kAnd ? 2 : 1);
}

Theorem assume_each(Proof& proof, Expr formula) {
  if (formula->op != Op::kAnd) return proof.assume(formula);
  return proof.rule(Rule::kBoth, {assume_each(proof, formula[0]), assume_each(proof, formula[1])});
}

std::vector<Theorem> theorems_of(std::initializer_list<Wall> ends) {
  std::vector<Theorem> found;
  for (const Wall end : ends) {
    if (end.walls != nullptr) found.push_back(end.walls->walls);
  }
  return found;
}

Expr at(Expr f, Expr y) { return substitute(f, {{f->table->unknown(), y}}); }

}  // namespace

Theorem in_order(Proof& proof, const Walls& walls, std::size_t first, std::size_t second) {
  return proof.analysis(Inference::kCounted, less(walls.root(first), walls.root(second)),
                        {walls.counted});
}

Region::Region(AlgebraicPoint& point)
    : point_(point),
      signs_(point.signs()),
      proof_(signs_.proof()),
      formula_(signs_.table().truth(true)),
      holds_at_sample_(proof_.assume(formula_)),
      connected_(step(Inference::kBand, make(Op::kConnected, formula_), {}, {})) {}

Region::Region(const Region& base, Expr x, Expr sample, Expr bounds, std::vector<Theorem> premises)
    : point_(base.point_),
      signs_(base.signs_),
      proof_(base.proof_),
      base_(&base),
      x_(x),
      bounds_(bounds),
      formula_(base.formula_ & bounds),
      sample_(base.sample_),
      constants_(base.constants_) {
  sample_[x] = sample;
  holds_at_sample_ = proof_.rule(
      Rule::kBoth, {base.holds_at_sample_, point_.evaluation().justify(at_sample(bounds))});
  premises.insert(premises.begin(), base.connected_);
  connected_ = step(Inference::kBand, make(Op::kConnected, formula_), {}, std::move(premises));
}

Region::Region(const Region& base, Expr x, Expr sample, Wall wall)
    : Region(base, x, sample, equal(x, wall.root()), theorems_of({wall})) {
  if (!base.pins(wall.root())) return;
  const Quantity fixed = base.pinned_sign(wall.root() - sample);
  constants_[x] =
      signs_.prove(equal(x, sample), signs_.sum({signs_.read(proof_.assume(bounds_)), fixed}));
}

Region::Region(const Region& base, Expr x, Expr sample, Wall lower, Wall upper, Theorem apart)
    : Region(base, x, sample, between(lower.root(), x, upper.root()), [&] {
        std::vector<Theorem> premises = theorems_of({lower, upper});
        if (premises.size() == 2) premises.push_back(base.implication(apart));
        return premises;
      }()) {
  apart_ = apart;
}

bool Region::pins(Expr term) const {
  return std::ranges::all_of(term->free, [this](Expr x) {
    return x == signs_.table().unknown() || constants_.contains(x) || point_.has_coordinate(x);
  });
}

Theorem Region::implication(Theorem theorem) const {
  Theorem whole = proof_.assume(formula_);
  for (const Region* level = this; level->base_ != nullptr; level = level->base_) {
    for (const Theorem bound : each_bound(proof_, proof_.rule(Rule::kRight, {whole})))
      theorem = proof_.cut(bound, theorem);
    whole = proof_.rule(Rule::kLeft, {whole});
  }
  return proof_.suppose(formula_, theorem);
}

Theorem Region::on_region(Theorem implication) const {
  return proof_.rule(Rule::kApply, {implication, assume_each(proof_, formula_)});
}

Theorem Region::step(Inference inference, Expr conclusion, std::vector<Expr> terms,
                     std::vector<Theorem> premises) const {
  terms.push_back(formula_);
  for (const Region* level = this; level->base_ != nullptr; level = level->base_)
    terms.insert(terms.end(), {level->x_, sample_.at(level->x_)});
  return proof_.analysis(inference, conclusion, std::move(terms), std::move(premises));
}

Theorem Region::sign_at_sample(Expr term) const {
  const Expr there = at_sample(term);
  return signs_.prove(has_sign(there, point_.sign(value_of(there))), point_.prove(value_of(there)));
}

Theorem Region::carry(Inference inference, Expr term, std::vector<Theorem> premises,
                      Theorem there) const {
  if (there == nullptr) there = sign_at_sample(term);
  const Expr fact = there->conclusion;
  const int side = fact[0] == at_sample(term) ? -1 : 1;
  const Expr claim =
      make(Op::kImplies, formula_, has_sign(term, fact->op == Op::kEqual ? 0 : side));
  premises.insert(premises.begin(), {holds_at_sample_, there});
  return on_region(step(inference, claim, {claim, signs_.table().unknown()}, std::move(premises)));
}

Theorem Region::pinned(Expr formula, Theorem there) const {
  Theorem denial = proof_.assume(~formula);
  for (const Expr x : formula->free) {
    if (constants_.contains(x)) denial = proof_.rewrite(constants_.at(x), denial);
  }
  return proof_.conclude(formula, proof_.absurd(there, denial));
}

Quantity Region::pinned_sign(Expr term) const {
  const int sign = point_.sign(value_of(at_sample(term)));
  return equal_to(signs_.read(pinned(has_sign(term, sign), sign_at_sample(term))), value_of(term));
}

Walls Region::walls_by(Inference inference, Expr f, std::vector<Theorem> premises) const {
  const RootTable& table = point_.table(at_sample(f));
  const Expr count = signs_.table().about_roots(Op::kCount, f, table.equations.size());
  premises.insert(premises.begin(), {connected_, holds_at_sample_, table.count});
  const Theorem walls =
      step(inference, make(Op::kWalls, formula_, count), {count}, std::move(premises));
  const Expr claim = make(Op::kImplies, formula_, count);
  return {f, table.equations.size(), walls, on_region(step(Inference::kCount, claim, {}, {walls}))};
}

Walls Region::fixed_walls(Expr f) const {
  const Expr there = at_sample(f);
  if (point_.nullifies(there)) {
    const auto coefficient = [this](const Value& c) {
      return pinned_sign(signs_.table().polynomial(c));
    };
    return moving_walls(f, coefficient, {});
  }
  const Theorem same = pinned(equal(f, there), proof_.identity(there, there));
  return walls_by(Inference::kFixed, f, {implication(same)});
}

Walls Region::moving_walls(Expr f, const Coefficients& coefficient,
                           const std::function<Theorem()>& simple) const {
  const Expr y = signs_.table().unknown();
  const auto sum = [&](Expr term) {
    return by_coefficients(signs_, value_of(term), y, coefficient);
  };
  if (point_.nullifies(at_sample(f))) return {f, 0, nullptr, signs_.prove(is_zero(f), sum(f))};

  // The tail of the form that starts with the first coefficient that is not zero.
  Expr tail = f;
  std::size_t degree = 0;
  for (; tail.has(y) && !point_.nullifies(at_sample(tail[1][1])); ++degree) tail = tail[1][1];
  const Expr lead = tail.has(y) ? tail[0] : tail;
  const Theorem nonzero = signs_.prove(~is_zero(lead), coefficient(value_of(lead)));
  const Theorem cut = tail == lead ? proof_.identity(tail, lead)
                                   : signs_.prove(equal(tail, lead), sum(tail - lead));

  const Expr both = is_zero(f) & is_zero(derivative(f, y));
  Theorem coprime = degree >= 2 ? simple() : nullptr;
  if (degree < 2) {
    const Theorem zero = conjuncts(proof_, proof_.assume(both), 2)[degree];
    const Theorem never = signs_.prove(~zero->conclusion, sum(zero->conclusion[0]));
    coprime = proof_.deny(both, proof_.absurd(zero, never));
  }
  return walls_by(Inference::kDelineate, f,
                  {implication(nonzero), implication(cut), implication(coprime)});
}

Quantity Region::sign_in_gap(const Walls& walls, Expr x, std::size_t above) const {
  const Wall lower = above > 0 ? Wall{&walls, above - 1} : Wall();
  const Wall upper = above < walls.count ? Wall{&walls, above} : Wall();
  const auto end = [&](Wall wall) {
    if (wall.walls == nullptr) return RealBound();
    const RootTable& table = point_.table(at_sample(walls.f));
    return RealBound{point_.value(table.equations[wall.index]->conclusion[1]), false};
  };
  const Rational inside = simplest_rational(end(lower), end(upper), signs_.pool().budget());
  const bool bounded = above > 0 && above < walls.count;
  const Region gap(*this, x, signs_.table().number(inside), lower, upper,
                   bounded ? in_order(proof_, walls, above - 1, above) : nullptr);
  const Expr term = at(walls.f, x);
  const Theorem never = proof_.rule(
      Rule::kApply,
      {proof_.analysis(Inference::kCounted, make(Op::kImplies, gap.bounds_, ~is_zero(term)),
                       {make(Op::kImplies, gap.bounds_, ~is_zero(term)), x}, {walls.counted}),
       assume_each(proof_, gap.bounds_)});
  const Theorem sign =
      gap.carry(Inference::kSteady, term, {gap.connected_, gap.implication(never)});
  return equal_to(signs_.read(sign), value_of(term));
}

Quantity Region::sign_on_wall(Wall wall, Expr g, Expr x, Theorem coprime) const {
  const Expr y = signs_.table().unknown();
  const Expr root = wall.root();
  Theorem fact = nullptr;
  int sign = 0;
  if (g == wall.walls->f) {
    fact = proof_.analysis(Inference::kCounted, is_zero(at(g, root)), {wall.walls->counted});
  } else {
    const Theorem equation = point_.table(at_sample(wall.walls->f)).equations[wall.index];
    const Expr there = at(at_sample(g), equation->conclusion[1]);
    sign = point_.sign(value_of(there));
    fact = proof_.replace(has_sign(at_sample(g), sign), y, equation, sign_at_sample(there));
    fact = pins(root) && pins(g) ? pinned(has_sign(at(g, root), sign), fact)
                                 : carry(Inference::kSection, at(g, root),
                                         {wall.walls->walls, implication(coprime)}, fact);
  }
  const Theorem here = proof_.replace(has_sign(g, sign), y, proof_.assume(equal(x, root)), fact);
  return equal_to(signs_.read(here), value_of(at(g, x)));
}

Quantity Region::order(Wall a, Wall b, Theorem coprime) const {
  const Expr difference = a.root() - b.root();
  if (pins(difference)) return pinned_sign(difference);
  const Theorem sign =
      carry(Inference::kOrder, difference, {a.walls->walls, b.walls->walls, implication(coprime)});
  return equal_to(signs_.read(sign), value_of(difference));
}

Theorem Region::choose_point(Theorem contradiction) const {
  Expressions& table = signs_.table();
  if (bounds_->op == Op::kTrue) return contradiction;
  Expr point = bounds_[1];
  Quantity room = signs_.constant(1);
  if (bounds_->op == Op::kAnd) {
    point = make(Op::kDivide, bounds_[0][0] + bounds_[1][1], table.number(2));
    room = signs_.read(apart_);
  } else if (bounds_->op == Op::kLess) {
    point = bounds_[0] == x_ ? bounds_[1] - table.number(1) : bounds_[0] + table.number(1);
  }
  const Expr there = substitute(bounds_, {{x_, point}});
  const Theorem inside =
      there->op == Op::kAnd
          ? proof_.rule(Rule::kBoth, {signs_.prove(there[0], room), signs_.prove(there[1], room)})
          : signs_.prove(there, room);
  for (const Theorem bound : each_bound(proof_, proof_.assume(bounds_)))
    contradiction = proof_.cut(bound, contradiction);
  return proof_.choose(proof_.witness(make(Op::kExists, x_, bounds_), {&point, 1}, inside),
                       contradiction);
}

}  // namespace realcert::replay
