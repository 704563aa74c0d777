#include "certs/replay/calculus/backend.hpp"

namespace realcert::replay {

double Backend::seconds(Theorem theorem) const {
  const std::vector<Theorem> steps = ancestry(theorem);
  std::vector<Expr> sides;
  for (const Theorem step : steps) {
    if (step->inference == Inference::kIdentity && step->terms[0] != step->terms[1])
      sides.insert(sides.end(), step->terms.begin(), step->terms.end());
  }
  const auto size = [](Expr term) { return static_cast<double>(value_of(term).primitive.size()); };
  const auto bits = [](Expr term) {
    const Value& value = value_of(term);
    return static_cast<double>(value.primitive.bits() + value.content.bits()) - 2;
  };
  double total = prices.step * static_cast<double>(steps.size());
  for (const Expr term : subexpressions(sides)) {
    if (term->op == Op::kMultiply || term->op == Op::kPower) {
      const Expr other = term[term->op == Op::kPower ? 0 : 1];
      const double count = term->op == Op::kPower ? std::max(size(term), size(other)) : size(other);
      total += size(term[0]) * count *
               (prices.monomial + prices.square_bit * bits(term[0]) * bits(other));
    } else if (!term->arguments.empty()) {
      total += prices.monomial * size(term[0]);
    }
  }
  return total / 1e6;
}

}  // namespace realcert::replay
