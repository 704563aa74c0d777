#include "certs/replay/cells/projection.hpp"

#include "certs/replay/cells/bezout.hpp"

namespace realcert::replay {
namespace {

Expr near(Expr x, Expr formula) { return x->table->make(Op::kNear, {x, formula, x}); }

}  // namespace

Projection::Projection(Signs& signs, const Factorisations& recorded,
                       std::vector<const CadLevel*> levels, Expr formula)
    : signs_(signs),
      proof_(signs.proof()),
      recorded_(recorded),
      levels_(std::move(levels)),
      solvable_(levels_.size() + 1, formula),
      regular_{signs.table().truth(true)},
      nonzero_{recorded.nonzero} {
  for (std::size_t k = levels_.size(); k > 0; --k)
    solvable_[k - 1] = make(Op::kExists, variable(k), solvable_[k]);
  for (std::size_t k = 1; k <= levels_.size(); ++k) {
    const Expr vanishes = is_zero(product(levels_[k - 1]->polynomials, variable(k)));
    regular_.push_back(~vanishes & regular_.back());
    nonzero_.push_back(recorded.nonzero);
    Theorem rest = proof_.assume(regular_[k]);
    for (std::size_t j = k; j > 0; --j, rest = proof_.rule(Rule::kRight, {rest}))
      split_product(levels_[j - 1]->polynomials, proof_.rule(Rule::kLeft, {rest}), nonzero_[k]);
  }
}

Expr Projection::product(Span polynomials, Expr y) {
  if (polynomials.empty()) return signs_.table().number(1);
  if (polynomials.size() == 1) return signs_.table().horner(signs_.pool()[polynomials[0]], y);
  const std::size_t half = polynomials.size() / 2;
  const Expr left = product(polynomials.first(half), y);
  return left * product(polynomials.subspan(half), y);
}

void Projection::split_product(Span polynomials, Theorem nonzero,
                               std::map<PolynomialId, Quantity>& known) {
  if (polynomials.size() == 1) known[polynomials[0]] = signs_.read(nonzero);
  if (polynomials.size() < 2) return;
  const std::size_t half = polynomials.size() / 2;
  split_product(polynomials.first(half), proof_.rule(Rule::kLeftNonzero, {nonzero}), known);
  split_product(polynomials.subspan(half), proof_.rule(Rule::kRightNonzero, {nonzero}), known);
}

Quantity Projection::nonzero(std::size_t k, const std::vector<Factor>& factors) {
  Quantity result = signs_.constant(1);
  for (const auto& [factor, exponent] : factors) {
    if (factor == PolynomialPool::kOne) continue;
    if (!nonzero_[k].contains(factor)) {
      const std::vector<Factor>& parts = recorded_.factors.contains(factor)
                                             ? recorded_.factors.at(factor)
                                             : signs_.pool().factors(factor);
      if (parts[0].polynomial == factor)
        throw Unreplayable("an open CAD with a polynomial outside its levels");
      nonzero_[k][factor] = nonzero(k, parts);
    }
    result = signs_.product(result, signs_.power(nonzero_[k].at(factor), exponent));
  }
  return result;
}

Theorem Projection::nonzero(std::size_t k, Expr formula) {
  const Value& p = value_of(condition_of(formula).value().difference);
  return signs_.prove(formula, nonzero(k, {{signs_.pool().intern(p.primitive).primitive}}));
}

Theorem Projection::no_common_zero(std::size_t k, Expr p, Expr q, const Quantity& resultant) {
  const Bezout identity =
      resultant_identity(value_of(p).primitive, value_of(q).primitive, variable(k)->variable);
  return replay::no_common_zero(signs_, p, q, identity, resultant);
}

Theorem Projection::apart(std::size_t k, Span left, Span right) {
  const Expr y = variable(k);
  if (const std::size_t half = left.size() / 2; half > 0)
    return proof_.rule(Rule::kApartLeft,
                       {apart(k, left.first(half), right), apart(k, left.subspan(half), right)});
  if (const std::size_t half = right.size() / 2; half > 0)
    return proof_.rule(Rule::kApartRight,
                       {apart(k, left, right.first(half)), apart(k, left, right.subspan(half))});
  return no_common_zero(k, product(left, y), product(right, y),
                        nonzero(k - 1, recorded_.resultants.at({left[0], right[0], y->variable})));
}

Theorem Projection::simple(std::size_t k, Span polynomials) {
  const Expr y = variable(k);
  if (const std::size_t half = polynomials.size() / 2; half > 0) {
    const Span left = polynomials.first(half);
    const Span right = polynomials.subspan(half);
    return proof_.rule(Rule::kSimpleProduct,
                       {simple(k, left), simple(k, right), apart(k, left, right)});
  }
  const Expr p = product(polynomials, y);
  if (polynomials.empty()) {
    const Expr both = is_zero(p) & is_zero(derivative(p, y));
    return proof_.deny(both,
                       signs_.refute(signs_.read(proof_.rule(Rule::kLeft, {proof_.assume(both)}))));
  }
  const std::vector<Scaled>& coefficients = signs_.pool().coefficients(polynomials[0], y->variable);
  std::vector<Factor> factors;
  if (coefficients.size() > 2)
    factors = recorded_.resultants.at({polynomials[0], polynomials[0], y->variable});
  factors.push_back({coefficients.back().primitive});
  return no_common_zero(k, p, derivative(p, y), nonzero(k - 1, factors));
}

Theorem Projection::persist(Expr x, Theorem fact, std::vector<Theorem> nonzero) {
  nonzero.insert(nonzero.begin(), fact);
  return proof_.analysis(Inference::kPersist, near(x, fact->conclusion), std::move(nonzero));
}

Theorem Projection::open(std::size_t k) {
  return persist(variable(k), proof_.assume(solvable_[k]));
}

Theorem Projection::closed(std::size_t k, std::size_t j) {
  if (const auto it = closed_.find({k, j}); it != closed_.end()) return it->second;
  const Expr s = variable(j);
  const Theorem denied = proof_.assume(~solvable_[k]);
  std::vector<Theorem> premises;
  if (k == levels_.size()) {
    for (const Expr part : subexpressions({solvable_[k]})) {
      if (part->is_comparison() && part.has(s))
        premises.push_back(nonzero(k, ~equal(part[0], part[1])));
    }
    return closed_[{k, j}] = persist(s, denied, premises);
  }
  const Expr y = variable(k + 1);
  const auto everywhere = [&](Expr condition, Theorem fact) {
    return proof_.generalise(s, proof_.generalise(y, proof_.suppose(condition, fact)));
  };
  const Theorem both_ways = proof_.rule(Rule::kBoth, {closed(k + 1, k + 1), closed(k + 1, j)});
  const std::vector<PolynomialId>& polynomials = levels_[k]->polynomials;
  if (!simple_.contains(k)) simple_[k] = proof_.generalise(y, simple(k + 1, polynomials));
  premises = {simple_[k], persist(s, proof_.assume(regular_[k])),
              everywhere(solvable_[k + 1], open(k + 1)),
              everywhere(regular_[k + 1], proof_.suppose(~solvable_[k + 1], both_ways)), denied};
  std::vector<Expr> leading;
  leading.reserve(polynomials.size());
  for (const PolynomialId p : polynomials) leading.push_back(product({&p, 1}, y));
  if (leading.empty()) leading.push_back(signs_.table().number(1));
  for (Expr term : leading) {
    while (term.has(y)) term = term[1][1];
    premises.push_back(nonzero(k, ~is_zero(term)));
  }
  return closed_[{k, j}] = proof_.analysis(Inference::kProject, near(s, ~solvable_[k]), premises);
}

}  // namespace realcert::replay
