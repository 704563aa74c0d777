// Products that share a factor are added up before it multiplies them, which is Horner's scheme in
// several variables. A prover then expands a form of degree d in three linear ones with about d^4
// multiplications, where the products one by one would take d^6.
#include "certs/replay/lowering/psatz.hpp"

#include <algorithm>

namespace realcert::replay {
namespace {

class NestedSum {
 public:
  struct Summand {
    Rational coefficient;
    /// The exponents of some bases, by their numbers.
    std::map<std::size_t, unsigned long> powers;
  };

  NestedSum(Signs& signs, const Assumptions& assumed) : signs_(signs), assumed_(assumed) {}

  // To take out one factor of either sign would leave the rest without a sign. So its square is a
  // base of its own.
  Summand read(const Product& product) {
    Summand summand{product.coefficient, {}};
    for (const auto& [p, exponent] : product.factors) {
      Quantity base = assumed_.of(p);
      summand.coefficient = summand.coefficient * base.scale.pow(static_cast<long>(exponent));
      base.scale = 1;
      const unsigned long squares = contains(base.kind, -1) ? exponent / 2 : 0;
      if (squares > 0) summand.powers[number(signs_.power(base, 2))] += squares;
      if (exponent > 2 * squares) summand.powers[number(base)] += exponent - 2 * squares;
    }
    return summand;
  }

  /// Each summand goes with those that have the base whose taking out saves most.
  Quantity add(std::vector<Summand> summands) {
    std::map<std::size_t, std::size_t> counts;
    for (const Summand& summand : summands) {
      for (const auto& power : summand.powers) ++counts[power.first];
    }
    const auto saving = [&](const auto& power) {
      const Polynomial& base = value_of(bases_[power.first].term).primitive;
      return (counts.at(power.first) - 1) * base.size() * base.bits();
    };
    std::vector<Quantity> parts;
    std::map<std::size_t, std::vector<Summand>> groups;
    for (Summand& summand : summands) {
      if (summand.powers.empty()) {
        parts.push_back(multiply(summand));
      } else {
        const std::size_t base = std::ranges::max_element(summand.powers, {}, saving)->first;
        groups[base].push_back(std::move(summand));
      }
    }
    for (auto& [base, group] : groups)
      parts.push_back(group.size() == 1 ? multiply(group[0]) : take_out(base, std::move(group)));
    return signs_.sum(std::move(parts));
  }

 private:
  std::size_t number(const Quantity& base) {
    const auto [known, is_new] = numbers_.try_emplace({base.term, base.kind}, bases_.size());
    if (is_new) bases_.push_back(base);
    return known->second;
  }

  Quantity multiply(const Summand& summand) {
    Quantity product = signs_.constant(summand.coefficient);
    for (const auto& [base, exponent] : summand.powers)
      product = signs_.product(product, signs_.power(bases_[base], exponent));
    return product;
  }

  Quantity take_out(std::size_t base, std::vector<Summand> group) {
    const auto exponent = [base](const Summand& summand) { return summand.powers.at(base); };
    const unsigned long least = exponent(*std::ranges::min_element(group, {}, exponent));
    for (Summand& summand : group) {
      summand.powers[base] -= least;
      if (summand.powers[base] == 0) summand.powers.erase(base);
    }
    return signs_.product(signs_.power(bases_[base], least), add(std::move(group)));
  }

  Signs& signs_;
  const Assumptions& assumed_;
  std::vector<Quantity> bases_;
  std::map<std::pair<Expr, SignSet>, std::size_t> numbers_;
};

}  // namespace

Theorem prove_psatz(Signs& signs, const Assumptions& assumed,
                    const std::vector<Product>& products) {
  if (assumed.contradiction() != nullptr) return assumed.contradiction();
  NestedSum sum(signs, assumed);
  std::vector<NestedSum::Summand> summands;
  summands.reserve(products.size());
  for (const Product& product : products) summands.push_back(sum.read(product));
  return signs.refute(sum.add(std::move(summands)));
}

}  // namespace realcert::replay
