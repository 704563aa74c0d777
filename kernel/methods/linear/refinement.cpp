#include "kernel/methods/linear/refinement.hpp"

#include <algorithm>

#include "kernel/methods/linear/product_lemma.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {
namespace {

constexpr SignSet kUp = SignSet::kNonNegative;
constexpr SignSet kDown = SignSet::kNonPositive;

Rational round(const Rational& value, long precision, int side) {
  const Rational unit = Rational::power_of_two(-precision) * -side;
  return (value / unit).floor() * unit;
}

}  // namespace

Refinement::Refinement(Workspace& workspace, Relaxation& relaxation)
    : workspace_(workspace), relaxation_(relaxation) {
  while (splits_.size() < relaxation.monomials().size()) splits_.push_back(split(splits_.size()));
}

// A square is split evenly. Otherwise a factor that is already known saves an unknown.
Refinement::Split Refinement::split(std::size_t product) {
  const Monomial whole = monomial(product);
  if (degree_of(whole) < 2) return {};
  workspace_.pool.budget().charge(10 * whole.size());
  if (std::ranges::all_of(whole, [](const Power& power) { return power.exponent % 2 == 0; })) {
    std::vector<Power> root(whole.begin(), whole.end());
    for (Power& power : root) power.exponent /= 2;
    const std::size_t half = relaxation_.number(root);
    return {product, half, half};
  }
  const Variable x =
      std::ranges::max(whole, {}, [&](const Power& power) {
        return std::pair(power.exponent % 2,
                         relaxation_.monomials().find(without(whole, power.variable)).has_value());
      }).variable;
  const Power single{x, 1};
  return {product, relaxation_.number({&single, 1}), relaxation_.number(without(whole, x))};
}

std::vector<Refinement::Split> Refinement::inexact(const Clause& wrong) {
  std::vector<std::size_t> open;
  for (const Literal literal : wrong) {
    const Polynomial& p = workspace_.pool[workspace_.atoms[literal].polynomial];
    for (std::size_t i = 0; i < p.size(); ++i) open.push_back(relaxation_.number(p.monomial(i)));
  }
  std::vector<Split> result;
  for (std::vector<bool> seen(splits_.size()); !open.empty();) {
    const Split m = splits_[open.back()];
    open.pop_back();
    if (m.product == 0 || seen[m.product]) continue;
    workspace_.pool.budget().charge(8);
    seen[m.product] = true;
    open.insert(open.end(), {m.left, m.right});
    if (value(m.product) != value(m.left) * value(m.right)) result.push_back(m);
  }
  return result;
}

/// Nothing if the relaxation lacks one of its monomials.
std::optional<Rational> Refinement::evaluate(const Polynomial& p) const {
  workspace_.pool.budget().charge(4 * p.size());
  Rational sum;
  for (std::size_t i = 0; i < p.size(); ++i) {
    const std::optional<std::size_t> number = relaxation_.monomials().find(p.monomial(i));
    if (!number) return std::nullopt;
    sum = sum + Rational(p.coefficient(i)) * (*number == 0 ? 1 : value(*number));
  }
  return sum;
}

bool Refinement::add_if_violated(const Polynomial& p, SignSet p_signs, const Polynomial& q,
                                 SignSet q_signs) {
  workspace_.pool.budget().charge(10 + 3 * p.size() * q.size());
  const std::optional<Rational> product = evaluate(p * q);
  if (!product || contains(p_signs * q_signs, product->sign())) return false;
  lemmas_.push_back(product_lemma(workspace_, p, p_signs, q, q_signs));
  return true;
}

void Refinement::add_sign(const Split& m) {
  const int a = value(m.left).sign();
  const int b = value(m.right).sign();
  const int product = value(m.product).sign();
  if (product == a * b) return;
  const auto assumed = [&](int sign) {
    if (a * b == 0) return sign == 0 ? SignSet::kZero : SignSet::kAny;
    if (m.left == m.right) return product == 0 ? SignSet::kNonZero : SignSet::kAny;
    return product == 0 ? only(sign) : only(sign) | SignSet::kZero;
  };
  lemmas_.push_back(product_lemma(workspace_, offset(monomial(m.left), 0), assumed(a),
                                  offset(monomial(m.right), 0),
                                  a == 0 ? SignSet::kAny : assumed(b)));
}

/// The tangent plane at (a, b) bounds the product in each quadrant around that point.
bool Refinement::add_planes(const Split& m, const Rational& a, const Rational& b) {
  workspace_.pool.budget().charge(20);
  const Rational& x = value(m.left);
  const Rational& y = value(m.right);
  const int side = (value(m.product) - b * x - a * y + a * b).sign();
  if (side == 0 || side == (x - a).sign() * (y - b).sign()) return false;
  const Polynomial p = offset(monomial(m.left), a);
  const Polynomial q = offset(monomial(m.right), b);
  if (p == q) {
    const SignSet signs = side < 0 ? SignSet::kAny : SignSet::kZero;
    if (side > 0 && x != a) return false;
    lemmas_.push_back(product_lemma(workspace_, p, signs, q, SignSet::kAny));
    return true;
  }
  for (const SignSet signs : {kUp, kDown})
    lemmas_.push_back(product_lemma(workspace_, p, signs, q, signs * only(-side)));
  return true;
}

