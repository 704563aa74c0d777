#include "certs/replay/calculus/backend.hpp"

namespace realcert::replay {

double Backend::seconds(Theorem theorem) const {
  Bill bill(prices);
  for (const Theorem step : ancestry(theorem)) bill.add(*step);
  return bill.seconds();
}

void Bill::add(const Deduction& step) {
  microseconds_ += prices_.step + (is_analysis(step.inference) ? prices_.analysis : 0);
  if (step.inference != Inference::kIdentity || step.terms[0] == step.terms[1]) return;
  for (const Expr side : step.terms) expand(side);
}

void Bill::expand(Expr side) {
  const auto size = [](Expr term) { return static_cast<double>(value_of(term).primitive.size()); };
  const auto bits = [](Expr term) {
    const Value& value = value_of(term);
    return static_cast<double>(value.primitive.bits() + value.content.bits()) - 2;
  };
  const auto pair = [&](Expr a, Expr b) {
    return prices_.monomial + prices_.square_bit * bits(a) * bits(b);
  };
  for (std::vector pending{side}; !pending.empty();) {
    const Expr term = pending.back();
    pending.pop_back();
    if (term->arguments.empty() || term->is_binder() || !expanded_.insert(term->id).second)
      continue;
    pending.insert(pending.end(), term->arguments.begin(), term->arguments.end());
    if (term->op == Op::kMultiply) {
      microseconds_ += size(term[0]) * size(term[1]) * pair(term[0], term[1]);
    } else if (term->op == Op::kPower) {
      const double others = term[1]->text == "2" ? size(term[0]) / 2 : size(term);
      microseconds_ += size(term[0]) * others * pair(term[0], term[0]);
    } else {
      microseconds_ += prices_.monomial / 2 * std::max(size(term), size(term[0]));
    }
  }
}

}  // namespace realcert::replay
