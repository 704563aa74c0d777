#include "kernel/methods/elimination/identity.hpp"

#include <algorithm>

namespace realcert {

void Identity::add(const Polynomial& multiplier, std::initializer_list<Part> parts) {
  SignSet signs = SignSet::kPositive;
  for (const Part& part : parts) signs = signs * power_signs(part.signs, part.exponent);
  const Scaled scaled = pool_.intern(multiplier);
  if (scaled.content.is_zero()) return;
  const SignSet own = signs == SignSet::kZero ? SignSet::kAny : only(sample_.sign(scaled));
  Product product = own == SignSet::kAny ? Product::of(scaled) : assume(scaled, own);
  Polynomial expanded = multiplier;
  for (const auto& [p, assumed, exponent] : parts) {
    if (p == PolynomialPool::kOne) continue;
    clause_.push_back(~atoms_.sign_literal(p, assumed));
    product.factors.push_back({p, exponent});
    expanded = expanded * pool_[p].pow(exponent);
  }
  products_.push_back(std::move(product));
  sum_ = sum_ + expanded;
  signs_ = signs_ + own * signs;
}

void Identity::add_multiple(const Polynomial& multiplier, PolynomialId p) {
  if (pool_.degree(p, x_) > 0) return add(multiplier, {{p, SignSet::kZero}});
  const Scaled scaled = pool_.intern(multiplier);
  products_.push_back(assume({scaled.content, p}, SignSet::kZero).times(scaled.primitive));
  sum_ = sum_ + multiplier * pool_[p];
}

Step Identity::close() && {
  if (signs_ == SignSet::kAny || sum_.degree(x_) > 0) return {};
  const Scaled scaled = pool_.intern(std::move(sum_));
  if (contains(signs_, sample_.sign(scaled))) return {};
  Product& last = products_.emplace_back(assume(scaled, ~signs_));
  last.coefficient = -last.coefficient;
  return std::move(*this).lemma();
}

/// Assumes the weakest signs of the factors of p, true at the sample, that keep p in `wanted`.
Product Identity::assume(const Scaled& p, SignSet wanted) {
  if (p.primitive == PolynomialPool::kOne) return Product::of(p);
  const std::vector<Factor>& factors = pool_.factors(p.primitive);
  const auto suppose = [this](PolynomialId f, SignSet signs) {
    clause_.push_back(~atoms_.sign_literal(f, signs));
  };
  const auto vanishing = std::ranges::find_if(
      factors, [this](const Factor& f) { return sample_.sign(f.polynomial) == 0; });
  if (vanishing != factors.end() && (factors.size() > 1 || vanishing->exponent > 1)) {
    suppose(vanishing->polynomial, SignSet::kZero);
  } else if (factors.size() == 1 && factors[0].exponent == 1) {
    suppose(p.primitive, wanted * only(p.content.sign()));
  } else {
    const SignSet zero = wanted & SignSet::kZero;
    for (const auto& [f, exponent] : factors) {
      const bool either = exponent % 2 == 0 || wanted == SignSet::kNonZero;
      suppose(f, zero | (either ? SignSet::kNonZero : only(sample_.sign(f))));
    }
  }
  return {p.content, factors};
}

}  // namespace realcert