/// McCormick's envelopes, over the bounds now in force.
bool Refinement::add_corners(const Split& m) {
  for (const int left : {-1, 1}) {
    const std::optional<Rational> a = relaxation_.bound(m.left, left);
    for (const int right : {-1, 1}) {
      const std::optional<Rational> b = relaxation_.bound(m.right, right);
      if (a && b && add_planes(m, *a, *b)) return true;
    }
  }
  return false;
}

// The coarsest grid that has a point whose plane cuts the solution off.
void Refinement::add_tangent(const Split& m) {
  const Rational& x = value(m.left);
  const Rational& y = value(m.right);
  const int excess = (value(m.product) - x * y).sign();
  for (long precision = 0; precision <= tuning::linear::kMaxPrecision;
       precision += 1 + precision / 2) {
    for (const int side : {-1, 1}) {
      const Rational a = round(x, precision, side);
      Rational b = round(y, precision, -side * excess);
      if (m.left == m.right && excess > 0 && a == b)
        b = b - Rational::power_of_two(-precision) * side;
      if (add_planes(m, a, b)) return;
    }
  }
}

// Products with a factor in common are ordered as their other factors are, or the other way round.
void Refinement::add_monotonicity(const std::vector<Split>& products) {
  std::map<std::size_t, std::vector<std::pair<std::size_t, std::size_t>>> cofactors;
  for (const Split& m : products) cofactors[m.left], cofactors[m.right];
  workspace_.pool.budget().charge(splits_.size());
  for (const Split& m : splits_) {
    if (cofactors.contains(m.left)) cofactors[m.left].emplace_back(m.right, m.product);
    if (m.left != m.right && cofactors.contains(m.right))
      cofactors[m.right].emplace_back(m.left, m.product);
  }
  for (auto& [shared, list] : cofactors) {
    workspace_.pool.budget().charge(10 * list.size());
    std::ranges::stable_sort(list, [&](auto a, auto b) { return value(a.first) < value(b.first); });
    const int sign = value(shared).sign();
    for (std::size_t i = 1; sign != 0 && i < list.size(); ++i) {
      const auto [low, high] = std::pair(list[i - 1], list[i]);
      const int order = (value(high.first) - value(low.first)).sign();
      const int seen = (value(high.second) - value(low.second)).sign() * sign;
      if (seen == order) continue;
      const SignSet zero = seen == 0 ? SignSet::kEmpty : SignSet::kZero;
      lemmas_.push_back(product_lemma(
          workspace_, offset(monomial(shared), 0), order == 0 ? SignSet::kAny : only(sign) | zero,
          Polynomial(1, monomial(high.first)) - Polynomial(1, monomial(low.first)),
          only(order) | zero));
    }
  }
}

// A literal times a variable, where the product has only monomials that are known already.
void Refinement::add_multiples(const Clause& literals, const std::vector<Split>& products) {
  std::map<std::size_t, std::set<std::size_t>> partners;
  for (const Split& m : products) {
    partners[m.left].insert(m.right);
    partners[m.right].insert(m.left);
  }
  for (const Literal literal : literals) {
    const SignSet signs = workspace_.atoms.signs(literal);
    const Polynomial& p = workspace_.pool[workspace_.atoms[literal].polynomial];
    if (p.size() == 1 || signs == SignSet::kNonZero) continue;
    workspace_.pool.budget().charge(3 * p.size());
    std::set<std::size_t> multipliers;
    for (std::size_t i = 0; i < p.size(); ++i) {
      const auto it = partners.find(relaxation_.number(p.monomial(i)));
      if (it != partners.end()) multipliers.insert(it->second.begin(), it->second.end());
    }
    for (const std::size_t factor : multipliers) {
      const SignSet own = signs == SignSet::kZero ? SignSet::kAny : only(value(factor).sign());
      add_if_violated(p, signs, offset(monomial(factor), 0), own);
    }
  }
}

// Lemmas that bring no new constants go first.
std::vector<Step> Refinement::lemmas(const Clause& literals, const Clause& wrong) {
  const std::vector<Split> products = inexact(wrong);
  for (const Split& m : products) add_sign(m);
  if (lemmas_.empty()) {
    add_multiples(literals, products);
    add_monotonicity(products);
    for (const Split& m : products) add_corners(m);
  }
  if (lemmas_.empty()) {
    for (const Split& m : products) add_tangent(m);
  }
  return std::exchange(lemmas_, {});
}

}  // namespace realcert
